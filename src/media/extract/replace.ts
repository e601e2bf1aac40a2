import * as E from 'fp-ts/lib/Either.js';
import { isBytes, type Bytes, type CodecError, type Typed } from '../../combinators/index.js';
import { summarize, viewOf } from '../../combinators/internal.js';
import { withValueAt } from '../../movie/edit/paths.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { catalogOf, type Catalog } from '../../movie/walk/catalog.js';
import { importImage, importPixels, type ImportImageOptions } from '../import/image/index.js';
import type { RgbaPixels } from '../import/image/pixels.js';
import { importSound } from '../import/sound/index.js';
import { isBinaryData, isBitmap, isSound } from './library.js';
import { lookUp, type IdOrName } from './look-up.js';
import { failure, ofAnyMovie, type Outcome } from './outcome.js';

/** An edit that can fail. It keeps the movie's type, custom tags and all. */
type Replacement = <M extends Movie<Typed>>(movie: M) => E.Either<CodecError, M>;

/** An importer makes a standard tag, which a set may have taken out or given another layout. */
const inTagSet =
  ({ tags, custom }: Catalog) =>
  (tag: Typed): Outcome<Typed> =>
    tags.has(tag.type) && !custom.has(tag.type)
      ? E.right(tag)
      : failure('unsupported', `a tag set with the standard ${tag.type}`, 'one without it');

const replacing = <T extends Typed>(
  key: IdOrName,
  isExpected: (tag: Typed) => tag is T,
  expected: string,
  options: TagSetOption<Typed, Typed> | undefined,
  successor: (old: T) => Outcome<Typed>,
): Replacement =>
  ofAnyMovie(options, (movie) =>
    E.flatMap(
      lookUp(key, isExpected, expected, movie, catalogOf(options, movie)),
      ({ tag, path }) =>
        E.map((next: Typed) => withValueAt(movie, path, next))(
          E.flatMap(successor(tag), inTagSet(catalogOf(options, movie))),
        ),
    ),
  );

/**
 * Replaces a bitmap with a PNG, BMP or JPEG file, or with pixels. No other tag changes, so a bitmap of
 * another size is not scaled to fit the shapes that show it.
 */
export const replaceBitmap = (
  key: IdOrName,
  image: Bytes | RgbaPixels,
  options?: Pick<ImportImageOptions, 'limits'> & TagSetOption<Typed, Typed>,
): Replacement =>
  replacing(key, isBitmap, 'a bitmap', options, ({ id }) =>
    isBytes(image)
      ? importImage(image, { ...options, id })
      : importPixels(image, { ...options, id }),
  );

/** Replaces an event sound with a WAV or MP3 file. No other tag changes. */
export const replaceSound = (
  key: IdOrName,
  file: Bytes,
  options?: TagSetOption<Typed, Typed>,
): Replacement =>
  replacing(key, isSound, 'a sound', options, ({ id }) => importSound(file, { id }));

/** Replaces the bytes of a DefineBinaryData. No other tag changes. */
export const replaceBinaryData = (
  key: IdOrName,
  data: Bytes,
  options?: TagSetOption<Typed, Typed>,
): Replacement =>
  replacing(key, isBinaryData, 'binary data', options, (old) =>
    isBytes(data)
      ? E.right({ ...old, data: viewOf(data).slice() })
      : failure('invalid', 'a Uint8Array', summarize(data)),
  );
