import {
  countPrefixed,
  flag,
  pad,
  reserved,
  runningWidth,
  s16,
  sbN,
  struct,
  u16,
  u8,
  ubN,
  when,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { Color } from './color.js';
import { usedId } from './context.js';

/** The widths of the glyph entries of one static text. */
export const [glyphBits, advanceBits] = [
  runningWidth('swf.glyphBits', 32),
  runningWidth('swf.advanceBits', 32),
];

const glyphEntry = struct({ index: ubN(glyphBits), advance: sbN(advanceBits) });

/** A glyph by its index in the font, and how far the pen moves after it, in twips. */
export interface GlyphEntry extends TypeOf<typeof glyphEntry> {}
/** The codec of {@link GlyphEntry}. */
export const GlyphEntry: Codec<GlyphEntry> = glyphEntry;

const textRecord = struct({
  one: reserved(ubN(1), 1),
  reserved: reserved(ubN(3)),
  hasFont: flag,
  hasColor: flag,
  hasY: flag,
  hasX: flag,
  fontId: when('hasFont', usedId),
  color: when('hasColor', Color),
  x: when('hasX', s16),
  y: when('hasY', s16),
  height: when('hasFont', u16),
  glyphs: countPrefixed(u8, GlyphEntry),
  padding: pad,
});

/** A run of glyphs. What it leaves out carries over; `fontId` and `height` come together. */
export interface TextRecord extends TypeOf<typeof textRecord> {}
/** The codec of {@link TextRecord}. */
export const TextRecord: Codec<TextRecord> = textRecord;
