import { flatMap, map, type Either } from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { JsonRecord } from 'fp-ts/lib/Json.js';
import { encode, type DecodeError, type RunOptions, type Typed } from '../combinators/index.js';
import { Failure, guarded, summarize, under, type Plain } from '../combinators/internal.js';
import type { Accepted } from '../movie/accepted.js';
import { bodyCodec } from '../movie/body.js';
import type { Given } from '../movie/given.js';
import type { Movie, TagSetOption } from '../movie/model.js';
import { requireUnwrapped } from '../movie/unwrapped.js';
import type { Tag } from '../tags/model.js';
import { standardTagSet } from '../tags/tag-set.js';
import { fromJson, toJson } from './form-of.js';
import { FORMAT_VERSION, documentDescription } from './movie-description.js';
import { isObject, own } from './records.js';
import { upgraded } from './upgrade.js';

/** Options for `movieFromJson`. */
export interface FromJsonOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>
  extends TagSetOption<CustomTag, CustomAction>, RunOptions {}

/**
 * A movie as plain JSON, with nothing lost. A part of it that is not valid is carried over as well
 * as JSON allows, for `movieFromJson` to refuse by its path.
 */
export function movieToJson<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  movie: Accepted<CustomTag, CustomAction>['movie'],
  options?: TagSetOption<CustomTag, CustomAction>,
): JsonRecord;
export function movieToJson(movie: Movie<Typed>, options?: TagSetOption<Typed, Typed>): JsonRecord {
  requireUnwrapped(movie);
  const description = documentDescription(options?.tagSet ?? standardTagSet);
  return toJson(description, { ...movie, formatVersion: FORMAT_VERSION }) as JsonRecord;
}

/** Comes first, since the keys of a newer document would only give misleading errors. */
const checkFormatVersion = (json: unknown): void => {
  if (typeof json === 'string') {
    const cause = 'expected an object, found a string; JSON text must be parsed first';
    throw new Failure('invalid', 0, 'an object', summarize(json), cause);
  }
  const found = isObject(json) ? own(json, 'formatVersion') : undefined;
  if (typeof found !== 'number' || !Number.isInteger(found) || found <= FORMAT_VERSION) return;
  const cause = `${found} is newer than this release of swf-codec, which reads up to ${FORMAT_VERSION}`;
  const failure = new Failure('unsupported', 0, String(FORMAT_VERSION), String(found), cause);
  throw under('formatVersion', failure, 0);
};

/** Encoding it is the way to learn whether two members of a tag set clash. */
const EMPTY_BODY = { frameSize: { xMin: 0, xMax: 0, yMin: 0, yMax: 0 }, frameRate: 0, tags: [] };

/**
 * Checks unknown JSON, and builds the movie that it stands for. Each field is checked by itself;
 * rules between fields, such as that a jump's label exists, are checked by `encodeMovie`.
 */
export function movieFromJson<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  json: unknown,
  options?: FromJsonOptions<CustomTag, CustomAction>,
): Either<DecodeError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>>;
export function movieFromJson(
  json: unknown,
  options?: FromJsonOptions<Typed, Typed>,
): Either<DecodeError, unknown> {
  const tagSet = options?.tagSet ?? standardTagSet;
  return pipe(
    guarded(() => checkFormatVersion(json)),
    flatMap(() => encode(bodyCodec(tagSet))(EMPTY_BODY)),
    flatMap(() => fromJson(documentDescription(tagSet), json, options?.limits)),
    map((document) => {
      const { $schema, formatVersion, ...movie } = document as Movie<Typed> & Plain;
      return upgraded(movie, { ...options, tagSet });
    }),
  );
}
