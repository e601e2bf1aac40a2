// Shrinks a movie that no generator made, such as a user's own file, by looking only at its value.
import { isBytes, type Typed } from '../../combinators/index.js';
import { isPlain } from '../../combinators/internal.js';
import type { Movie } from '../../movie/model.js';

/** A simpler whole, built only when it is wanted. */
type Edit = () => unknown;

interface Part {
  readonly value: unknown;
  /** The whole, with something else in this part's place. */
  put(value: unknown): unknown;
}

/** Drops runs of items, the longest and latest first, since later tags lean on earlier ones. */
function* listEdits(list: readonly unknown[], put: Part['put']): Generator<Edit> {
  for (let size = list.length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = list.length; end > 0; end -= size) {
      yield () => put([...list.slice(0, Math.max(end - size, 0)), ...list.slice(end)]);
    }
  }
  for (const [index, item] of list.entries()) {
    const inner = isPlain(item) ? (item.tags ?? item.body) : undefined;
    if (Array.isArray(inner) && inner.length > 0)
      yield () => put([...list.slice(0, index), ...inner, ...list.slice(index + 1)]);
  }
}

function* ownEdits({ value, put }: Part): Generator<Edit> {
  if (Array.isArray(value)) yield* listEdits(value, put);
  else if (typeof value === 'string' || isBytes(value)) {
    if (value.length > 0) yield () => put(value.slice(0, 0));
    if (value.length > 1) yield () => put(value.slice(0, value.length >> 1));
  } else if (typeof value === 'number' && value !== 0) yield () => put(0);
  else if (isPlain(value)) {
    for (const key of Object.keys(value)) {
      yield () => put(Object.fromEntries(Object.entries(value).filter(([own]) => own !== key)));
    }
  }
}

const KEPT = ['type', 'version', 'wire', 'error'];

const partsOf = ({ value, put }: Part): Part[] => {
  if (Array.isArray(value))
    return value.map((item, index) => ({ value: item, put: (to) => put(value.with(index, to)) }));
  if (isBytes(value) || !isPlain(value)) return [];
  return Object.keys(value)
    .filter((key) => !KEPT.includes(key))
    .map((key) => ({ value: value[key], put: (to) => put({ ...value, [key]: to }) }));
};

/** Level by level, so that whole tags go before their fields are looked at. */
function* editsOf(movie: Movie<Typed>): Generator<Edit> {
  if (movie.compression !== 'none') yield () => ({ ...movie, compression: 'none' });
  let level: Part[] = [{ value: movie, put: (whole) => whole }];
  for (; level.length > 0; level = level.flatMap(partsOf)) {
    for (const part of level) yield* ownEdits(part);
  }
}

/**
 * Movies that are one step simpler, each with the number of its step. Many will not encode. They
 * start at step `from` and wrap around, so that a search need not try again what has just failed.
 */
export function* smallerMovies(
  movie: Movie<Typed>,
  from: number,
): Generator<{ readonly movie: Movie<Typed>; readonly step: number }> {
  for (const [first, end] of [
    [from, Infinity],
    [0, from],
  ] as const) {
    let step = 0;
    for (const edit of editsOf(movie)) {
      if (step >= end) break;
      if (step >= first) yield { movie: edit() as Movie<Typed>, step };
      step++;
    }
  }
}
