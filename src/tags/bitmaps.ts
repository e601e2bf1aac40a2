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

// The player finds a bitmap's data by stepping back over a header that it takes to be long.
const longHeader = true;

const lossless = {
  id: definedId,
  format: enumeration(u8, { 3: 'indexed', 4: 'rgb15', 5: 'rgb32' }),
  width: u16,
  height: u16,
  lastIndex: when(is('format', 'indexed'), u8),
  data: rest,
};

const imageAndAlpha = { data: bytes('dataLength'), alpha: rest };

/** A JPEG image without its tables, which are in the movie's JPEGTables. */
export const DefineBits = tag(6, 'DefineBits', { id: definedId, data: rest }, { longHeader });
/** The value of {@link DefineBits}. */
export interface DefineBits extends TypeOf<typeof DefineBits> {}

/** The tables that every DefineBits shares. It may be empty. */
export const JPEGTables = tag(8, 'JPEGTables', { data: rest });
/** The value of {@link JPEGTables}. */
export interface JPEGTables extends TypeOf<typeof JPEGTables> {}

/** Opaque pixels. `data` is a zlib stream of the palette, if any, then rows padded to 4 bytes. */
export const DefineBitsLossless = tag(20, 'DefineBitsLossless', lossless, { since: 2, longHeader });
/** The value of {@link DefineBitsLossless}. */
export interface DefineBitsLossless extends TypeOf<typeof DefineBitsLossless> {}

/** A whole JPEG image or, from SWF 8, a PNG or GIF. */
export const DefineBitsJPEG2 = tag(
  21,
  'DefineBitsJPEG2',
  { id: definedId, data: rest },
  { since: 2, longHeader },
);
/** The value of {@link DefineBitsJPEG2}. */
export interface DefineBitsJPEG2 extends TypeOf<typeof DefineBitsJPEG2> {}

/** DefineBitsJPEG2 with `alpha`: a zlib stream of one byte a pixel, or nothing. */
export const DefineBitsJPEG3 = tag(
  35,
  'DefineBitsJPEG3',
  { id: definedId, dataLength: count(u32), ...imageAndAlpha },
  { since: 3, longHeader },
);
/** The value of {@link DefineBitsJPEG3}. */
export interface DefineBitsJPEG3 extends TypeOf<typeof DefineBitsJPEG3> {}

/** DefineBitsLossless with alpha, by which the colours are premultiplied. */
export const DefineBitsLossless2 = tag(36, 'DefineBitsLossless2', lossless, {
  since: 3,
  longHeader,
});
/** The value of {@link DefineBitsLossless2}. */
export interface DefineBitsLossless2 extends TypeOf<typeof DefineBitsLossless2> {}

/** DefineBitsJPEG3 with the strength of a deblocking filter. */
export const DefineBitsJPEG4 = tag(
  90,
  'DefineBitsJPEG4',
  { id: definedId, dataLength: count(u32), deblocking: fixed8, ...imageAndAlpha },
  { since: 10, longHeader },
);
/** The value of {@link DefineBitsJPEG4}. */
export interface DefineBitsJPEG4 extends TypeOf<typeof DefineBitsJPEG4> {}
