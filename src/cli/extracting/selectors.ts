import type { MovieSymbol } from '../../media/extract/symbols.js';
import { idsFor } from '../../media/extract/select.js';

const RANGE = /^(\d+)(?:-(\d+))?$/;

/** The ids that a word of `--select` stands for. A number may be a name too, as in many games. */
const idsOfWord = (word: string, ids: readonly number[], symbols: readonly MovieSymbol[]) => {
  const [, first, last = first] = RANGE.exec(word) ?? [];
  const inRange = ids.filter((id) => id >= Number(first) && id <= Number(last));
  return [...inRange, ...idsFor(word, symbols)];
};

/** Each word of `--select`, with the ids of a movie that it stands for. */
export const selection = (
  words: readonly string[],
  ids: readonly number[],
  symbols: readonly MovieSymbol[],
): ReadonlyMap<string, readonly number[]> =>
  new Map(words.map((word) => [word, idsOfWord(word, ids, symbols)]));
