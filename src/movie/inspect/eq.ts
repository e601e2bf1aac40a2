import { isRight, type Either } from 'fp-ts/lib/Either.js';
import type { Eq } from 'fp-ts/lib/Eq.js';
import { encode, type Bytes, type Codec, type Typed } from '../../combinators/index.js';
import { sameBytes } from '../../combinators/internal.js';
import { tagCodecOf } from '../tag-set-codecs.js';
import type { Accepted } from '../accepted.js';
import { encodeMovie } from '../codec.js';
import type { EncodeOptions, Movie } from '../model.js';
import { requireUnwrapped } from '../unwrapped.js';
import { catalogOf } from '../walk/catalog.js';
import { inContext, type RecordOptions } from './context.js';

const byEncoding = <A>(write: (value: A) => Either<unknown, Bytes>): Eq<A> => ({
  equals: (a, b) => {
    if (Object.is(a, b)) return true;
    const [first, second] = [write(a), write(b)];
    return isRight(first) && isRight(second) && sameBytes(first.right, second.right);
  },
});

/** Values are equal when a codec writes the same bytes for them. One that it refuses equals only itself. */
export const eqOf = <A>(codec: Codec<A>, options?: RecordOptions<Typed, Typed>): Eq<A> =>
  byEncoding(encode(inContext(codec, options), options));

/** Tags are equal when they encode to the same bytes, header included. */
export const tagEq = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  options?: RecordOptions<CustomTag, CustomAction>,
): Eq<Accepted<CustomTag, CustomAction>['tag']> =>
  eqOf<Typed>(tagCodecOf(catalogOf(options).tagSet), options);

/** Movies are equal when they encode to the same file. */
export const movieEq = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  options?: EncodeOptions<CustomTag, CustomAction>,
): Eq<Accepted<CustomTag, CustomAction>['movie']> =>
  byEncoding((movie: Movie<Typed>) => {
    requireUnwrapped(movie);
    return encodeMovie<Typed, Typed>(movie, { ...options, strict: false });
  });
