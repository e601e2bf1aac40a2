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

const withinWord = (old: string, next: string): number[] => {
  const [from, to] = [[...old], [...next]];
  const lastLetter = Math.max([...old.trimEnd()].length - 1, 0);
  let ending = 0;
  while (ending < to.length && from.at(-1 - ending) === to.at(-1 - ending)) ending++;
  return to.map((_, position) =>
    position >= to.length - ending
      ? position + from.length - to.length
      : Math.min(position, lastLetter),
  );
};

/**
 * The old code point for each new one of a line. A word that stays is found wherever it moves; the
 * others share the words that they replace evenly.
 */
export const letterCounterparts = (old: string, next: string): number[] => {
  const [from, to] = [old.match(WORD) ?? [''], next.match(WORD) ?? []];
  let length = 0;
  const starts = from.map((word) => (length += [...word].length) - [...word].length);
  const bare = (words: string[]): string[] => words.map((word) => word.trimEnd());
  const evenly: Spread = (position, added, removed) =>
    position === 0 ? 0 : Math.floor(((position + 0.5) * removed) / added);
  return matched(bare(from), bare(to), evenly).flatMap((index, position) =>
    withinWord(from[index]!, to[position]!).map((offset) => starts[index]! + offset),
  );
};
