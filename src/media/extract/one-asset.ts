import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { counted, summarize } from '../../combinators/internal.js';
import type { Movie } from '../../movie/model.js';
import { catalogOf } from '../../movie/walk/catalog.js';
import type { RgbaPixels } from '../import/image/pixels.js';
import { fileOf, namedSources } from './assets.js';
import { pixelsOf } from './bitmaps/bitmap.js';
import { isBitmap, isFont, isShape, libraryOf, type Library } from './library.js';
import { idOf, lookUp, type IdOrName } from './look-up.js';
import {
  isExtraKind,
  type AssetFile,
  type AssetKind,
  type AssetOptions,
  type ExtraAssetKind,
} from './model.js';
import { attempt, failure, ofAnyMovie, under, type Outcome } from './outcome.js';
import { glyphSvg } from './svg/glyphs.js';
import { shapeSvg } from './svg/shape.js';
import { characterOf } from './text.js';

/** A function of a movie that can fail. */
type FromMovie<A> = (movie: Movie<Typed>) => E.Either<CodecError, A>;

const converting = <T extends Typed, A>(
  key: IdOrName,
  isExpected: (tag: Typed) => tag is T,
  expected: string,
  options: AssetOptions | undefined,
  convert: (tag: T, library: Library) => Outcome<A>,
): FromMovie<A> =>
  ofAnyMovie(options, (movie) =>
    E.flatMap(
      lookUp(key, isExpected, expected, movie, catalogOf(options, movie)),
      ({ tag, path }) =>
        pipe(
          attempt(expected, () => convert(tag, libraryOf(movie, options))),
          E.mapLeft(under(path)),
        ),
    ),
  );

/** Options for `extractAsset`. */
export interface ExtractAssetOptions extends AssetOptions {
  /** Which of a character's files to give, such as `fontFile` for a font as TrueType. */
  readonly kind?: AssetKind | ExtraAssetKind;
}

/**
 * The file of one character, as `extractAssets` gives it. A morph gives its start; a sprite, or 0 for
 * the main timeline, gives its sound stream.
 */
export const extractAsset = (key: IdOrName, options?: ExtractAssetOptions): FromMovie<AssetFile> =>
  ofAnyMovie(options, (movie) =>
    E.flatMap(idOf(key, movie, catalogOf(options, movie)), (id) => {
      const library = libraryOf(movie, options);
      const source = namedSources(library).find(
        ({ kind, id: own }) =>
          own === id && (options?.kind ? kind === options.kind : !isExtraKind(kind)),
      );
      if (source !== undefined) return fileOf(source, library);
      return failure(
        'missing',
        `an asset ${options?.kind ? `of the kind ${options.kind} ` : ''}with id ${id}`,
        'none',
      );
    }),
  );

/** The pixels of a bitmap, however it is stored. */
export const bitmapPixels = (
  key: IdOrName,
  options?: AssetOptions,
): FromMovie<RgbaPixels<Uint8Array<ArrayBuffer>>> =>
  converting(key, isBitmap, 'a bitmap', options, pixelsOf);

/** A shape as an SVG document that holds its bitmaps. `extractAsset` also gives the warnings. */
export const shapeToSvg = (key: IdOrName, options?: AssetOptions): FromMovie<string> =>
  converting(key, isShape, 'a shape', options, (tag, library) =>
    E.right(shapeSvg(tag, library).markup),
  );

/** One glyph of a font as an SVG document: by its index in the font, or by its character. */
export const glyphToSvg = (
  font: IdOrName,
  glyph: number | string,
  options?: AssetOptions,
): FromMovie<string> =>
  converting(font, isFont, 'a font of SWF outlines', options, (tag, library) => {
    const index =
      typeof glyph === 'number'
        ? glyph
        : tag.glyphs.findIndex((_, at) => characterOf(tag, at, library) === glyph);
    if (tag.glyphs[index] !== undefined) return E.right(glyphSvg(tag, index, library).markup);
    const found = `none among its ${counted(tag.glyphs.length, 'glyph')}`;
    return failure('missing', `the glyph ${summarize(glyph)}`, found);
  });
