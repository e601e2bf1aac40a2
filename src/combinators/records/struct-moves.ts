/*
 * No code may be made at run time, and one loop for all records is slow, as an engine cannot learn
 * which key or codec each place in it will meet. So the build writes spare copies of an unrolled loop
 * (scripts/specialize/spares.ts), and a record that proves common gets one for itself. Such a copy
 * keeps flags and widths in two integers instead of the scope; a record's moves tell it where.
 */
import type { Layout } from '../model/layout.js';
import type { Plain } from '../model/values.js';
import type { Reader } from '../runtime/reader.js';
import type { Step } from './struct-steps.js';

/** One step of a record, for a spare copy. */
export interface Move {
  readonly step: Step;
  /**
   * `flag`, `width` and `shared`, a field of such a width, are done in line. A `bit` is a value that is
   * kept as a flag too. The others are called: a `value` with its value, a `hidden` with its record.
   */
  readonly kind: 'value' | 'hidden' | 'bit' | 'flag' | 'width' | 'shared';
  /** The bit that stands for it, or for the width that it shares. */
  readonly mask: number;
  /** The `mask` of its condition; 0 if it has none, or one that must be looked up. */
  readonly when: number;
  /** Its flag is derived from it. */
  readonly isAnnounced: boolean;
  /** Where its width is kept among the widths. */
  readonly shift: number;
  /** Of its width: the bits that store it, and the least and the most that it can be. */
  readonly bits: number;
  readonly least: number;
  readonly most: number;
  readonly signed: boolean;
  readonly scale: number;
  /** Whether a call looks for its value in the scope. */
  readonly binds: boolean;
}

/** Each width takes six bits of a small integer. */
const [WIDTH_BITS, MOST_WIDTHS] = [6, 5];

const refersTo = ({ codec, hidden, condition }: Step, key: string): boolean =>
  !!((codec ?? hidden)!.uses?.some(({ name }) => name === key) || condition?.uses.includes(key));

/** How a step's own bits lie. */
export const layoutOf = ({ codec, hidden }: Step): Layout | undefined =>
  hidden?.layout && 'stored' in hidden.layout ? hidden.layout.stored : codec?.layout;

/** The number of bits of a layout; 0 unless that is fixed. */
export const bitsOf = (layout: Layout | undefined): number => {
  if (layout?.kind === 'bits') return typeof layout.width === 'number' ? layout.width : 0;
  return layout?.kind === 'integer' ? layout.bytes * 8 : Number(layout?.kind === 'bit');
};

const isOfWidth = ({ codec }: Step, key: string): boolean =>
  codec?.layout?.kind === 'bits' && codec.layout.width === key;

const flagOf = ({ field }: Step, moves: readonly Move[]): Move | undefined =>
  moves.find(({ step, kind }) => step.key === field.condition && /bit|flag/.test(kind));

/** The least and the most that a width can be, if it and all its fields can be done in line. */
const rangeInLine = (
  width: Step,
  before: readonly Move[],
  after: readonly Step[],
): readonly [least: number, most: number] | undefined => {
  const [layout, hidden] = [layoutOf(width), width.hidden?.layout];
  if (hidden?.kind !== 'width' || layout?.kind !== 'bits' || layout.signed || layout.scale !== 1)
    return undefined;
  const [least, most] = [hidden.plus, hidden.plus + 2 ** bitsOf(layout) - 1];
  const isKnown = (step: Step): boolean => !step.condition || !!flagOf(step, before);
  const shares = (user: Step): boolean =>
    isOfWidth(user, width.key) &&
    isKnown(user) &&
    (!width.condition || user.field.condition === width.field.condition);
  const fits = Number.isInteger(least) && least >= 0 && least < most && most <= 32;
  const users = after.filter((step) => refersTo(step, width.key));
  return fits && isKnown(width) && users.every(shares) ? [least, most] : undefined;
};

const kindOf = (step: Step): Move['kind'] => {
  const isBit = !step.condition && layoutOf(step)?.kind === 'bit';
  if (step.codec) return isBit ? 'bit' : 'value';
  return isBit && step.hidden?.layout?.kind === 'flag' ? 'flag' : 'hidden';
};

/** The moves of a record of at most 30 steps. */
export const movesOf = (steps: readonly Step[]): readonly Move[] => {
  const moves: Move[] = [];
  for (const [index, step] of steps.entries()) {
    const widths = moves.filter(({ kind }) => kind === 'width');
    const range = widths.length < MOST_WIDTHS && rangeInLine(step, moves, steps.slice(index + 1));
    const shared = widths.find((width) => isOfWidth(step, width.step.key));
    const [layout, flag] = [layoutOf(step), flagOf(step, moves)];
    moves.push({
      step,
      kind: range ? 'width' : shared ? 'shared' : kindOf(step),
      mask: shared?.mask ?? 1 << index,
      when: flag?.mask ?? 0,
      isAnnounced: flag?.kind === 'flag' && !!step.codec,
      shift: shared?.shift ?? widths.length * WIDTH_BITS,
      bits: bitsOf(layout),
      least: range ? range[0] : 0,
      most: range ? range[1] : (shared?.most ?? 0),
      signed: layout?.kind === 'bits' && layout.signed,
      scale: layout?.kind === 'bits' ? layout.scale : 1,
      binds: false,
    });
  }
  const calls = moves.filter(({ kind }) => kind === 'value' || kind === 'hidden');
  // A width's own code looks up the conditions of its fields.
  const seeks = ({ step, when }: Move, key: string): boolean =>
    step.key === key ||
    step.field.role === 'width' ||
    refersTo(when ? { ...step, condition: undefined } : step, key);
  return moves.map((move) => ({
    ...move,
    binds: move.step.slot >= 0 && calls.some((call) => seeks(call, move.step.key)),
  }));
};

/**
 * Completes the `wire` of a record that a spare copy has read. `odd` has the mask of each flag and
 * width that is not what the encoder would derive.
 */
export const settleMoves = (
  moves: readonly Move[],
  values: readonly unknown[],
  odd: number,
  record: Plain,
  { scope }: Reader,
  wire: Plain | undefined,
): Plain | undefined => {
  for (let index = 0; index < moves.length; index++) {
    const { step, kind, mask } = moves[index]!;
    const stored = values[index];
    if (stored === undefined || !step.plan?.settle) continue;
    let choice: unknown;
    if (kind === 'hidden') choice = step.plan.settle(stored, record, scope, wire?.[step.key]);
    else if (odd & mask) choice = stored;
    if (choice !== undefined) (wire ??= {})[step.key] = choice;
  }
  return wire;
};
