import { diffArrays } from 'diff';
import { isBytes, type Path } from '../../combinators/index.js';
import { isPlain, property, sameValue } from '../../combinators/internal.js';
import { looseJson } from '../../json/form.js';

/** A value, and where it is in its movie. */
export interface Side {
  readonly path: Path;
  readonly value: unknown;
}

/** Something that was removed (`before` alone), added (`after` alone) or changed. */
export interface Difference {
  readonly before?: Side | undefined;
  readonly after?: Side | undefined;
}

type Key = (value: unknown) => unknown;

/** Ways to match items, best first. What one leaves unmatched is tried with the next. */
const KEYS: readonly Key[] = [
  (value) => JSON.stringify(looseJson(value)),
  (value) => ['type', 'id', 'depth'].map((key) => property(value, key)).join(),
  (value) => property(value, 'type'),
];

// Aligning takes time by the square of this. Lists that differ by more are compared by position.
const MOST_EDITS = 2000;

const partOf = ({ path, value }: Side, key: string | number): Side => ({
  path: [...path, key],
  value: property(value, key),
});

function* byPosition(before: readonly Side[], after: readonly Side[]): Generator<Difference> {
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const [a, b] = [before[index], after[index]];
    if (a && b) yield* differences(a, b);
    else yield { before: a, after: b };
  }
}

/** Compares lists so that one inserted item is one difference, not a change to all after it. */
function* aligned(before: Side[], after: Side[], keys: readonly Key[]): Generator<Difference> {
  const [key, ...weaker] = keys;
  if (!key || before.length === 0 || after.length === 0) return yield* byPosition(before, after);
  const numbers = new Map<unknown, number>();
  const numberOf = ({ value }: Side): number => {
    const name = key(value);
    return numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  };
  const runs = diffArrays(before.map(numberOf), after.map(numberOf), { maxEditLength: MOST_EDITS });
  if (!runs) return yield* aligned(before, after, weaker);
  let [a, b, gapA, gapB] = [0, 0, 0, 0];
  for (const { added, removed, count } of runs) {
    if (!added && !removed) {
      yield* aligned(before.slice(gapA, a), after.slice(gapB, b), weaker);
      yield* byPosition(before.slice(a, a + count), after.slice(b, b + count));
      [gapA, gapB] = [a + count, b + count];
    }
    if (!added) a += count;
    if (!removed) b += count;
  }
  yield* aligned(before.slice(gapA), after.slice(gapB), weaker);
}

const isRecord = (value: unknown): value is object => isPlain(value) && !isBytes(value);

/** Every difference between two values, in file order. */
export function* differences(before: Side, after: Side): Generator<Difference> {
  const [a, b] = [before.value, after.value];
  if (sameValue(a, b)) return;
  if (Array.isArray(a) && Array.isArray(b)) {
    const itemsOf = (list: unknown[], side: Side): Side[] => list.map((_, i) => partOf(side, i));
    yield* aligned(itemsOf(a, before), itemsOf(b, after), KEYS);
  } else if (isRecord(a) && isRecord(b) && property(a, 'type') === property(b, 'type')) {
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      yield* differences(partOf(before, key), partOf(after, key));
    }
  } else {
    yield {
      before: a === undefined ? undefined : before,
      after: b === undefined ? undefined : after,
    };
  }
}
