import type { Failure } from '../../../combinators/internal.js';
import { refusal } from '../refusal.js';

/** Several times the largest Chinese fonts. */
const MOST_BYTES = 2 ** 27;

/** Refuses a font whose parts refer to each other without end, or nearly. */
export const tooMuchWork = (): Failure =>
  refusal('limit', 'a font that takes bounded work to read', 'one that does not');

/** The sum of the sizes that a font's tables declare, refused before any is unpacked if it is huge. */
export const checkedSize = (tables: readonly { readonly length: number }[]): number => {
  const size = tables.reduce((sum, { length }) => sum + length, 0);
  if (size <= MOST_BYTES) return size;
  throw refusal('limit', `font tables of at most ${MOST_BYTES} bytes`, `${size}`);
};
