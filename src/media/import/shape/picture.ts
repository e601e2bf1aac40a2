import { summarize } from '../../../combinators/internal.js';
import { jpegSize } from '../image/jpeg.js';
import { refusal, sourceOf } from '../refusal.js';
import { pattern, type Bitmap } from './paint.js';
import { path } from './path.js';
import { shape, type Picture, type Shape } from './shape.js';

/** Refuses what is not a bitmap tag, such as the `Either` that holds one. */
export const checkedBitmap = (bitmap: Bitmap): Bitmap => {
  if (/^DefineBits(Lossless|JPEG)/.test(bitmap?.type)) return bitmap;
  throw refusal('invalid', 'a bitmap tag', summarize(bitmap?.type ?? bitmap));
};

/** The size of a bitmap, in pixels. */
export const sizeOf = (bitmap: Bitmap): { readonly width: number; readonly height: number } => {
  if ('width' in bitmap) return bitmap;
  // From SWF 8, a JPEG tag may hold a PNG or a GIF instead.
  const source = sourceOf(bitmap.data);
  const { view, text } = source;
  if (text(1, 3) === 'PNG') return { width: view.getUint32(16), height: view.getUint32(20) };
  if (text(0, 3) !== 'GIF') return jpegSize(source);
  return { width: view.getUint16(6, true), height: view.getUint16(8, true) };
};

/** A picture as the rectangle that it is. */
export const shapeOfPicture = ({ bitmap, smoothed }: Picture): Shape => {
  const { width, height } = sizeOf(checkedBitmap(bitmap));
  const fill = pattern(bitmap, { tiled: false, smoothed });
  return shape({ path: path().rectangle(0, 0, width, height), fill });
};
