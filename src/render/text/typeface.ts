import type { Artwork } from '../art/artwork.js';
import type { FontRequest } from '../model.js';

/** A letter of a typeface. */
export interface Glyph {
  /** Absent in a system font whose file is not given. */
  readonly artwork: Artwork | undefined;
  readonly advance: number;
}

/** What it takes to lay text out. Its lengths are in its own units. */
export interface Typeface {
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  /** Nothing if it lacks the letter. */
  readonly glyphFor: (letter: string) => Glyph | undefined;
  /** What is added to the advance of `left` when `right` follows it. */
  readonly kerning: (left: string, right: string) => number;
  /** What was asked of the system, if it is not a font of the movie. */
  readonly system?: FontRequest;
  /** What messages call it. */
  readonly title: string;
}
