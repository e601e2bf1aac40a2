import {
  bytes,
  constant,
  provide,
  struct,
  textEncoding,
  ufixed8,
  type Charset,
  type Codec,
  type CodePage,
  type Typed,
} from '../combinators/index.js';
import { isCodePage, memoize } from '../combinators/internal.js';
import { swfVersion } from '../records/context.js';
import { Rect } from '../records/geometry.js';
import { timelineFields } from '../tags/standard-tags.js';
import { standardTagSet, type TagSet } from '../tags/tag-set.js';
import { HEADER_LENGTH } from './envelope/index.js';
import type { Movie } from './model.js';
import { guardingJumps } from './scripts/guard.js';
import { withTagSet } from './tag-set-codecs.js';

/** What follows a file's first 8 bytes, once inflated. */
export type Body = Pick<Movie<Typed>, 'frameSize' | 'frameRate' | 'tags' | 'wire'>;

/** The stage and the rate, with which a body starts. */
export const stageFields = { frameSize: Rect, frameRate: ufixed8 };

const body: Codec<Body> = struct({ ...stageFields, ...timelineFields });

const bodyAfterRoom: Codec<Body> = struct({
  header: constant(bytes(HEADER_LENGTH), new Uint8Array(HEADER_LENGTH)),
  ...stageFields,
  ...timelineFields,
});

const codecsOf = memoize((tagSet: TagSet<Typed, Typed>) => ({
  body: guardingJumps(withTagSet(tagSet, body), 0),
  bodyAfterRoom: guardingJumps(withTagSet(tagSet, bodyAfterRoom), HEADER_LENGTH),
}));

/** The codec of a movie's body. */
export const bodyCodec = (tagSet: TagSet<Typed, Typed> = standardTagSet): Codec<Body> =>
  codecsOf(tagSet).body;

/** The same with room for the header in front, so that a large file need not be copied to get one. */
export const fileCodec = (tagSet: TagSet<Typed, Typed> = standardTagSet): Codec<Body> =>
  codecsOf(tagSet).bodyAfterRoom;

/** The first version whose text is UTF-8. */
export const FIRST_UNICODE_VERSION = 6;

type Encoded = Pick<Movie, 'charset' | 'codePage'>;

/** The charset or code page that a movie or some options name, if any. */
export const encodingOf = (holder: Encoded | undefined): Charset | CodePage | undefined =>
  holder?.charset ?? holder?.codePage;

/** The field of a movie or of options that names a charset or code page. */
export const encodingField = (name: Charset | CodePage | undefined): Encoded =>
  name === undefined ? {} : isCodePage(name) ? { codePage: name } : { charset: name };

/** Makes a codec read and write as it would inside a movie: with its version and charset. */
export const inMovie = <A>(
  movie: Pick<Movie, 'version' | 'charset' | 'codePage'>,
  codec: Codec<A>,
): Codec<A> => {
  const encoding =
    movie.version < FIRST_UNICODE_VERSION ? (encodingOf(movie) ?? 'windows-1252') : 'utf-8';
  return provide(swfVersion, movie.version, provide(textEncoding, encoding, codec));
};
