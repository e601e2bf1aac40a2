import type { Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError } from '../combinators/index.js';
import { attempt, inRange } from '../media/import/refusal.js';
import type { Shape } from '../media/import/shape/shape.js';
import { TWIPS } from '../media/import/shape/units.js';
import type { Page } from '../media/import/svg/page.js';
import { readSvg, type Placement, type SvgOptions } from '../media/import/svg/read.js';
import { chain, fitted, zoom } from '../media/import/svg/transforms.js';

/** Options for `shapeFromSvg`. */
export interface ShapeFromSvgOptions extends SvgOptions {
  /** The width to scale the page to, in pixels. With a `height` too, it is centred in that box. */
  readonly width?: number;
  /** The height to scale the page to, in pixels. */
  readonly height?: number;
}

const placed =
  ({ width, height }: ShapeFromSvgOptions = {}) =>
  ({ box }: Page): Placement => {
    if (width === undefined && height === undefined) return { matrix: zoom(TWIPS) };
    const side = (name: string, pixels: number): number =>
      inRange(name, pixels, 1 / TWIPS, 2 ** 22);
    const across = side('a width', width ?? (side('a height', height!) * box.width) / box.height);
    const down = side('a height', height ?? (across * box.height) / box.width);
    return { matrix: chain(fitted(box, { x: 0, y: 0, width: across, height: down }), zoom(TWIPS)) };
  };

/** A whole SVG file as a shape, with the top left corner of its page at the origin. */
export const shapeFromSvg = (
  file: string | Bytes,
  options?: ShapeFromSvgOptions,
): Either<CodecError, Shape> =>
  attempt('an SVG file', () => readSvg(file, placed(options), options));
