import * as E from 'fp-ts/lib/Either.js';
import { isBytes, type CodecError } from '../../combinators/index.js';
import { property, summarize, viewOf } from '../../combinators/internal.js';
import { attempt, failure, type Outcome } from '../../media/extract/outcome.js';
import type { RgbaPixels } from '../../media/import/image/pixels.js';
import { refusal, refuse } from '../../movie/edit/errors.js';
import { CodecException } from '../../movie/or-throw.js';

/** Checks what a caller gives as pixels. */
export const checkedPixels = (pixels: RgbaPixels): Outcome<RgbaPixels> => {
  const data = property(pixels, 'data');
  const isImage =
    (isBytes(data) || data instanceof Uint8ClampedArray) &&
    [pixels.width, pixels.height].every((length) => Number.isInteger(length) && length > 0) &&
    data.length === pixels.width * pixels.height * 4;
  if (isImage) return E.right(pixels);
  return failure(
    'invalid',
    'a width, a height, and four bytes of data for each pixel',
    summarize(pixels),
  );
};

/** The bytes of some pixels, for reading only. */
export const bytesOf = ({ data }: RgbaPixels): Uint8Array =>
  data instanceof Uint8ClampedArray
    ? new Uint8Array(data.buffer, data.byteOffset, data.length)
    : viewOf(data);

/** The value of an outcome, inside `writing`. */
export const orRefuse = <A>(outcome: Outcome<A>): A =>
  E.isRight(outcome) ? outcome.right : refuse(outcome.left);

/** Makes a file. The caller's frames may be made as they are asked for, and fail through `orThrow`. */
export const writing = <A>(work: () => A): E.Either<CodecError, A> =>
  attempt('pictures', () => {
    try {
      return E.right(work());
    } catch (thrown) {
      if (!(thrown instanceof CodecException)) throw thrown;
      const { kind, path, offset, expected, found, message } = thrown;
      return E.left({ kind, path, offset, expected, found, message });
    }
  });

/** The frames of an animation, each checked as it is reached. They must be of one size, and at least one. */
export function* checkedFrames(frames: Iterable<RgbaPixels>): Generator<RgbaPixels> {
  let [size, index] = ['', 0];
  for (const frame of frames) {
    const { width, height } = orRefuse(checkedPixels(frame));
    const own = `${width} by ${height} pixels`;
    if (own !== (size ||= own))
      refuse(refusal('invalid', [index], `${size}, as the first frame has`, own));
    yield frame;
    index++;
  }
  if (index === 0) refuse(refusal('invalid', [], 'at least one frame', 'none'));
}

/** How fast an animated file plays. */
export interface AnimatedFileOptions {
  /** Frames a second, from 0.01 to 1,000. */
  readonly frameRate: number;
}

/** The frame rate of some options. It refuses one out of range. */
export const frameRateOf = (options: AnimatedFileOptions): number => {
  const frameRate = options?.frameRate;
  if (frameRate >= 0.01 && frameRate <= 1000) return frameRate;
  return refuse(refusal('range', [], 'a frameRate from 0.01 to 1000', summarize(frameRate)));
};
