import type { Json } from 'fp-ts/lib/Json.js';
import * as t from 'io-ts';
import { formatPath, type Codec, type DecodeError, type RunOptions } from '../combinators/index.js';
import {
  asCodec,
  extentOf,
  flatMap,
  guarded,
  property,
  sameValue,
  tried,
  typesOf,
} from '../combinators/internal.js';
import { fromJson, toJson } from './form-of.js';

/** Stands in an error's context for a part of the value, which has no io-ts type of its own. */
const named = (name: string): t.Mixed =>
  new t.Type(name, t.unknown.is, t.unknown.validate, t.identity);

const toValidation = (error: DecodeError, json: unknown, outer: t.Context): t.Validation<never> => {
  const context = [...outer];
  let actual = json;
  for (const [index, key] of error.path.entries()) {
    actual = property(actual, key);
    const last = index === error.path.length - 1;
    context.push({ key: String(key), type: last ? named(error.expected) : t.unknown, actual });
  }
  const outerPath = outer.slice(1).map(({ key }) => (/^\d+$/.test(key) ? Number(key) : key));
  const path = formatPath([...outerPath, ...error.path]);
  const cause = error.message.slice(error.path.length && `${formatPath(error.path)}: `.length);
  return t.failure(actual, context, path ? `${path}: ${cause}` : cause);
};

/**
 * The io-ts type between a codec's values and plain JSON. Its `decode` checks each field by itself,
 * and reports the first fault; rules between fields are checked when the value is encoded to bytes.
 */
export const jsonTypeOf = <A>(codec: Codec<A>, options?: RunOptions): t.Type<A, Json, unknown> => {
  const { description } = asCodec(codec);
  const [type, ...otherTypes] = tried(() => typesOf(description)) ?? [];
  return new t.Type<A, Json, unknown>(
    type !== undefined && otherTypes.length === 0 ? type : `Codec<${description.kind}>`,
    (value): value is A => {
      const copy = fromJson(description, toJson(description, value), options?.limits);
      return copy._tag === 'Right' && sameValue(copy.right, value);
    },
    (json, context) => {
      const sound = guarded(() => extentOf(asCodec(codec)));
      const result = flatMap(sound, () => fromJson(description, json, options?.limits));
      return result._tag === 'Left'
        ? toValidation(result.left, json, context)
        : t.success(result.right as A);
    },
    (value) => toJson(description, value),
  );
};
