// The build writes this module anew (scripts/specialize). Everything works without it, only slower.
import type { Read, Write } from '../runtime/define.js';
import type { Step } from './struct-steps.js';

/**
 * Makes a faster reader or writer of a record, from its steps and what reads or writes each. That
 * hands anything unusual to `general`, and takes `cost` from the budget.
 */
type Faster<Run> = (
  steps: readonly Step[],
  parts: readonly Run[],
  general: Run,
  cost: number,
) => Run;

/** The code for every record that has one blueprint. */
export interface Specialized {
  readonly reader: Faster<Read>;
  readonly writer?: Faster<Write>;
}

/** Straight-line code by the key of its blueprint. */
export type SpecializedTable = Readonly<Record<string, Specialized | undefined>>;

/** That of the commonest records. */
export const SPECIALIZED: SpecializedTable = {};

/** Gives any record a spare copy of an unrolled reader; see struct-moves.ts. */
export const spareReader: Faster<Read> | undefined = undefined;

/** The same for writing. */
export const spareWriter: Faster<Write> | undefined = undefined;
