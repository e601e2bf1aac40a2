import type { Arbitrary } from 'fast-check';
import { map } from 'fp-ts/lib/Either.js';
import { isBytes, type Typed } from '../combinators/index.js';
import {
  emptyScope,
  isPlain,
  memoize,
  property,
  typesOf,
  type Description,
  type Plain,
  type Scope,
} from '../combinators/internal.js';
import { bodyCodec } from '../movie/body.js';
import { decodeMovie, encodeMovie } from '../movie/codec.js';
import type { EncodeOptions, Movie } from '../movie/model.js';
import { DeadEnd, drawn } from './draws/arbitrary.js';
import type { Draws } from './draws/draws.js';
import { casesOf } from './values/analysis.js';
import { legalWire } from './values/choices.js';
import { settled } from './values/encodable.js';

const casesByType = memoize(
  (union: Description): ReadonlyMap<unknown, Description> =>
    new Map(
      casesOf(union).flatMap(({ description }) =>
        typesOf(description).map((type) => [type, description]),
      ),
    ),
);

/** A copy of a value with legal `wire` choices added throughout. */
export const rewired = (
  description: Description,
  value: unknown,
  draws: Draws,
  scope: Scope = emptyScope(),
): unknown => {
  if (typeof value !== 'object' || value === null || isBytes(value)) return value;
  switch (description.kind) {
    case 'struct': {
      if (!isPlain(value)) return value;
      const record: Plain = { ...value };
      for (const { key, presence, description: inner } of description.fields) {
        if (presence === 'hidden' || typeof value[key] !== 'object') continue;
        record[key] = rewired(inner, value[key], draws.at(key), scope);
      }
      const wire = legalWire(description.fields, record, draws.at('wire'));
      return wire ? { ...record, wire: { ...(value.wire as Plain), ...wire } } : record;
    }
    case 'list':
      return Array.isArray(value)
        ? value.map((item, index) => rewired(description.item, item, draws.at(index), scope))
        : value;
    case 'union': {
      const found = casesByType(description).get(property(value, 'type'));
      return found ? rewired(found, value, draws, scope) : value;
    }
    case 'provided':
      return rewired(
        description.inner,
        value,
        draws,
        Object.assign([...scope], { [description.slot]: description.value }),
      );
    case 'supplied':
      return rewired(description.source.get(scope)().description, value, draws, scope);
    case 'lazy':
      return rewired(description.get(), value, draws, scope);
    case 'ifElse':
      return rewired(description.yes, value, draws, scope);
    case 'mapped':
      return value;
    default:
      return 'inner' in description ? rewired(description.inner, value, draws, scope) : value;
  }
};

/** The file of a movie without its compression, which takes long and finds no error. */
export const uncompressedFile = (
  movie: Movie<Typed>,
  options: EncodeOptions<Typed, Typed>,
): Uint8Array => {
  const file = encodeMovie({ ...movie, compression: 'none' }, options);
  if (file._tag === 'Left') throw new DeadEnd(file.left.message);
  return file.right;
};

/** A movie with only the `wire` choices that have an effect. */
export const withSettledWire = (
  movie: Movie<Typed>,
  options: EncodeOptions<Typed, Typed>,
): Movie<Typed> => {
  const { compression, charset } = movie;
  const read = decodeMovie(uncompressedFile(movie, options), { charset, ...options });
  return settled(movie, map((plain: Movie<Typed>) => ({ ...plain, compression }))(read));
};

/**
 * Unusual but legal encodings of one movie: long headers, wide bit fields, restated defaults,
 * extended counts, overlong varints, wide codes and offsets. The movies differ only in `wire`, so a
 * parser must give the same answer for each. They shrink towards the movie as it was given.
 */
export const arbitraryEncodingOf = <T extends Typed>(
  movie: Movie<T>,
  options: EncodeOptions<Typed, Typed> = {},
): Arbitrary<Movie<T>> => {
  const { description } = bodyCodec(options.tagSet);
  const given = encodeMovie<Typed, Typed>({ ...movie, compression: 'none' }, options);
  if (given._tag === 'Left') throw new Error(`The movie cannot be encoded: ${given.left.message}`);
  return drawn(
    (draws) => withSettledWire(rewired(description, movie, draws) as Movie<T>, options) as Movie<T>,
  );
};
