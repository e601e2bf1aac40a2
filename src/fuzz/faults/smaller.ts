// Shrinks a movie that no generator made, such as a user's own file, by looking only at its value.
import { isBytes, type Typed } from '../../combinators/index.js';
import { isPlain } from '../../combinators/internal.js';
import type { Movie } from '../../movie/model.js';
import { listEdits, type Edit, type Put } from './edits.js';
import { blockEdits, listedBlock } from './payloads/abc-smaller.js';

interface Part {
  readonly key?: string;
  readonly value: unknown;
  readonly put: Put;
}

function* ownEdits({ key, value, put }: Part): Generator<Edit> {
  const block = key === 'abc' && isBytes(value) && listedBlock(value);
  if (block) return yield* blockEdits(block, value.length, put);
  if (Array.isArray(value)) yield* listEdits(value, put);
  else if (typeof value === 'string' || isBytes(value)) {
    if (value.length > 0) yield () => put(value.slice(0, 0));
    if (value.length > 1) yield () => put(value.slice(0, value.length >> 1));
  } else if (typeof value === 'number' && value !== 0) yield () => put(0);
  else if (isPlain(value)) {
    for (const gone of Object.keys(value)) {
      yield () => put(Object.fromEntries(Object.entries(value).filter(([own]) => own !== gone)));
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
    .map((key) => ({ key, value: value[key], put: (to) => put({ ...value, [key]: to }) }));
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
      const smaller = step >= first ? (edit() as Movie<Typed> | undefined) : undefined;
      if (smaller) yield { movie: smaller, step };
      step++;
    }
  }
}
