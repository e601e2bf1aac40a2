import * as E from 'fp-ts/lib/Either.js';
import { concatenate } from '../../../movie/envelope/bytes.js';
import { frameOf, MARKER, splitJpeg } from '../../import/image/jpeg.js';
import { exifOf, orientationPlace } from '../../import/image/orientation.js';
import type { Size } from '../budget.js';
import { failure, type Outcome } from '../outcome.js';

const START = Uint8Array.of(0xff, MARKER.startOfImage);
const END = Uint8Array.of(0xff, MARKER.endOfImage);

const isMetadata = ([, marker = 0]: Uint8Array): boolean =>
  marker >> 4 === 0xe || marker === MARKER.comment;

const hasEnd = (scans: Uint8Array): boolean =>
  scans.findLastIndex((byte, at) => byte === END[1] && scans[at - 1] === END[0]) >= 0;

/** Players ignore an EXIF rotation, so a viewer or an editor must not apply it either. */
const clearRotation = (file: Uint8Array): void => {
  const exif = exifOf(splitJpeg(file));
  const place = orientationPlace(exif);
  if (place !== undefined) exif[place] = 1;
};

/** A JPEG file that any viewer opens. */
export interface Jpeg extends Size {
  readonly data: Uint8Array<ArrayBuffer>;
  readonly warnings: readonly string[];
}

/** Makes one standard file of a tag's JPEG data and the tables that it shares, if any. */
export const standardJpeg = (image: Uint8Array, tables: Uint8Array): Outcome<Jpeg> => {
  const parts = splitJpeg(image);
  const { segments: own, scans } = parts;
  const frame = frameOf(parts);
  if (frame === undefined) return failure('invalid', 'a JPEG image', 'no frame header');
  if (scans === undefined) return failure('truncated', 'a JPEG image', 'only its headers');
  const shared = splitJpeg(tables).segments.filter((segment) => !isMetadata(segment));
  const segments = [...shared, ...own];
  if (!segments.some(([, marker]) => marker === MARKER.quantizationTables)) {
    return failure('missing', 'JPEG tables in the image or in a JPEGTables tag', 'none');
  }
  const whole = hasEnd(scans);
  const data = concatenate([
    START,
    // JFIF and Exif must come first, but in a tag they follow the tables.
    ...segments.filter(isMetadata),
    ...segments.filter((segment) => !isMetadata(segment)),
    scans,
    whole ? new Uint8Array(0) : END,
  ]);
  clearRotation(data);
  // A frame header among the shared tables comes first, and is the one that a decoder takes.
  const { width, height } = frameOf({ segments }) ?? frame;
  const warnings = whole ? [] : ['the JPEG data has no end marker, and may be cut short'];
  return E.right({ width, height, data, warnings });
};
