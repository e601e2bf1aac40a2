import type { Draws } from '../draws/draws.js';

/** Gives the next byte of a payload's content each time it is called. */
export type Pattern = () => number;

/** A few bytes, repeated for ever, so that a payload of any size takes few choices. It shrinks to zeros. */
export const drawPattern = (draws: Draws): Pattern => {
  const bytes = draws.items(0, 7).map((item) => item.integer(0, 0xff));
  let index = 0;
  return () => bytes[index++ % bytes.length] ?? 0;
};

/** The next bytes of a pattern. */
export const bytesFrom = (pattern: Pattern, length: number): Uint8Array =>
  new Uint8Array(length).map(pattern);
