import type { LooseRegion } from '../../../combinators/internal.js';
import {
  fallsThrough,
  IF,
  isFunction,
  JUMP,
  payloadEnd,
  sizeFields,
  targetOf,
  wordAt,
} from './bytecode.js';
import { Folder, type Folded } from './fold.js';

/** How many listed actions tell one landing place from another. */
const LANDING_ACTIONS = 8;

/** The steps that the scripts of one movie may take: so many, and so many more for each byte. */
const [BASE_STEPS, STEPS_PER_BYTE] = [1_000_000, 16];

const LEAVES_SCRIPT = 0x100;

const mix = (digest: number, byte: number): number =>
  (Math.imul(digest ^ byte, 0x01000193) + 1) | 0;

/** What is known of a position, for the script in hand: its list has an action there, or it has run. */
const [LISTED, REACHED] = [1, 2];

/**
 * Digests what the labels of a movie's scripts do not pin down: all the code that a script can run
 * outside its list, and the first actions wherever a raw jump or that code enters the list.
 */
export class JumpDigester {
  private readonly folder: Folder;
  private readonly marks: Uint8Array;
  private readonly mostSteps: number;
  private readonly reachedOutside: number[] = [];
  /** Each way still to follow, in threes: where it comes from, where it leads, and where its code stops. */
  private readonly ways: number[] = [];
  private start = 0;
  private end = 0;
  private digest = 0;
  private isList = true;
  private staysInside = true;
  private ofWholeBody: number | undefined = undefined;

  constructor(
    private readonly body: Uint8Array,
    version: number,
  ) {
    this.folder = new Folder(body, version);
    this.marks = new Uint8Array(body.length + 1);
    this.mostSteps = BASE_STEPS + STEPS_PER_BYTE * body.length;
  }

  /** A script of bytes that stays inside them has no digest. */
  digestOf(script: LooseRegion): number | undefined {
    const { body, folder, mostSteps, ways } = this;
    this.begin(script);
    ways.push(this.start, this.start, this.end);
    while (ways.length > 0 && folder.steps <= mostSteps)
      this.follow(ways.pop()!, ways.pop()!, ways.pop()!);
    if (folder.steps <= mostSteps) return this.staysInside ? undefined : this.digest >>> 0;
    // Only a hostile file gets here. Any change to it then counts.
    if (this.ofWholeBody === undefined) {
      this.digest = 0;
      this.mixBytes(0, body.length);
      this.ofWholeBody = this.digest >>> 0;
    }
    return this.ofWholeBody;
  }

  private begin({ start, length, rawJumps }: LooseRegion): void {
    const { body, marks, reachedOutside } = this;
    marks.fill(0, this.start, this.end + 1);
    while (reachedOutside.length > 0) marks[reachedOutside.pop()!] = 0;
    const end = (this.end = start + length);
    this.start = start;
    this.digest = rawJumps | 0;
    this.isList = rawJumps !== 0;
    this.staysInside = !this.isList;
    marks.fill(LISTED, this.isList ? end : start, end + 1);
    if (this.isList)
      for (let pos = start; pos < end; pos = payloadEnd(body, pos)) marks[pos] = LISTED;
  }

  private isListed(pos: number): boolean {
    return (this.marks[pos]! & LISTED) !== 0;
  }

  private mixBytes(from: number, to: number): void {
    const { body } = this;
    this.folder.steps += to - from;
    let { digest } = this;
    for (let pos = from; pos < to; pos++) digest = mix(digest, body[pos]!);
    this.digest = digest;
  }

  private mixLanding(pos: number): void {
    const { body } = this;
    for (let left = LANDING_ACTIONS; left > 0 && pos < this.end; left--) {
      const code = body[pos];
      const next = payloadEnd(body, pos);
      // Offsets and sizes in a list follow an edit.
      const follows = code === JUMP || code === IF || sizeFields(body, pos).length > 0;
      this.mixBytes(pos, follows ? pos + 1 : next);
      if (!fallsThrough(code)) return;
      pos = next;
    }
  }

  private arrive(from: number, pos: number): void {
    const next = payloadEnd(this.body, pos);
    if (!this.isListed(pos) || next > this.end) {
      this.staysInside = false;
      this.mixBytes(pos, next);
    } else if (!this.isListed(from)) this.mixLanding(pos);
  }

  /** Adds the ways into the bodies of an action, and gives the position after those. */
  private enterBodies(head: number, limit: number): number {
    const { body } = this;
    const fields = sizeFields(body, head);
    let pos = payloadEnd(body, head);
    for (let index = 0; index < fields.length; index++) {
      const bodyEnd = pos + wordAt(body, fields[index]!);
      this.ways.push(head, pos, isFunction(body[head]) ? bodyEnd : limit);
      pos = bodyEnd;
    }
    return pos;
  }

  /** Goes through a stretch of constant branches, and gives the position of its last action. */
  private pass({ trace, effects }: Folded, from: number, limit: number): number {
    for (let index = 0; index < trace.length; index++) {
      const ran = trace[index]!;
      if (!this.isList || !this.isListed(ran) || !this.isListed(from)) this.arrive(from, ran);
      from = ran;
    }
    for (const effect of effects) if (typeof effect === 'number') this.enterBodies(effect, limit);
    return from;
  }

  private follow(limit: number, pos: number, from: number): void {
    const { body, folder, marks } = this;
    while (pos >= 0 && pos < limit && pos < body.length) {
      this.arrive(from, pos);
      if (marks[pos]! & REACHED || ++folder.steps > this.mostSteps) return;
      marks[(from = pos)]! |= REACHED;
      if (pos < this.start || pos >= this.end) this.reachedOutside.push(pos);
      const folded = folder.fold(pos, 0, limit);
      if (folded) {
        from = this.pass(folded, from, limit);
        pos = folded.resume;
        continue;
      }
      const target = targetOf(body, from);
      if (target !== undefined) this.ways.push(from, target, limit);
      pos = this.enterBodies(from, limit);
      if (!fallsThrough(body[from])) return;
    }
    if (!this.isListed(pos) || !this.isListed(from)) this.digest = mix(this.digest, LEAVES_SCRIPT);
    this.staysInside &&= pos >= limit;
  }
}
