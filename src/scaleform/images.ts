import { constant, countPrefixed, optional, u16, type TypeOf } from '../combinators/index.js';
import { definedId, definedIndex, usedIndex, type ExternalMedia } from '../index.js';
import {
  fileFormat,
  resourceKind,
  scaleformTag,
  shortString,
  type FileFormat,
  type ResourceKind,
} from './common.js';

const image = {
  format: fileFormat,
  width: u16,
  height: u16,
  exportName: shortString,
};

/** What every external image says of itself. */
interface ImageFields {
  /** Of the file. */
  readonly format: FileFormat;
  /** In pixels. The file is scaled to it. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** The name that the image had in the library, or an empty string. */
  readonly exportName: string;
}

interface ImageFile extends Pick<ImageFields, 'width' | 'height'> {
  readonly fileName?: string;
}

/** An image that is all of its file. */
export const wholeImage = ({ fileName, width, height }: ImageFile): ExternalMedia => ({
  kind: 'bitmap',
  fileName,
  rectangle: { x: 0, y: 0, width, height },
});

/** The older form of DefineExternalImage2. */
export const DefineExternalImage = scaleformTag(
  1001,
  'DefineExternalImage',
  {
    id: definedId,
    ...image,
    fileName: optional(shortString),
  },
  { defines: wholeImage },
);
/** A bitmap whose pixels are in a file that the tag may not name. */
export interface DefineExternalImage extends ImageFields, TypeOf<typeof DefineExternalImage> {
  /** The character's id, for a bitmap fill to name. */
  readonly id: number;
  /** From the movie's folder; it may hold backslashes. Some files end before it. */
  readonly fileName?: string;
}

/** Code 1009 with resource kind 0, which makes its first field a character's id. */
export const DefineExternalImage2 = scaleformTag(
  1009,
  'DefineExternalImage2',
  {
    id: definedId,
    kind: constant(u16, 0),
    ...image,
    fileName: shortString,
  },
  { defines: wholeImage },
);
/** A bitmap whose pixels are in a file beside the movie. */
export interface DefineExternalImage2 extends ImageFields, TypeOf<typeof DefineExternalImage2> {
  /** The character's id, for a bitmap fill to name. */
  readonly id: number;
  /** From the movie's folder; it may hold backslashes. */
  readonly fileName: string;
}

/** Code 1009 with any other resource kind. It defines no character. */
export const DefineExternalAtlas = scaleformTag(
  1009,
  'DefineExternalAtlas',
  {
    index: definedIndex('atlas'),
    kind: resourceKind,
    ...image,
    fileName: shortString,
  },
  { defines: wholeImage, recognizes: (body) => Boolean(body[2] || body[3]) },
);
/** An image file that several bitmaps are packed into. */
export interface DefineExternalAtlas extends ImageFields, TypeOf<typeof DefineExternalAtlas> {
  /** What a DefineSubImage names it by, from 0. It is not a character's id. */
  readonly index: number;
  /** The exporter writes `dynamicFontImage` for packed images. */
  readonly kind: ResourceKind;
  /** From the movie's folder; it may hold backslashes. */
  readonly fileName: string;
}

/** A bitmap that is cut from an atlas. */
export const DefineSubImage = scaleformTag(
  1008,
  'DefineSubImage',
  {
    id: definedId,
    atlas: usedIndex('atlas'),
    left: u16,
    top: u16,
    right: u16,
    bottom: u16,
  },
  {
    defines: ({ left, top, right, bottom }) => ({
      kind: 'bitmap',
      rectangle: { x: left, y: top, width: right - left, height: bottom - top },
    }),
  },
);
/** A rectangle of an atlas, as a character. */
export interface DefineSubImage extends TypeOf<typeof DefineSubImage> {
  /** The character's id, for a bitmap fill to name. */
  readonly id: number;
  /** The `index` of a DefineExternalAtlas. */
  readonly atlas: number;
  /** The first column, in pixels. */
  readonly left: number;
  /** The first row, in pixels. */
  readonly top: number;
  /** The column after the last, in pixels. */
  readonly right: number;
  /** The row after the last, in pixels. */
  readonly bottom: number;
}

/** A gradient that was drawn ahead of time. Shapes keep their gradient fills, and do not name it. */
export const DefineExternalGradient = scaleformTag(
  1003,
  'DefineExternalGradient',
  {
    index: definedIndex('gradient'),
    format: fileFormat,
    size: u16,
    fileName: shortString,
  },
  { defines: ({ fileName }) => ({ kind: 'bitmap', fileName }) },
);
/** The image file of a gradient. */
export interface DefineExternalGradient extends TypeOf<typeof DefineExternalGradient> {
  /** The gradient's number, from 0. It is not a character's id. */
  readonly index: number;
  /** Of the file. */
  readonly format: FileFormat;
  /** Of the image, in pixels. */
  readonly size: number;
  /** From the movie's folder. Two gradients may share one file. */
  readonly fileName: string;
}

/** A table that goes with the DefineExternalGradient tags. */
export const DefineGradientMap = scaleformTag(1004, 'DefineGradientMap', {
  indexes: countPrefixed(u16, u16),
});
/** A list of gradients by number. */
export interface DefineGradientMap extends TypeOf<typeof DefineGradientMap> {
  /** Numbers of gradients, not ids of characters. */
  readonly indexes: readonly number[];
}
