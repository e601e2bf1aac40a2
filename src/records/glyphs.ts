import {
  byWidth,
  defaultAtEnd,
  runningWidth,
  s16,
  struct,
  surplus,
  u16,
  u8,
  type Codec,
  type RunningWidth,
  type TypeOf,
} from '../combinators/index.js';
import { Outline, outlineFields, withStyleWidths } from './shape-records.js';

/** Whether the font around a character code stores it in two bytes (1) or in one (0). */
export const wideCodes: RunningWidth = runningWidth('swf.wideCodes', 1);

/** A character code. One above 255 makes its font store all its codes in two bytes. */
export const characterCode: Codec<number> = byWidth(wideCodes, [u8, u16]);

const kerning = struct({
  /** The character code of the first of the pair. */
  left: characterCode,
  /** The character code of the one that follows it. */
  right: characterCode,
  /** What is added to the first one's advance, in the font's units. Below 0 draws them closer. */
  adjustment: s16,
});

/** A correction to the space between two characters of a font. */
export interface Kerning extends TypeOf<typeof kerning> {}
export const Kerning: Codec<Kerning> = kerning;

/** An outline that fills its place in a font. Some writers give an empty one no bytes at all. */
export const glyph: Codec<Outline> = defaultAtEnd<Outline>(
  withStyleWidths(struct({ ...outlineFields(1), surplus })),
  { records: [] },
);
