// A camera stores what its sensor saw, and says in EXIF data which way is up. Players ignore that.
import { fieldsOf } from '../../../movie/envelope/bytes.js';
import { bodiesOf, MARKER, type JpegParts } from './jpeg.js';
import type { OwnPixels } from './pixels.js';

const ORIENTATION_TAG = 0x0112;
const SHORT_TYPE = 3;
const HEADER_LENGTH = 8;
const ENTRY_LENGTH = 12;

/** How each orientation but 1 is undone: the stored image is mirrored, and then rows become columns. */
const TURNS = new Map([
  [2, { mirrorX: true, mirrorY: false, transpose: false }],
  [3, { mirrorX: true, mirrorY: true, transpose: false }],
  [4, { mirrorX: false, mirrorY: true, transpose: false }],
  [5, { mirrorX: false, mirrorY: false, transpose: true }],
  [6, { mirrorX: false, mirrorY: true, transpose: true }],
  [7, { mirrorX: true, mirrorY: true, transpose: true }],
  [8, { mirrorX: true, mirrorY: false, transpose: true }],
]);

/** The EXIF data of a JPEG file, as a view of it. It is empty if there is none. */
export const exifOf = (jpeg: JpegParts): Uint8Array =>
  bodiesOf(jpeg, MARKER.exif, 'Exif\0')[0]?.subarray(1) ?? new Uint8Array(0);

/** Where the byte is that holds the orientation, unless the image is upright already. */
export const orientationPlace = (exif: Uint8Array): number | undefined => {
  const byteOrder = String.fromCharCode(...exif.subarray(0, 2));
  if (exif.length < HEADER_LENGTH || (byteOrder !== 'II' && byteOrder !== 'MM')) return undefined;
  const [fields, little] = [fieldsOf(exif), byteOrder === 'II'];
  const directory = fields.getUint32(4, little);
  if (directory + 2 > exif.length) return undefined;
  const end = directory + 2 + fields.getUint16(directory, little) * ENTRY_LENGTH;
  for (
    let at = directory + 2;
    at + ENTRY_LENGTH <= Math.min(end, exif.length);
    at += ENTRY_LENGTH
  ) {
    const [tag, type, value] = [0, 2, 8].map((field) => fields.getUint16(at + field, little));
    if (tag === ORIENTATION_TAG && type === SHORT_TYPE && TURNS.has(value!)) {
      return at + (little ? 8 : 9);
    }
  }
  return undefined;
};

/** Turns pixels as their EXIF data says. If they are upright, it gives the same ones. */
export const upright = (pixels: OwnPixels, exif: Uint8Array): OwnPixels => {
  const place = orientationPlace(exif);
  if (place === undefined) return pixels;
  const { mirrorX, mirrorY, transpose } = TURNS.get(exif[place]!)!;
  const { width, height } = pixels;
  const from = new Uint32Array(pixels.data.buffer, pixels.data.byteOffset, width * height);
  const to = new Uint32Array(from.length);
  for (let y = 0; y < height; y++) {
    const row = (mirrorY ? height - 1 - y : y) * width;
    for (let x = 0; x < width; x++) {
      to[transpose ? x * height + y : y * width + x] = from[row + (mirrorX ? width - 1 - x : x)]!;
    }
  }
  const data = new Uint8Array(to.buffer);
  return transpose ? { width: height, height: width, data } : { width, height, data };
};
