import {
  enumeration,
  lengthPrefixed,
  paddedText,
  refine,
  u16,
  u8,
  type Codec,
  type Fields,
  type TypeOf,
  type VariantOf,
} from '../combinators/index.js';
import { annotated, tag, type TagAnnotations, type TagCodec, type TagOptions } from '../index.js';

/** Describes a tag that has its meaning only under the signature GFX or CFX. */
export const scaleformTag = <const T extends string, F extends Fields>(
  code: number,
  type: T,
  fields: F,
  { defines, ...options }: TagOptions & TagAnnotations<NoInfer<VariantOf<T, F>>> = {},
): TagCodec<VariantOf<T, F>> =>
  annotated(tag(code, type, fields, options), { defines, scaleformOnly: true });

/** Text of up to 255 bytes, behind its length. */
export const shortString: Codec<string> = lengthPrefixed(u8, paddedText);

const formats = enumeration(u16, {
  0: 'default',
  10: 'jpeg',
  11: 'png',
  12: 'gif',
  13: 'tga',
  14: 'dds',
  15: 'hdr',
  16: 'bmp',
  17: 'dib',
  18: 'pfm',
  19: 'tiff',
  20: 'wav',
  21: 'pvr',
  22: 'etc',
  23: 'sif',
  24: 'gxt',
  25: 'gtx',
});

/** The format of a file beside the movie, or its number if it has no name. */
export type FileFormat = TypeOf<typeof formats>;
/** Two bytes that give a {@link FileFormat}. */
export const fileFormat: Codec<FileFormat> = formats;

const kinds = enumeration(u16, {
  1: 'internalConstant',
  5: 'gradientImage',
  6: 'fontImage',
  9: 'dynamicFontImage',
});

/**
 * The kind of an image that is not a character. Each kind has its own indexes. An unknown one is a
 * number.
 */
export type ResourceKind = TypeOf<typeof kinds>;
/** Kind 0 is refused: it would make the index in front of it a character's id. */
export const resourceKind: Codec<ResourceKind> = refine(
  kinds,
  (kind) => kind !== 0,
  'a kind other than 0, which is for characters',
);
