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
import { Folder } from './fold.js';

/** How many listed actions tell one landing place from another. */
const LANDING_ACTIONS = 8;

/** The steps that the scripts of one movie may take: so many, and so many more for each byte. */
const [BASE_STEPS, STEPS_PER_BYTE] = [1_000_000, 16];

const LEAVES_SCRIPT = 0x100;

const mix = (digest: number, byte: number): number =>
  (Math.imul(digest ^ byte, 0x01000193) + 1) | 0;

/**
 * Makes the function that digests what a script's labels do not pin down: all the code that it can
 * run outside its list, and the first actions wherever a raw jump or that code enters the list.
 * A script of bytes that stays inside them has no digest.
 */
export const jumpDigester = (
  body: Uint8Array,
  version: number,
): ((script: LooseRegion) => number | undefined) => {
  const folder = new Folder(body, version);
  // For the script in hand: where its list has an action, and what it has reached. They are then cleared.
  const [listed, reached] = [new Uint8Array(body.length + 1), new Uint8Array(body.length)];
  const reachedOutside: number[] = [];
  const mostSteps = BASE_STEPS + STEPS_PER_BYTE * body.length;
  let [start, end, digest, isList, staysInside] = [0, 0, 0, true, true];
  let ofWholeBody: number | undefined;

  const mixBytes = (from: number, to: number): void => {
    folder.steps += to - from;
    let mixed = digest;
    for (let pos = from; pos < to; pos++) mixed = mix(mixed, body[pos]!);
    digest = mixed;
  };

  const mixLanding = (pos: number): void => {
    for (let left = LANDING_ACTIONS; left > 0 && pos < end; left--) {
      const [code, next] = [body[pos], payloadEnd(body, pos)];
      // Offsets and sizes in a list follow an edit.
      const follows = code === JUMP || code === IF || sizeFields(body, pos).length > 0;
      mixBytes(pos, follows ? pos + 1 : next);
      if (!fallsThrough(code)) return;
      pos = next;
    }
  };

  const arrive = (from: number, pos: number): void => {
    const next = payloadEnd(body, pos);
    if (!listed[pos] || next > end) {
      staysInside = false;
      mixBytes(pos, next);
    } else if (!listed[from]) mixLanding(pos);
  };

  /** Each way still to follow, in threes: where it comes from, where it leads, and where its code stops. */
  const ways: number[] = [];

  /** Adds the ways into the bodies of an action, and gives the position after those. */
  const enterBodies = (head: number, limit: number): number => {
    let pos = payloadEnd(body, head);
    for (const field of sizeFields(body, head)) {
      const bodyEnd = pos + wordAt(body, field);
      ways.push(head, pos, isFunction(body[head]) ? bodyEnd : limit);
      pos = bodyEnd;
    }
    return pos;
  };

  const follow = (limit: number, pos: number, from: number): void => {
    while (pos >= 0 && pos < limit && pos < body.length) {
      arrive(from, pos);
      if (reached[pos] || ++folder.steps > mostSteps) return;
      reached[(from = pos)] = 1;
      if (pos < start || pos >= end) reachedOutside.push(pos);
      const folded = folder.fold(pos, 0, limit);
      if (folded) {
        for (const ran of folded.trace) {
          if (!listed[ran] || !listed[from] || !isList) arrive(from, ran);
          from = ran;
        }
        for (const effect of folded.effects)
          if (typeof effect === 'number') enterBodies(effect, limit);
        pos = folded.resume;
        continue;
      }
      const target = targetOf(body, from);
      if (target !== undefined) ways.push(from, target, limit);
      pos = enterBodies(from, limit);
      if (!fallsThrough(body[from])) return;
    }
    if (!listed[pos] || !listed[from]) digest = mix(digest, LEAVES_SCRIPT);
    staysInside &&= pos >= limit;
  };

  return (script) => {
    isList = script.rawJumps !== 0;
    listed.fill(0, start, end + 1);
    reached.fill(0, start, end);
    for (const pos of reachedOutside.splice(0)) reached[pos] = 0;
    [start, end] = [script.start, script.start + script.length];
    [digest, staysInside] = [script.rawJumps | 0, !isList];
    for (let pos = start; pos < end; pos = isList ? payloadEnd(body, pos) : pos + 1)
      listed[pos] = 1;
    listed[end] = 1;
    ways.push(start, start, end);
    while (ways.length > 0 && folder.steps <= mostSteps)
      follow(ways.pop()!, ways.pop()!, ways.pop()!);
    if (folder.steps <= mostSteps) return staysInside ? undefined : digest >>> 0;
    // Only a hostile file gets here. Any change to it then counts.
    if (ofWholeBody === undefined) {
      digest = 0;
      mixBytes(0, body.length);
      ofWholeBody = digest >>> 0;
    }
    return ofWholeBody;
  };
};
