import type { Codec, EncodeError, Typed } from '../combinators/index.js';
import { codecError, quote, unknownFields, type UnknownField } from '../combinators/internal.js';
import type { Body } from './body.js';
import type { Movie } from './model.js';

/** The fields of a movie that are not in its body. The compiler asks for any that `Movie` gains. */
export const FIELDS_OUTSIDE_BODY: Readonly<Record<Exclude<keyof Movie, keyof Body>, undefined>> = {
  version: undefined,
  compression: undefined,
  scaleform: undefined,
  charset: undefined,
  codePage: undefined,
  jumpDigests: undefined,
};

/** The properties in a movie that the codec of its body ignores. */
export const unknownFieldsIn = (body: Codec<Body>, movie: Movie<Typed>): readonly UnknownField[] =>
  unknownFields(body.description, { ...movie, ...FIELDS_OUTSIDE_BODY });

/** The first of them, as an error. */
export const unknownFieldError = (
  body: Codec<Body>,
  movie: Movie<Typed>,
): EncodeError | undefined => {
  const path = unknownFieldsIn(body, movie)[0]?.path;
  const expected = 'a field of this record';
  return (
    path &&
    codecError({ kind: 'invalid', path, offset: 0, expected, found: quote(String(path.at(-1))) })
  );
};
