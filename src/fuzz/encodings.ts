import type { Arbitrary } from 'fast-check';
import { map, type Either } from 'fp-ts/lib/Either.js';
import type { EncodeError, Typed } from '../combinators/index.js';
import { isPlain, sitesOf, type Description, type Plain } from '../combinators/internal.js';
import { bodyCodec } from '../movie/body.js';
import { decodeMovie, encodeMovie } from '../movie/codec.js';
import { sealEnvelope } from '../movie/envelope/index.js';
import type { EncodeOptions, Movie } from '../movie/model.js';
import { DeadEnd, drawn } from './draws/arbitrary.js';
import type { Draws } from './draws/draws.js';
import { legalWire } from './values/choices.js';
import { settled } from './values/encodable.js';

const records = sitesOf({
  select: (description) => (description.kind === 'struct' ? description : undefined),
  // Do not add `wire` inside an `imap`: its functions may drop it.
  skips: ({ kind }) => kind === 'mapped',
});

/** @internal A copy of a value with legal `wire` choices added throughout. */
export const rewired = (description: Description, value: unknown, draws: Draws): unknown =>
  records(description, value, (given, { fields }, path, enter) => {
    if (!isPlain(given)) return given;
    const own = path.reduce((outer: Draws, step) => outer.at(step), draws);
    const record = enter() as Plain;
    const wire = legalWire(fields, record, own.at('wire'));
    return wire ? { ...record, wire: { ...(given.wire as Plain), ...wire } } : record;
  });

/** The file of a movie without its compression, which takes long and finds no error. */
export const uncompressedFile = (
  movie: Movie<Typed>,
  options: EncodeOptions<Typed, Typed>,
): Uint8Array<ArrayBuffer> => {
  const file = encodeMovie({ ...movie, compression: 'none' }, options);
  if (file._tag === 'Left') throw new DeadEnd(file.left.message);
  return file.right;
};

/** The uncompressed file from which each settled movie was read. */
const settledFrom = new WeakMap<Movie<Typed>, Uint8Array<ArrayBuffer>>();

/** A movie with only the `wire` choices that have an effect. */
export const withSettledWire = (
  movie: Movie<Typed>,
  options: EncodeOptions<Typed, Typed>,
): Movie<Typed> => {
  const { compression, charset, codePage } = movie;
  const file = uncompressedFile(movie, options);
  const read = decodeMovie(file, { charset, codePage, ...options });
  const result = settled(movie, map((plain: Movie<Typed>) => ({ ...plain, compression }))(read));
  settledFrom.set(result, file);
  return result;
};

/** @internal `encodeMovie` for a movie that has just been made, which may have been written already. */
export const fileOfFresh = (
  movie: Movie<Typed>,
  options: EncodeOptions<Typed, Typed>,
): Either<EncodeError, Uint8Array<ArrayBuffer>> => {
  const file = settledFrom.get(movie);
  if (file === undefined) return encodeMovie<Typed, Typed>(movie, options);
  const { version, compression, scaleform = false, wire } = movie;
  return sealEnvelope({ version, compression, scaleform, wire }, file.slice());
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
