import type { Action } from '../../../actions/model.js';
import { DEFAULT_LIMITS } from '../../../combinators/index.js';
import {
  fallsThrough,
  isFunction,
  nextAction,
  payloadEnd,
  sizeFields,
  targetOf,
  wordAt,
} from '../flow/bytecode.js';
import { unrecoverable, type Code } from './code.js';
import { piecesOf, type Piece } from './folded.js';

/** A script or a body: code that stops running once it reaches `end`. */
export interface Block {
  readonly start: number;
  readonly end: number;
  readonly depth: number;
  /** For a body of With or Try, which can jump out: the step that holds it, and all its bodies. */
  readonly holder: { readonly step: Step; readonly bodies: readonly Block[] } | undefined;
  /** Its steps by position. The one at `end` stands for leaving it. */
  readonly steps: Map<number, Step>;
}

/** One action of the file, or what a stretch of constant branches comes to. */
export interface Step {
  readonly block: Block;
  readonly pos: number;
  readonly actions: { readonly action: Action; readonly bodies: readonly Block[] }[];
  /** Where its last action, an If or a WaitForFrame, leads when it is taken. */
  taken?: Step;
  /** What runs after it otherwise. */
  next?: Step;
}

/** The blocks that can run from a script's start, the script itself first. */
export const followFlow = (code: Code, start: number, end: number): readonly Block[] => {
  const { bytes } = code;
  const blocks: Block[] = [];
  const pending: Step[] = [];

  const stepIn = (block: Block, pos: number): Step => {
    let step = block.steps.get(pos);
    if (step) return step;
    block.steps.set(pos, (step = { block, pos, actions: [] }));
    if (pos !== block.end) pending.push(step);
    return step;
  };

  /** Players run on before the start of a script or function, and stop at or past its end. */
  const stepAt = (from: Block, pos: number): Step => {
    let block = from;
    for (
      ;
      block.holder && (pos < block.start || pos > block.end);
      block = block.holder.step.block
    ) {
      const beside = block.holder.bodies.find((body) => pos >= body.start && pos < body.end);
      if (beside) return stepIn(beside, pos);
    }
    return stepIn(block, pos < 0 ? block.end : Math.min(pos, block.end));
  };

  const open = (fields: Omit<Block, 'steps'>): Block => {
    if (fields.depth > DEFAULT_LIMITS.maxDepth) throw unrecoverable('nests its bodies without end');
    const block: Block = { ...fields, steps: new Map() };
    blocks.push(block);
    stepIn(block, block.start);
    stepIn(block, block.end);
    return block;
  };

  const add = (step: Step, piece: Piece): void => {
    const bodies: Block[] = [];
    if (typeof piece !== 'number') return void step.actions.push({ action: piece, bodies });
    const action = code.actionAt(piece);
    step.actions.push({ action, bodies });
    if (action.type === 'End') return;
    const holder = isFunction(bytes[piece]) ? undefined : { step, bodies };
    let end = payloadEnd(bytes, piece);
    for (const field of sizeFields(bytes, piece)) {
      const start = end;
      end += wordAt(bytes, field);
      bodies.push(open({ start, end, holder, depth: step.block.depth + 1 }));
    }
  };

  const follow = (step: Step): void => {
    const { block, pos } = step;
    const { type } = code.actionAt(pos);
    code.step();
    const folded = code.folder.fold(pos, block.holder ? block.start : 0, block.end);
    if (folded) {
      for (const piece of piecesOf(code, folded)) add(step, piece);
      step.next = stepAt(block, folded.resume);
    } else if (type === 'Jump') step.next = stepAt(block, targetOf(bytes, pos)!);
    // In With and Try, players disagree on how much End stops.
    else if (type === 'End' && !block.holder) step.next = stepAt(block, block.end);
    else {
      add(step, pos);
      if (type === 'End') return;
      const isMalformed = type === 'MalformedAction';
      const target = isMalformed ? undefined : targetOf(bytes, pos);
      if (target !== undefined) step.taken = stepAt(block, target);
      if (isMalformed || fallsThrough(bytes[pos]))
        step.next = stepAt(block, nextAction(bytes, pos));
    }
  };

  open({ start, end, holder: undefined, depth: 0 });
  for (let step = pending.pop(); step; step = pending.pop()) follow(step);
  return blocks;
};
