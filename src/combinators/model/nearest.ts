import { quote } from './errors.js';

/** How many insertions, deletions, replacements and swaps of neighbours turn one word into another. */
const distance = (a: string, b: string): number => {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i], rows[i - 1]!];
    for (let j = 1; j <= b.length; j++) {
      const replaced = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swaps = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = swaps ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, replaced, swapped));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
};

/** The end of an error's message that offers the name likely to be meant; empty if none is near. */
export const suggestion = (word: unknown, names: Iterable<unknown>): string => {
  if (typeof word !== 'string') return '';
  let nearest: string | undefined;
  let bound = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1;
  for (const name of names) {
    if (typeof name !== 'string' || Math.abs(name.length - word.length) >= bound) continue;
    const edits = distance(word.toLowerCase(), name.toLowerCase());
    if (edits < bound) [nearest, bound] = [name, edits];
  }
  return nearest === undefined ? '' : `; did you mean ${quote(nearest)}?`;
};
