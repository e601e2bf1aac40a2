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

const glyphEntry = struct({
  /** The glyph's place in the font's `glyphs`, from 0. It is not a character code. */
  index: ubN(glyphBits),
  /** How far the pen moves to the right after it, in twips. */
  advance: sbN(advanceBits),
});

/** One glyph of a static text. */
export interface GlyphEntry extends TypeOf<typeof glyphEntry> {}
export const GlyphEntry: Codec<GlyphEntry> = glyphEntry;

const textRecord = struct({
  /** A set bit, so that a record without flags does not look like the end of the list. */
  one: reserved(ubN(1), 1),
  reserved: reserved(ubN(3)),
  hasFont: flag,
  hasColor: flag,
  hasY: flag,
  hasX: flag,
  /** The id of the font, from this run on. It comes with `height`. */
  fontId: when('hasFont', usedId),
  /** The colour, from this run on. */
  color: when('hasColor', Color),
  /** Where the run starts, in twips to the right of the text's origin. */
  x: when('hasX', s16),
  /** Where the baseline is, in twips below the text's origin. */
  y: when('hasY', s16),
  /** The font size, in twips. It comes with `fontId`. */
  height: when('hasFont', u16),
  /** Up to 255 glyphs, from left to right. */
  glyphs: countPrefixed(u8, GlyphEntry),
  padding: pad,
});

/**
 * A run of glyphs in one font and colour. What it leaves out carries over from the run before.
 */
export interface TextRecord extends TypeOf<typeof textRecord> {}
export const TextRecord: Codec<TextRecord> = textRecord;
