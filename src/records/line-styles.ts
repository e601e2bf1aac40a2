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

const lineStyle = struct({ width: u16, color: Color });

/** A line of DefineShape 1 to 3, with round caps and joins. The width is in twips. */
export interface LineStyle extends TypeOf<typeof lineStyle> {}
/** The codec of {@link LineStyle}. */
export const LineStyle: Codec<LineStyle> = lineStyle;

const cap = enumeration(ubN(2), ['round', 'none', 'square']);

/** The caps, join and scaling of a line from SWF 8 on. */
export const lineFlags = {
  startCap: cap,
  join: enumeration(ubN(2), ['round', 'bevel', 'miter']),
  hasFill: flag,
  noHScale: bit,
  noVScale: bit,
  pixelHinting: bit,
  reserved: reserved(ubN(5)),
  noClose: bit,
  endCap: cap,
  miterLimit: when(is('join', 'miter'), ufixed8),
};

const lineStyle2 = struct({
  width: u16,
  ...lineFlags,
  fill: when('hasFill', FillStyle),
  color: when(not('hasFill'), Rgba),
});

/** A line of DefineShape4. It has either a `fill` or a `color`. */
export interface LineStyle2 extends TypeOf<typeof lineStyle2> {}
/** The codec of {@link LineStyle2}. */
export const LineStyle2: Codec<LineStyle2> = lineStyle2;
