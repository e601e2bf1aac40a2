import type { Either } from 'fp-ts/lib/Either.js';
import * as imported from 'gifenc';
import type { CodecError } from '../../combinators/index.js';
import type { RgbaPixels } from '../../media/import/image/pixels.js';
import { refusal, refuse } from '../../movie/edit/errors.js';
import { checkedFrames, frameRateOf, writing, type AnimatedFileOptions } from './pixels.js';

/** Node sees none of the names of gifenc's CommonJS file, and bundlers may take its ES module. */
const library = (): imported.Gifenc =>
  Object.keys(imported).includes('quantize') ? imported : imported.default;

/** One more entry is the clear one. */
const MOST_COLORS = 255;
const LONGEST_SIDE = 0xffff;
/** In hundredths of a second. Browsers take a shorter delay for a tenth of a second. */
const SHORTEST_DELAY = 2;
const HALF_CLEAR = 128;

/** A palette for some opaque pixels, and the entry of each. It loses nothing if they have few colours. */
const indexed = (rgba: Uint8Array<ArrayBuffer>): { palette: number[][]; indexes: Uint8Array } => {
  const [words, entries] = [new Uint32Array(rgba.buffer), new Map<number, number>()];
  const [palette, indexes] = [new Array<number[]>(), new Uint8Array(words.length)];
  for (let pixel = 0; pixel < words.length && palette.length <= MOST_COLORS; pixel++) {
    if (!entries.has(words[pixel]!)) {
      entries.set(words[pixel]!, palette.push([...rgba.subarray(pixel * 4, pixel * 4 + 3)]) - 1);
    }
    indexes[pixel] = entries.get(words[pixel]!)!;
  }
  if (palette.length <= MOST_COLORS) return { palette, indexes };
  const reduced = library().quantize(rgba, MOST_COLORS);
  return { palette: reduced, indexes: library().applyPalette(rgba, reduced) };
};

const withPalette = ({ data }: RgbaPixels) => {
  const shown = new Uint8Array(data.length);
  let length = 0;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3]! < HALF_CLEAR) continue;
    for (let channel = 0; channel < 3; channel++) shown[length++] = data[at + channel]!;
    shown[length++] = 255;
  }
  const { palette, indexes } = indexed(shown.slice(0, length));
  const all = new Uint8Array(data.length / 4);
  for (let pixel = 0, next = 0; pixel < all.length; pixel++) {
    all[pixel] = data[pixel * 4 + 3]! < HALF_CLEAR ? palette.length : indexes[next++]!;
  }
  return { indexes: all, palette: [...palette, [0, 0, 0]], transparentIndex: palette.length };
};

/**
 * Writes pictures of one size as a GIF that loops. They may be made as they are asked for. A frame gets
 * 255 colours and no half-clear pixels. Above 50 a second, frames are dropped so that it keeps its speed.
 */
export const encodeGif =
  (options: AnimatedFileOptions) =>
  (frames: Iterable<RgbaPixels>): Either<CodecError, Uint8Array<ArrayBuffer>> =>
    writing(() => {
      const [frameRate, encoder] = [frameRateOf(options), library().GIFEncoder()];
      let [count, elapsed] = [0, 0];
      for (const frame of checkedFrames(frames)) {
        const { width, height } = frame;
        if (Math.max(width, height) > LONGEST_SIDE) {
          refuse(
            refusal(
              'range',
              [],
              `a GIF of at most ${LONGEST_SIDE} pixels a side`,
              `${width} by ${height}`,
            ),
          );
        }
        // Each frame's end is rounded, and not its length, so that no error adds up.
        const due = Math.round((++count * 100) / frameRate) - elapsed;
        if (due < SHORTEST_DELAY && count > 1) continue;
        const delay = Math.max(due, SHORTEST_DELAY);
        const { indexes, ...colors } = withPalette(frame);
        encoder.writeFrame(indexes, width, height, {
          ...colors,
          transparent: true,
          delay: delay * 10,
        });
        elapsed += delay;
      }
      encoder.finish();
      return encoder.bytes();
    });
