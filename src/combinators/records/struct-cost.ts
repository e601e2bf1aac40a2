import { RECORD } from '../runtime/cursor.js';
import { bitsOf, layoutOf } from './struct-moves.js';
import type { Step } from './struct-steps.js';

/** The words of an object without fields, and of its place in a list. */
const BARE = 5;

const wordsOf = ({ codec, field }: Step): number => {
  const layout = codec?.layout;
  if (!codec) return 0;
  if (!layout) return codec.description.kind === 'struct' ? 1 : RECORD;
  if (layout.kind === 'union' || layout.kind === 'chunks') return 1;
  // A fraction, or a number of 32 bits, is an object of its own.
  const isBoxed = bitsOf(layout) === 32 || (layout.kind === 'bits' && layout.scale !== 1);
  return isBoxed ? 3 : field.presence === 'optional' ? 0.5 : 1;
};

/**
 * What a record takes of a cursor's budget. One of a few plain numbers costs what it takes in memory,
 * since real files have millions. Any other, and one that may take no bits, costs a whole record.
 */
export const costOf = (steps: readonly Step[]): number =>
  steps.some((step) => !step.condition && bitsOf(layoutOf(step)) > 0)
    ? Math.min(Math.floor(steps.reduce((sum, step) => sum + wordsOf(step), BARE)), RECORD)
    : RECORD;
