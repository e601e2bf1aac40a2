import { constant, countPrefixed, optional, u16, type TypeOf } from '../combinators/index.js';
import { definedId, definedIndex, usedIndex, type ExternalMedia } from '../index.js';
import { fileFormat, resourceKind, scaleformTag, shortString } from './common.js';

const image = {
  /** The format of the file. */
  format: fileFormat,
  /** The width to show it at, in pixels. The file is scaled to it. */
  width: u16,
  /** The height to show it at, in pixels. */
  height: u16,
  /** The name that the image had in the library, or an empty string. */
  exportName: shortString,
};

interface ImageFile {
  readonly width: number;
  readonly height: number;
  readonly fileName?: string;
}

/** An image that is all of its file. */
export const wholeImage = ({ fileName, width, height }: ImageFile): ExternalMedia => ({
  kind: 'bitmap',
  fileName,
  rectangle: { x: 0, y: 0, width, height },
});

/** A bitmap whose pixels are in a file beside the movie: the older form of DefineExternalImage2. */
export const DefineExternalImage = scaleformTag(
  1001,
  'DefineExternalImage',
  {
    /** The id that this tag gives the bitmap. */
    id: definedId,
    ...image,
    /** The file's path from the movie's folder. Some tags end before it. */
    fileName: optional(shortString),
  },
  { defines: wholeImage },
);
export interface DefineExternalImage extends TypeOf<typeof DefineExternalImage> {}

/** A bitmap whose pixels are in a file beside the movie. */
export const DefineExternalImage2 = scaleformTag(
  1009,
  'DefineExternalImage2',
  {
    /** The id that this tag gives the bitmap. */
    id: definedId,
    kind: constant(u16, 0),
    ...image,
    /** The file's path from the movie's folder. It may hold backslashes. */
    fileName: shortString,
  },
  { defines: wholeImage },
);
export interface DefineExternalImage2 extends TypeOf<typeof DefineExternalImage2> {}

/**
 * An image file that several bitmaps are packed into. It defines no character. It shares its code
 * with DefineExternalImage2, whose `kind` is 0.
 */
export const DefineExternalAtlas = scaleformTag(
  1009,
  'DefineExternalAtlas',
  {
    /** The number by which a DefineSubImage names it, from 0. It is not a character's id. */
    index: definedIndex('atlas'),
    /** The numbering that `index` is in. The exporter writes `dynamicFontImage`. */
    kind: resourceKind,
    ...image,
    /** The file's path from the movie's folder. It may hold backslashes. */
    fileName: shortString,
  },
  { defines: wholeImage, recognizes: (body) => Boolean(body[2] || body[3]) },
);
export interface DefineExternalAtlas extends TypeOf<typeof DefineExternalAtlas> {}

/** A bitmap that is cut from an atlas. */
export const DefineSubImage = scaleformTag(
  1008,
  'DefineSubImage',
  {
    /** The id that this tag gives the bitmap. */
    id: definedId,
    /** The `index` of a DefineExternalAtlas. */
    atlas: usedIndex('atlas'),
    /** The first column, in pixels. */
    left: u16,
    /** The first row, in pixels. */
    top: u16,
    /** The column after the last, in pixels. */
    right: u16,
    /** The row after the last, in pixels. */
    bottom: u16,
  },
  {
    defines: ({ left, top, right, bottom }) => ({
      kind: 'bitmap',
      rectangle: { x: left, y: top, width: right - left, height: bottom - top },
    }),
  },
);
export interface DefineSubImage extends TypeOf<typeof DefineSubImage> {}

/** The image file of a gradient. Shapes keep their gradient fills, and do not name it. */
export const DefineExternalGradient = scaleformTag(
  1003,
  'DefineExternalGradient',
  {
    /** The gradient's number, from 0. It is not a character's id. */
    index: definedIndex('gradient'),
    /** The format of the file. */
    format: fileFormat,
    /** The size of the image, in pixels. */
    size: u16,
    /** The file's path from the movie's folder. Two gradients may share one file. */
    fileName: shortString,
  },
  { defines: ({ fileName }) => ({ kind: 'bitmap', fileName }) },
);
export interface DefineExternalGradient extends TypeOf<typeof DefineExternalGradient> {}

/** A list of gradients that goes with the DefineExternalGradient tags. */
export const DefineGradientMap = scaleformTag(1004, 'DefineGradientMap', {
  /** Numbers of gradients, not ids of characters. */
  indexes: countPrefixed(u16, u16),
});
export interface DefineGradientMap extends TypeOf<typeof DefineGradientMap> {}
