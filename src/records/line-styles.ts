import {
  bit,
  enumeration,
  flag,
  is,
  not,
  reserved,
  struct,
  u16,
  ubN,
  ufixed8,
  when,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { Color, Rgba } from './color.js';
import { FillStyle } from './fill-styles.js';

const lineStyle = struct({
  /** The line's thickness, in twips. */
  width: u16,
  /** The line's colour. */
  color: Color,
});

/** A line of DefineShape 1 to 3, with round caps and joins. */
export interface LineStyle extends TypeOf<typeof lineStyle> {}
export const LineStyle: Codec<LineStyle> = lineStyle;

const cap = enumeration(ubN(2), ['round', 'none', 'square']);

/** The caps, join and scaling of a line from SWF 8 on. */
export const lineFlags = {
  /** The shape of the line's start. `none` ends it flat, at its last point. */
  startCap: cap,
  /** The shape of its corners. */
  join: enumeration(ubN(2), ['round', 'bevel', 'miter']),
  hasFill: flag,
  /** Scaling the shape along x leaves the thickness as it is. */
  noHScale: bit,
  /** Scaling the shape along y leaves the thickness as it is. */
  noVScale: bit,
  /** The line's points are moved to whole pixels, to keep it sharp. */
  pixelHinting: bit,
  reserved: reserved(ubN(5)),
  /** A path that ends where it began gets two caps there, instead of a join. */
  noClose: bit,
  /** The shape of the line's end. `none` ends it flat, at its last point. */
  endCap: cap,
  /** How far a `miter` corner may stick out before it is cut off, as a multiple of the width. */
  miterLimit: when(is('join', 'miter'), ufixed8),
};

const lineStyle2 = struct({
  /** The line's thickness, in twips. */
  width: u16,
  ...lineFlags,
  /** What paints the line, in place of a plain colour. */
  fill: when('hasFill', FillStyle),
  /** The line's colour, if it has no `fill`. */
  color: when(not('hasFill'), Rgba),
});

/** A line of DefineShape4. It has either a `fill` or a `color`. */
export interface LineStyle2 extends TypeOf<typeof lineStyle2> {}
export const LineStyle2: Codec<LineStyle2> = lineStyle2;
