// Writing wire choices down, and reading them back. They come from users, so any may be garbage.
import type { EnvelopeWire, Misstated } from './model.js';

/** The greatest number that a 32-bit field holds. */
export const MAX_U32 = 0xffff_ffff;

/** Whether a value is an integer from `least` to `most`. */
export const isWithin = (value: unknown, least: number, most: number): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;

/** What to remember of a stated number: nothing, if it is right. */
export const misstated = (declared: number, actual: number): Misstated | undefined =>
  declared === actual ? undefined : { declared, actual };

/** The number to state, given the true one. */
export const stated = (remembered: Misstated | undefined, actual: number): number =>
  remembered?.actual === actual && isWithin(remembered.declared, 0, MAX_U32)
    ? remembered.declared
    : actual;

/** The `wire` property for some choices, which is left out when none was made. */
export const wireProperty = (choices: EnvelopeWire): { readonly wire?: EnvelopeWire } => {
  const made = Object.entries(choices).filter(([, choice]) => choice !== undefined);
  return made.length === 0 ? {} : { wire: Object.fromEntries(made) };
};
