import { grown } from '../../media/extract/svg/edges.js';
import { TWIPS_PER_PIXEL } from '../../media/extract/svg/markup.js';
import type { AnyLineStyle, Part, StrokePart } from '../../media/extract/svg/parts.js';
import type { ColorTransform } from '../../records/color.js';
import type { BitmapFill } from '../../records/fill-styles.js';
import type { Matrix, Rect } from '../../records/geometry.js';
import { mapBox, mapPoint, scaling, union } from '../geometry.js';
import { tintColor, tintFill } from '../tint.js';
import type { Artwork } from './artwork.js';
import { warped } from './warp.js';

/** Some artwork in a place, and in its colours there. */
export interface Piece {
  readonly artwork: Artwork;
  readonly matrix: Matrix;
  readonly tint: ColorTransform;
}

/** One path, ready to paint: only a bitmap's pixels still lack their tint. */
export interface Stamp {
  readonly part: Part;
  /** To the pixels of the picture. */
  readonly matrix: Matrix;
}

/** How many pixels wide a line is under a matrix. The player draws none thinner than one. */
const widthOnScreen = (style: AnyLineStyle, matrix: Matrix, zoom: number): number => {
  const across = Math.abs(matrix.scaleX + matrix.skew1);
  const down = Math.abs(matrix.skew0 + matrix.scaleY);
  const withoutH = style.noVScale ? zoom / TWIPS_PER_PIXEL : down;
  const withH = style.noVScale ? across : Math.sqrt((across * across + down * down) / 2);
  return Math.max(style.width * (style.noHScale ? withoutH : withH), 1);
};

/** The box around what some artwork paints under a matrix to pixels. */
export const paintedBox = (artwork: Artwork, matrix: Matrix, zoom: number): Rect =>
  artwork.pens.reduce(
    (box, pen) =>
      union(box, grown(mapBox(matrix, artwork.lineExtent), widthOnScreen(pen, matrix, zoom) / 2)),
    mapBox(matrix, artwork.inked),
  );

/** The factor of a matrix that keeps circles round, to within a hundredth. */
const evenScale = ({ scaleX, scaleY, skew0, skew1 }: Matrix): number | undefined => {
  const turning = Math.hypot(scaleX + scaleY, skew0 - skew1) / 2;
  const mirroring = Math.hypot(scaleX - scaleY, skew0 + skew1) / 2;
  const scale = Math.max(turning, mirroring);
  return Math.min(turning, mirroring) < scale / 100 ? scale : undefined;
};

const withWidth = <P extends Part>(part: P, width: number): P => ({
  ...part,
  style: { ...part.style, width: Number(width.toPrecision(5)) },
});

const lineStamp = (part: StrokePart, matrix: Matrix, zoom: number): Stamp => {
  const [width, scale] = [widthOnScreen(part.style, matrix, zoom), evenScale(matrix)];
  if (scale) return { part: withWidth(part, width / scale), matrix };
  // The player's pen stays round where SVG's would be squashed, so the points are moved instead.
  const toTwips = {
    ...scaling(matrix.scaleX * TWIPS_PER_PIXEL, matrix.scaleY * TWIPS_PER_PIXEL),
    skew0: matrix.skew0 * TWIPS_PER_PIXEL,
    skew1: matrix.skew1 * TWIPS_PER_PIXEL,
  };
  const moved = warped(part, (point) => mapPoint(toTwips, point), toTwips);
  const pixel = 1 / TWIPS_PER_PIXEL;
  return {
    part: withWidth(moved, width * TWIPS_PER_PIXEL),
    matrix: scaling(pixel, pixel, matrix.translateX, matrix.translateY),
  };
};

/** The paths of a piece whose matrix leads to pixels. */
export const stampsOf = ({ artwork, matrix, tint }: Piece, zoom: number): readonly Stamp[] =>
  artwork.parts.map((part) => {
    if (part.kind === 'fill')
      return { part: { ...part, style: tintFill(part.style, tint) }, matrix };
    const { color, fill } = part.style;
    const tinted = { color: color && tintColor(color, tint), fill: fill && tintFill(fill, tint) };
    return lineStamp({ ...part, style: { ...part.style, ...tinted } }, matrix, zoom);
  });

/** The bitmap that a part is painted with, if any. */
export const bitmapFillOf = (part: Part): BitmapFill | undefined => {
  const fill = part.kind === 'fill' ? part.style : part.style.fill;
  return fill?.type === 'Bitmap' ? fill : undefined;
};
