import * as E from 'fp-ts/lib/Either.js';
import type { Bytes } from '../../../combinators/index.js';
import { viewOf } from '../../../combinators/internal.js';
import { fieldsOf } from '../../../movie/envelope/bytes.js';
import { readGifBlocks } from '../../import/image/gif-blocks.js';
import { attempt, sourceOf } from '../../import/refusal.js';
import type { Size } from '../budget.js';
import { failure, type Outcome } from '../outcome.js';
import { standardJpeg, type Jpeg } from './jpeg.js';

/** The image file inside a JPEG tag. */
export interface StoredImage extends Jpeg {
  readonly format: 'jpeg' | 'png' | 'gif';
}

const STRAY_MARKERS = '\xff\xd9\xff\xd8';
const PNG_HEADER_LENGTH = 24;
const GIF_HEADER_LENGTH = 10;

const startsWith = (bytes: Uint8Array, signature: string): boolean =>
  [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));

/** Finds out what a JPEG tag holds, and how large it says it is. Nothing is decoded. */
export const storedImage = (stored: Bytes, tables: Uint8Array): Outcome<StoredImage> => {
  const whole = viewOf(stored);
  const bytes = whole.subarray(startsWith(whole, STRAY_MARKERS) ? STRAY_MARKERS.length : 0);
  const fields = fieldsOf(bytes);
  const asItIs = (format: 'png' | 'gif', width: number, height: number): Outcome<StoredImage> =>
    E.right({ format, width, height, data: bytes.slice(), warnings: [] });

  if (startsWith(bytes, '\x89PNG\r\n\x1a\n') && bytes.length >= PNG_HEADER_LENGTH) {
    return asItIs('png', fields.getUint32(16), fields.getUint32(20));
  }
  if (startsWith(bytes, 'GIF8') && bytes.length >= GIF_HEADER_LENGTH) {
    const { width, height } = E.getOrElse((): Size => ({
      width: fields.getUint16(6, true),
      height: fields.getUint16(8, true),
    }))(attempt('a GIF image', (): Size => readGifBlocks(sourceOf(bytes))));
    return asItIs('gif', width, height);
  }
  if (startsWith(bytes, '\xff')) {
    return E.map((jpeg: Jpeg): StoredImage => ({ ...jpeg, format: 'jpeg' }))(
      standardJpeg(bytes, tables),
    );
  }
  const expected = 'a JPEG, PNG or GIF image';
  if (startsWith(bytes, 'II\xbc')) return failure('unsupported', expected, 'JPEG XR');
  return failure('invalid', expected, bytes.length === 0 ? 'no data' : 'none of their signatures');
};
