// Which old line or letter each new one takes the place of, and so takes its style from.
import { diffArrays } from 'diff';

/** Beyond so many differences, the whole is taken to have been rewritten. */
const MOST_EDITS = 1000;

/** A word or a sign with the spaces after it. Chinese and Japanese have a word to a character. */
const WORD = /(?:(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])[\p{L}\p{N}\p{M}])+\s*|\S\s*|\s+/gu;

/** For the item at `position` among `added` new ones, its place among `removed` old ones. */
type Spread = (position: number, added: number, removed: number) => number;

/** The old index for each new item. One that replaces nothing goes with the item before it. */
const matched = (old: string[], next: string[], spread: Spread): number[] => {
  const changes = diffArrays(old, next, { maxEditLength: MOST_EDITS }) ?? [
    { removed: true, added: false, count: old.length },
    { removed: false, added: true, count: next.length },
  ];
  const indexes: number[] = [];
  let [passed, removed, added] = [0, 0, 0];
  const settle = (): void => {
    for (let position = 0; position < added; position++) {
      indexes.push(Math.max(passed + (removed ? spread(position, added, removed) : -1), 0));
    }
    [passed, removed, added] = [passed + removed, 0, 0];
  };
  for (const change of changes) {
    if (change.removed) removed += change.count;
    else if (change.added) added += change.count;
    else {
      settle();
      for (let kept = 0; kept < change.count; kept++) indexes.push(passed++);
    }
  }
  settle();
  return indexes;
};

/** The old line for each new one. Lines beyond the old ones go with the last. */
export const lineCounterparts = (old: string[], next: string[]): number[] =>
  old.length === next.length
    ? [...next.keys()]
    : matched(old, next, (position, _, removed) => Math.min(position, removed - 1));

/** Letters that start or end both words go together, and the others by their position. */
const withinWord = (old: string, next: string): number[] => {
  const [from, to] = [[...old], [...next]];
  const shorter = Math.min(from.length, to.length);
  let [start, ending] = [0, 0];
  while (start < shorter && from[start] === to[start]) start++;
  while (start + ending < shorter && from.at(-1 - ending) === to.at(-1 - ending)) ending++;
  const last = Math.max(Math.min([...old.trimEnd()].length, from.length - ending) - 1, 0);
  return to.map((_, position) => {
    if (position >= to.length - ending) return position + from.length - to.length;
    return position < start ? position : Math.min(position, last);
  });
};

const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

/**
 * The old code point for each new one of a line. A word that stays is found wherever it moves; the
 * others share the words that they replace evenly. The old line comes in columns, between which it
 * may have no space: a new line with more words is taken to have spaces there.
 */
export const letterCounterparts = (columns: readonly string[], next: string): number[] => {
  const [joined, to] = [wordsOf(columns.join('')), wordsOf(next)];
  if (joined.length === 0) return Array.from(next, () => 0);
  const from = to.length > joined.length ? columns.flatMap(wordsOf) : joined;
  let length = 0;
  const starts = from.map((word) => (length += [...word].length) - [...word].length);
  const bare = (words: string[]): string[] => words.map((word) => word.trimEnd());
  const evenly: Spread = (position, added, removed) =>
    position === 0 ? 0 : Math.floor(((position + 0.5) * removed) / added);
  const indexes = matched(bare(from), bare(to), evenly);
  return indexes.flatMap((index, position) => {
    const [old, word] = [from[index]!, to[position]!];
    // If several new words replace one, only the first gets the style of its start, such as a large
    // initial.
    const isFurther = index === indexes[position - 1] && old.trimEnd() !== word.trimEnd();
    const lastLetter = Math.max([...old.trimEnd()].length - 1, 0);
    return withinWord(old, word).map(
      (offset) => starts[index]! + (isFurther ? Math.max(offset, lastLetter) : offset),
    );
  });
};
