import type { Arbitrary } from 'fast-check';
import { map } from 'fp-ts/lib/Either.js';
import { emptyScope, type Scope } from '../combinators/core/cursor.js';
import { memoize } from '../combinators/core/codec.js';
import { typesOf, type Shape } from '../combinators/core/shape.js';
import { isPlain, property, type Plain } from '../combinators/core/values.js';
import { isBytes, type Typed } from '../combinators/index.js';
import { bodyCodec } from '../movie/body.js';
import { decodeMovie, encodeMovie } from '../movie/codec.js';
import type { EncodeOptions, Movie } from '../movie/model.js';
import { DeadEnd, drawn } from './draws/arbitrary.js';
import type { Draws } from './draws/draws.js';
import { casesOf } from './values/analysis.js';
import { legalWire } from './values/choices.js';
import { settled } from './values/encodable.js';

const casesByType = memoize(
  (union: Shape): ReadonlyMap<unknown, Shape> =>
    new Map(casesOf(union).flatMap(({ shape }) => typesOf(shape).map((type) => [type, shape]))),
);

/** A copy of a value with legal `wire` choices added throughout. */
export const rewired = (
  shape: Shape,
  value: unknown,
  draws: Draws,
  scope: Scope = emptyScope(),
): unknown => {
  if (typeof value !== 'object' || value === null || isBytes(value)) return value;
  switch (shape.kind) {
    case 'struct': {
      if (!isPlain(value)) return value;
      const record: Plain = { ...value };
      for (const { key, presence, shape: inner } of shape.fields) {
        if (presence === 'hidden' || typeof value[key] !== 'object') continue;
        record[key] = rewired(inner, value[key], draws.at(key), scope);
      }
      const wire = legalWire(shape.fields, record, draws.at('wire'));
      return wire ? { ...record, wire: { ...(value.wire as Plain), ...wire } } : record;
    }
    case 'list':
      return Array.isArray(value)
        ? value.map((item, index) => rewired(shape.item, item, draws.at(index), scope))
        : value;
    case 'union': {
      const found = casesByType(shape).get(property(value, 'type'));
      return found ? rewired(found, value, draws, scope) : value;
    }
    case 'provided':
      return rewired(
        shape.inner,
        value,
        draws,
        Object.assign([...scope], { [shape.slot]: shape.value }),
      );
    case 'supplied':
      return rewired(shape.source.get(scope)().shape, value, draws, scope);
    case 'lazy':
      return rewired(shape.get(), value, draws, scope);
    case 'ifElse':
      return rewired(shape.yes, value, draws, scope);
    case 'mapped':
      return value;
    default:
      return 'inner' in shape ? rewired(shape.inner, value, draws, scope) : value;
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
  const { shape } = bodyCodec(options.tagSet);
  const given = encodeMovie<Typed, Typed>({ ...movie, compression: 'none' }, options);
  if (given._tag === 'Left') throw new Error(`The movie cannot be encoded: ${given.left.message}`);
  return drawn(
    (draws) => withSettledWire(rewired(shape, movie, draws) as Movie<T>, options) as Movie<T>,
  );
};
