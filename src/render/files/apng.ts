// An animated PNG is the first frame's PNG, with a chunk that counts the frames, one in front of each
// frame, and the later frames' pixels in numbered chunks of their own.
import type { Either } from 'fp-ts/lib/Either.js';
import * as c from '../../combinators/index.js';
import { viewOf } from '../../combinators/internal.js';
import { crc32 } from '../../media/import/image/png-chunks.js';
import type { RgbaPixels } from '../../media/import/image/pixels.js';
import {
  checkedFrames,
  frameRateOf,
  orRefuse,
  writing,
  type AnimatedFileOptions,
} from './pixels.js';
import { pngOf } from './png.js';

const [u16, u32] = [c.bigEndian(c.u16), c.bigEndian(c.u32)];
const data = <A>(codec: c.Codec<A>) => c.sized('length', codec);

const frameControl = c.struct({
  sequence: u32,
  width: u32,
  height: u32,
  x: c.constant(u32, 0),
  y: c.constant(u32, 0),
  delayNumerator: u16,
  delayDenominator: u16,
  // Each frame replaces all of the one before.
  disposal: c.constant(c.u8, 0),
  blending: c.constant(c.u8, 0),
});

const Body = c.union(c.fixedText(4), {
  IHDR: c.variant('Header', { data: data(c.rest) }),
  acTL: c.variant('Animation', {
    data: data(c.struct({ frames: u32, playsForEver: c.constant(u32, 0) })),
  }),
  fcTL: c.variant('Frame', { data: data(frameControl) }),
  IDAT: c.variant('Pixels', { data: data(c.rest) }),
  fdAT: c.variant('LaterPixels', { data: data(c.struct({ sequence: u32, stream: c.rest })) }),
  IEND: c.variant('End', { data: data(c.rest) }),
});

const Png = c.struct({
  signature: c.constant(c.bigEndian(c.u64), 0x89504e470d0a1a0an),
  chunks: c.repeated(
    c.struct({
      length: c.byteLength(u32),
      body: c.checksummed(Body, u32, (bytes) => crc32(viewOf(bytes))),
    }),
  ),
});

/** One frame's time as a fraction of two 16-bit numbers. A movie's rate is in 256ths, so that is exact. */
const delayOf = (frameRate: number) => {
  const delayNumerator = frameRate < 256 ? 256 : 1;
  return { delayNumerator, delayDenominator: Math.round(frameRate * delayNumerator) };
};

/** Writes pictures of one size as an animated PNG that loops. They may be made as they are asked for. */
export const encodeApng =
  (options: AnimatedFileOptions) =>
  (frames: Iterable<RgbaPixels>): Either<c.CodecError, Uint8Array<ArrayBuffer>> =>
    writing(() => {
      const delay = delayOf(frameRateOf(options));
      const header: c.TypeOf<typeof Body>[] = [];
      const bodies: typeof header = [];
      let [count, sequence] = [0, 0];
      for (const frame of checkedFrames(frames)) {
        const { width, height } = frame;
        bodies.push({ type: 'Frame', data: { sequence: sequence++, width, height, ...delay } });
        for (const { body } of orRefuse(c.decode(Png)(pngOf(frame))).chunks) {
          if (count === 0 && body.type === 'Header') header.push(body);
          if (body.type !== 'Pixels') continue;
          bodies.push(
            count === 0
              ? body
              : { type: 'LaterPixels', data: { sequence: sequence++, stream: body.data } },
          );
        }
        count++;
      }
      header.push({ type: 'Animation', data: { frames: count } });
      bodies.push({ type: 'End', data: new Uint8Array(0) });
      return orRefuse(c.encode(Png)({ chunks: [...header, ...bodies].map((body) => ({ body })) }));
    });
