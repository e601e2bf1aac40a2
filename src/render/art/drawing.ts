import type { ColorTransform } from '../../records/color.js';
import type { Matrix, Rect } from '../../records/geometry.js';
import type { FontRequest, WithWarnings } from '../model.js';
import type { Piece } from './stamps.js';

/** Letters in a system font. An SVG keeps them as text, and pixels are painted from `glyphs`. */
export interface Words {
  readonly text: string;
  readonly font: FontRequest;
  /** The height of the em square. */
  readonly size: number;
  /** Its origin is where the baseline starts. */
  readonly matrix: Matrix;
  /** Turns white into their colour. */
  readonly tint: ColorTransform;
  /** From the origin to the end of the last letter, and from ascent to descent. */
  readonly extent: Rect;
  /** Placed from the same origin. Absent if no file of the font is given, so that `extent` is a guess. */
  readonly glyphs: readonly Piece[] | undefined;
}

/** What one character shows, in its own twips. */
export interface Drawing extends WithWarnings {
  /** As its tag declares them. They need not hold the pieces. */
  readonly bounds: Rect;
  /** Painted first, and not clipped. */
  readonly backdrop?: readonly Piece[];
  readonly pieces: readonly (Piece | Words)[];
  /** What the pieces are cut to. */
  readonly clip?: Rect;
}
