import {
  bytes,
  count,
  enumeration,
  fixed8,
  is,
  rest,
  u16,
  u32,
  u8,
  when,
  type TypeOf,
} from '../combinators/index.js';
import { definedId } from '../records/context.js';
import { tag } from './tag.js';

// Always the long header: the player assumes one when it works out where a bitmap's data starts.
const longHeader = true;

const lossless = {
  /** The id that this tag gives the bitmap. */
  id: definedId,
  /** How pixels are stored: as indexes into a palette, in 15 bits, or in 32 bits as ARGB. */
  format: enumeration(u8, { 3: 'indexed', 4: 'rgb15', 5: 'rgb32' }),
  /** The width, in pixels. */
  width: u16,
  /** The height, in pixels. */
  height: u16,
  /** The number of colours in the palette, less one. */
  lastIndex: when(is('format', 'indexed'), u8),
  /** A zlib stream of the palette, if any, then the rows from the top, each padded to 4 bytes. */
  data: rest,
};

const imageAndAlpha = {
  /** The image file: JPEG or, from SWF 8, PNG or GIF. */
  data: bytes('dataLength'),
  /** The opacity of a JPEG image: a zlib stream of one byte a pixel. It may be empty. */
  alpha: rest,
};

/** A JPEG image without its tables, which are in the movie's JPEGTables. */
export const DefineBits = tag(
  6,
  'DefineBits',
  {
    /** The id that this tag gives the bitmap. */
    id: definedId,
    /** A JPEG stream without its quantization and Huffman tables. */
    data: rest,
  },
  { longHeader },
);
export interface DefineBits extends TypeOf<typeof DefineBits> {}

/** The JPEG tables that every DefineBits of the movie shares. */
export const JPEGTables = tag(8, 'JPEGTables', {
  /** A JPEG stream of quantization and Huffman tables alone. It may be empty. */
  data: rest,
});
export interface JPEGTables extends TypeOf<typeof JPEGTables> {}

/** An opaque bitmap, compressed without loss. */
export const DefineBitsLossless = tag(20, 'DefineBitsLossless', lossless, { since: 2, longHeader });
export interface DefineBitsLossless extends TypeOf<typeof DefineBitsLossless> {}

/** A whole JPEG image or, from SWF 8, a PNG or GIF. */
export const DefineBitsJPEG2 = tag(
  21,
  'DefineBitsJPEG2',
  {
    /** The id that this tag gives the bitmap. */
    id: definedId,
    /** The image file: JPEG or, from SWF 8, PNG or GIF. */
    data: rest,
  },
  { since: 2, longHeader },
);
export interface DefineBitsJPEG2 extends TypeOf<typeof DefineBitsJPEG2> {}

/** DefineBitsJPEG2 with an alpha channel beside the image. */
export const DefineBitsJPEG3 = tag(
  35,
  'DefineBitsJPEG3',
  {
    /** The id that this tag gives the bitmap. */
    id: definedId,
    dataLength: count(u32),
    ...imageAndAlpha,
  },
  { since: 3, longHeader },
);
export interface DefineBitsJPEG3 extends TypeOf<typeof DefineBitsJPEG3> {}

/** DefineBitsLossless with alpha, by which the colours are premultiplied. */
export const DefineBitsLossless2 = tag(36, 'DefineBitsLossless2', lossless, {
  since: 3,
  longHeader,
});
export interface DefineBitsLossless2 extends TypeOf<typeof DefineBitsLossless2> {}

/** DefineBitsJPEG3 with the strength of a deblocking filter. */
export const DefineBitsJPEG4 = tag(
  90,
  'DefineBitsJPEG4',
  {
    /** The id that this tag gives the bitmap. */
    id: definedId,
    dataLength: count(u32),
    /** How strongly the player smooths the edges of JPEG blocks, in steps of 1/256. 0 is off. */
    deblocking: fixed8,
    ...imageAndAlpha,
  },
  { since: 10, longHeader },
);
export interface DefineBitsJPEG4 extends TypeOf<typeof DefineBitsJPEG4> {}
