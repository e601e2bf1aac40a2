import type { Read, Write } from '../runtime/define.js';
import type { Step } from './struct-steps.js';

/** Makes the reader and writer of every record that has one blueprint, from its steps. They hand
 * anything unusual to `general`. */
export interface Specialized {
  reader(steps: readonly Step[], reads: readonly Read[], general: Read): Read;
  writer?(steps: readonly Step[], writes: readonly Write[], general: Write): Write;
}

/** Straight-line code by the key of its blueprint. */
export type SpecializedTable = Readonly<Record<string, Specialized | undefined>>;

/**
 * The build writes this module anew, from the
 * descriptions of the commonest records (scripts/specialize). Everything works without it.
 */
export const SPECIALIZED: SpecializedTable = {};
