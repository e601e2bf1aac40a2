// Where two fills meet, antialiasing each on its own lets the background show through as a seam. So,
// as in the player, paths are filled with hard edges on a finer grid, and that is averaged.
import { product } from '../../media/import/shape/matrix.js';
import { failure } from '../../media/extract/outcome.js';
import { element } from '../../media/extract/svg/markup.js';
import type { Part } from '../../media/extract/svg/parts.js';
import { determinant } from '../../media/extract/svg/patterns.js';
import { partElements } from '../../media/extract/svg/shape.js';
import type { Matrix, Rect } from '../../records/geometry.js';
import type { Stamp } from '../art/stamps.js';
import { areaOf, intersection, mapBox, overlaps, scaling } from '../geometry.js';
import { placement, sharingCanvas } from '../svg/definitions.js';
import { WHITE_FILL } from '../tint.js';
import { spendPixels } from '../work.js';
import { blankLayer, wordsOf, type Layer } from './layer.js';
import type { Painter } from './painter.js';
import { paintWith } from './rasterizer.js';

/** A path with the box around what it paints. */
export interface Path extends Stamp {
  readonly box: Rect;
}

/** A path of a shape whose box is known. */
export const boxed = (stamp: Stamp, boxOfShape: Rect): Path => ({
  ...stamp,
  box: stamp.part.kind === 'fill' ? mapBox(stamp.matrix, stamp.part.extent) : boxOfShape,
});

/** A part in opaque white, whose picture is its coverage. */
export const inWhite = (part: Part): Part =>
  part.kind === 'fill'
    ? { ...part, style: WHITE_FILL }
    : { ...part, style: { ...part.style, fill: WHITE_FILL } };

/** Samples to a pixel, each way: the player's 4, or 8 in a small picture, where each pixel counts for more. */
const finenessOf = (view: Rect): number => (areaOf(view) <= 128 * 128 ? 8 : 4);

/** The rasteriser's memory never shrinks, so it gets a large picture in tiles. */
const TILE = 512;
const EVEN_BYTES = 0x00ff00ff;

/** Sums two channels at a time. */
const average = (fine: Uint8Array, fineness: number, tile: Rect, layer: Layer): void => {
  const [samples, pixels] = [
    new Int32Array(fine.buffer, fine.byteOffset, fine.length / 4),
    wordsOf(layer),
  ];
  const width = tile.xMax - tile.xMin;
  const shift = 2 * Math.log2(fineness);
  const half = 0x00010001 << (shift - 1);
  const stride = width * fineness;
  for (let y = tile.yMin; y < tile.yMax; y++) {
    let from = (y - tile.yMin) * fineness * stride;
    const start = (y - layer.box.yMin) * layer.width + tile.xMin - layer.box.xMin;
    for (let to = start; to < start + width; to++, from += fineness) {
      let even = half;
      let odd = half;
      for (let row = from; row < from + fineness * stride; row += stride) {
        for (let at = row; at < row + fineness; at += 2) {
          const a = samples[at]!;
          const b = samples[at + 1]!;
          even += (a & EVEN_BYTES) + (b & EVEN_BYTES);
          odd += ((a >> 8) & EVEN_BYTES) + ((b >> 8) & EVEN_BYTES);
        }
      }
      pixels[to] = ((even >> shift) & EVEN_BYTES) | ((odd << (8 - shift)) & ~EVEN_BYTES);
    }
  }
};

/** resvg skips an element whose own scale is below a 4096th, as that of a small glyph is. */
const SMALL = 1 / 1024;

const transformed = (matrix: Matrix, markup: string): string => {
  if (Math.abs(determinant(matrix)) >= SMALL ** 2)
    return element('g', { transform: placement(matrix) }, markup);
  const inner = element('g', { transform: placement(scaling(SMALL)) }, markup);
  return element('g', { transform: placement(product(scaling(1 / SMALL), matrix)) }, inner);
};

function* tilesOf({ xMin, xMax, yMin, yMax }: Rect): Generator<Rect> {
  for (let y = yMin; y < yMax; y += TILE) {
    for (let x = xMin; x < xMax; x += TILE) {
      yield { xMin: x, xMax: Math.min(x + TILE, xMax), yMin: y, yMax: Math.min(y + TILE, yMax) };
    }
  }
}

/** Paints the part of some paths that lies in a box of whole pixels. None may have a bitmap for paint. */
export const pathLayer = (
  paths: readonly Path[],
  box: Rect,
  { rasterizer, view, work }: Painter,
): Layer => {
  const fineness = finenessOf(view);
  const layer = blankLayer(box);
  for (const tile of tilesOf(box)) {
    const shown = paths.filter((path) => overlaps(path.box, tile));
    if (shown.length === 0) continue;
    const canvas = sharingCanvas(
      0,
      () => failure('missing', 'a colour or a gradient', 'a bitmap'),
      work,
    );
    const groups = shown.map(({ part, matrix, box }) => {
      spendPixels(work, areaOf(intersection(box, tile)));
      return transformed(matrix, partElements(part, canvas).join(''));
    });
    const [width, height] = [tile.xMax - tile.xMin, tile.yMax - tile.yMin];
    const attributes = {
      xmlns: 'http://www.w3.org/2000/svg',
      width: width * fineness,
      height: height * fineness,
      viewBox: `${tile.xMin} ${tile.yMin} ${width} ${height}`,
      'shape-rendering': 'crispEdges',
    };
    const svg = element('svg', attributes, [...canvas.definitions(), ...groups].join(''));
    average(paintWith(rasterizer, svg), fineness, tile, layer);
  }
  return layer;
};
