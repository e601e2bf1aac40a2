// Told to embed a range of characters, Flash gives those that the font lacks its empty box, or a blank.
import { addTo } from '../../movie/characters/references/names.js';
import type { Outline } from '../../records/shape-records.js';

/** Look-alikes, such as O in three alphabets and zero, share an outline too, but never this many. */
const LEAST_SHARING = 10;
const LETTER_BEYOND_ASCII = /(?![ -~])\p{L}/u;

/** The groups of many glyphs that have the same key. */
const largeGroups = (indexes: Iterable<number>, keyOf: (index: number) => string): number[][] => {
  const groups = new Map<string, number[]>();
  for (const index of indexes) addTo(groups, keyOf(index), index);
  return [...groups.values()].filter(({ length }) => length >= LEAST_SHARING);
};

/** The letters whose glyphs only stand in for them, which shows by many having the same outline. */
export const placeholdersIn = (
  glyphs: readonly Outline[],
  letters: readonly string[],
): ReadonlySet<string> => {
  const recordsOf = (index: number) => glyphs[index]?.records ?? [];
  const drawnCount = glyphs.filter(({ records }) => records.length > 0).length;
  // Only glyphs that start alike are compared whole, as a font may have thousands.
  const startOf = (index: number): string =>
    `${recordsOf(index).length} ${JSON.stringify(recordsOf(index)[0])}`;
  const shared = largeGroups(letters.keys(), startOf)
    .flatMap((group) => largeGroups(group, (index) => JSON.stringify(recordsOf(index))))
    // Some fonts have one outline for all, such as a bullet, or none, their glyphs being in a texture.
    .filter(
      (group) => drawnCount - (recordsOf(group[0]!).length > 0 ? group.length : 0) >= LEAST_SHARING,
    )
    .map((group) => group.map((index) => letters[index]!))
    .filter((group) => {
      const bases = new Set(group.map((letter) => letter.normalize('NFD').toLowerCase().charAt(0)));
      return [...bases].filter((base) => LETTER_BEYOND_ASCII.test(base)).length >= LEAST_SHARING;
    });
  return new Set(shared.flat().filter((letter) => !/[\s\p{Cc}\p{Cf}]/u.test(letter)));
};
