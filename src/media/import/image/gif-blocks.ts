import * as c from '../../../combinators/index.js';
import { viewOf } from '../../../combinators/internal.js';
import { concatenate } from '../../../movie/envelope/bytes.js';
import { refusal, type Source } from '../refusal.js';
import type { Size } from './pixels.js';
import { readRecord } from './read-record.js';

const [EXTENSION, FRAME, TRAILER] = [0x21, 0x2c, 0x3b];
const GRAPHIC_CONTROL = 0xf9;

const palette = c.when(
  'hasPalette',
  c.bytes(
    c.computed('the length of a palette', ['paletteBits'], (bits: number) => 3 * 2 ** (bits + 1)),
  ),
);

const pieces = c.terminated(8, c.lengthPrefixed(c.u8, c.rest), { mayEndEarly: true });

const Screen = c.struct({
  signature: c.bytes(6),
  width: c.u16,
  height: c.u16,
  hasPalette: c.flag,
  hints: c.ubN(4),
  paletteBits: c.ubN(3),
  background: c.u8,
  aspect: c.u8,
  palette,
});

const Extension = c.struct({ label: c.u8, pieces });

const Frame = c.struct({
  left: c.u16,
  top: c.u16,
  width: c.u16,
  height: c.u16,
  hasPalette: c.flag,
  interlaced: c.bit,
  hints: c.ubN(3),
  paletteBits: c.ubN(3),
  palette,
  rootBits: c.u8,
  pieces,
});

/** A GIF file up to the end of its first frame. Its size grows to hold that frame, as in browsers. */
export interface Gif extends Size {
  readonly frame: Size & { readonly left: number; readonly top: number };
  readonly interlaced: boolean;
  /** Red, green and blue of each entry. */
  readonly palette: c.Bytes | undefined;
  readonly transparentIndex: number | undefined;
  /** The bits of an index in `codes`, the frame's LZW data. */
  readonly rootBits: number;
  readonly codes: Uint8Array;
  /** Whether the file ends within the frame. */
  readonly isCut: boolean;
  readonly isAnimated: boolean;
}

/** Reads the extensions up to the next frame, if there is one. Stray bytes are skipped. */
const seekFrame = (source: Source, start: number): { at?: number; transparentIndex?: number } => {
  let transparentIndex: number | undefined;
  for (let at = start; at + 1 < source.bytes.length && source.bytes[at] !== TRAILER;) {
    const introducer = source.bytes[at++];
    if (introducer === FRAME) return { at, transparentIndex };
    if (introducer !== EXTENSION) continue;
    const { value, end } = readRecord(Extension, source, at, 'a GIF extension');
    if (value.label === GRAPHIC_CONTROL) {
      const [flags = 0, , , index] = value.pieces[0] ?? [];
      transparentIndex = flags & 1 ? index : undefined;
    }
    at = end;
  }
  return {};
};

const hasFrameAfter = (source: Source, start: number): boolean => {
  try {
    return seekFrame(source, start).at !== undefined;
  } catch {
    // Damage after the first frame does not matter.
    return false;
  }
};

/** Reads the blocks of a GIF file, without decoding its pixels. */
export const readGifBlocks = (source: Source): Gif => {
  const { value: screen, end: start } = readRecord(Screen, source, 0, 'a GIF header');
  const { at, transparentIndex } = seekFrame(source, start);
  if (at === undefined) throw refusal('truncated', 'a GIF frame', 'the end of the file', start);
  const { value: frame, end } = readRecord(Frame, source, at, 'a GIF frame');
  return {
    width: Math.max(screen.width, frame.left + frame.width),
    height: Math.max(screen.height, frame.top + frame.height),
    frame,
    interlaced: frame.interlaced,
    palette: frame.palette ?? screen.palette,
    transparentIndex,
    rootBits: frame.rootBits,
    codes: concatenate(frame.pieces.map(viewOf)),
    isCut: end === source.bytes.length,
    isAnimated: hasFrameAfter(source, end),
  };
};
