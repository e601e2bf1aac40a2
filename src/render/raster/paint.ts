// The rasteriser only fills paths. Bitmaps, masks, filters and blends are done here, as the player does them.
import * as E from 'fp-ts/lib/Either.js';
import { quote } from '../../combinators/internal.js';
import { product } from '../../draw/matrix.js';
import { leftOut, showsBitmap } from '../../media/extract/svg/paints.js';
import type { Part } from '../../media/extract/svg/parts.js';
import { determinant, isSmoothed } from '../../media/extract/svg/patterns.js';
import type { BitmapFill, FillStyle } from '../../records/fill-styles.js';
import type { Rect } from '../../records/geometry.js';
import type { Bitmaps } from '../art/bitmaps.js';
import { bitmapFillOf, stampsOf, type Stamp } from '../art/stamps.js';
import {
  areaOf,
  boxAround,
  intersection,
  isEmpty,
  mapBox,
  overlaps,
  roundedOut,
} from '../geometry.js';
import { withinReach } from '../scene/growth.js';
import { markOf } from '../scene/leaves.js';
import type { Group, Lettering, Mark, SceneNode } from '../scene/model.js';
import type { Shot } from '../scene/shot.js';
import { NO_TINT, WHITE } from '../tint.js';
import { cached, checkSize, spend, spendPixels } from '../work.js';
import { sampled } from './bitmap-fill.js';
import { blendOnto, paintOver } from './blends.js';
import { applyEffect } from './effects.js';
import { blankLayer, keepWithin, layerOfPixels, tintLayer, wordsOf, type Layer } from './layer.js';
import { boxed, pathLayer, type Path } from './paths.js';
import type { Rasterizer } from './rasterizer.js';

interface Painter extends Shot {
  readonly rasterizer: Rasterizer;
  readonly bitmapOf: Bitmaps['layerOf'];
}

const WHITE_FILL: FillStyle = { type: 'Solid', color: WHITE };

const inWhite = (part: Part): Part =>
  part.kind === 'fill'
    ? { ...part, style: WHITE_FILL }
    : { ...part, style: { ...part.style, fill: WHITE_FILL } };

const pixelsIn = (box: Rect, target: Layer): Rect => intersection(roundedOut(box), target.box);

const isUprightRectangle = ({ part, matrix }: Stamp): boolean => {
  const { kind, trails, extent } = part;
  const isSide = (from: number, to: number, least: number, most: number): boolean =>
    from === to && (from === least || from === most);
  return (
    kind === 'fill' &&
    !(matrix.skew0 || matrix.skew1) &&
    trails.length === 1 &&
    trails[0]!.length === 4 &&
    trails[0]!.every(
      ({ from, control, to }) =>
        !control &&
        (isSide(from.x, to.x, extent.xMin, extent.xMax) ||
          isSide(from.y, to.y, extent.yMin, extent.yMax)),
    )
  );
};

/** The pixels whose middles are in an upright rectangle, so that bitmaps side by side leave no seam. */
const snapped = (stamp: Stamp): Rect | undefined => {
  const { xMin, xMax, yMin, yMax } = mapBox(stamp.matrix, stamp.part.extent);
  if (xMax - xMin < 1 || yMax - yMin < 1 || !isUprightRectangle(stamp)) return undefined;
  return {
    xMin: Math.round(xMin),
    xMax: Math.round(xMax),
    yMin: Math.round(yMin),
    yMax: Math.round(yMax),
  };
};

const paintBitmap = (
  stamp: Stamp,
  fill: BitmapFill,
  mark: Mark,
  target: Layer,
  painter: Painter,
): void => {
  const { rasterizer, version, work } = painter;
  const matrix = product(fill.matrix, stamp.matrix);
  const rectangle = snapped(stamp);
  const box = pixelsIn(rectangle ?? boxed(stamp, mark.box).box, target);
  if (!showsBitmap(fill) || determinant(matrix) === 0 || isEmpty(box)) return;
  const bitmap = painter.bitmapOf(fill.bitmapId);
  if (E.isLeft(bitmap)) return void work.warnings.add(leftOut(fill.bitmapId, bitmap.left));
  spendPixels(work, areaOf(box) * 4);
  const layer = sampled(
    bitmap.right,
    matrix,
    { ...fill, smoothed: isSmoothed(fill, version) },
    box,
  );
  tintLayer(layer, mark.tint);
  const outline = { ...stamp, part: inWhite(stamp.part), box };
  if (!rectangle) keepWithin(layer, pathLayer([outline], box, rasterizer, work));
  paintOver(layer, target);
};

const coverageOf = (clip: readonly Mark[], box: Rect, { rasterizer, work }: Painter): Layer => {
  const shapes = clip.flatMap(({ artwork, matrix, box }) => {
    spend(work, artwork.edgeCount);
    const fills = artwork.parts.filter(({ kind }) => kind === 'fill');
    return fills.map((part) => boxed({ part: inWhite(part), matrix }, box));
  });
  return pathLayer(shapes, box, rasterizer, work);
};

const paintGroup = (group: Group, target: Layer, painter: Painter): void => {
  const { children, effects, tint, clip, blendMode } = group;
  const { work } = painter;
  const shown = pixelsIn(group.box, target);
  const box = intersection(withinReach(shown, effects), withinReach(boxAround(children), effects));
  if (isEmpty(shown) || isEmpty(box)) return;
  checkSize(work.limits, box.xMax - box.xMin, box.yMax - box.yMin);
  spendPixels(work, areaOf(box) * 4);
  const layer = blankLayer(box);
  paintNodes(children, layer, painter);
  for (const effect of effects) applyEffect(layer, effect, work);
  tintLayer(layer, tint);
  if (clip) keepWithin(layer, coverageOf(clip, box, painter));
  blendOnto(layer, target, blendMode);
};

const glyphMarks = (
  { glyphs, font, matrix, tint }: Lettering,
  { zoom, work }: Painter,
): readonly Mark[] => {
  if (!glyphs)
    work.warnings.add(
      `text in ${quote(font.name)} is not drawn: no file of a system font is given for it`,
    );
  return (glyphs ?? []).map((glyph) => markOf({ ...glyph, tint: NO_TINT }, { matrix, tint }, zoom));
};

/** So many edges make a document of some megabytes. */
const EDGES_PER_CALL = 200_000;

const paintNodes = (nodes: readonly SceneNode[], target: Layer, painter: Painter): void => {
  const { rasterizer, zoom, work } = painter;
  // Paths wait here, so that the rasteriser gets as many at once as it can.
  const waiting: Path[] = [];
  let edges = 0;
  const flush = (): void => {
    const paths = waiting.splice(0);
    const box = pixelsIn(boxAround(paths), target);
    if (!isEmpty(box)) paintOver(pathLayer(paths, box, rasterizer, work), target);
    edges = 0;
  };
  const paintMark = (mark: Mark): void => {
    spend(work, mark.artwork.edgeCount);
    for (const stamp of stampsOf(mark, zoom)) {
      const fill = bitmapFillOf(stamp.part);
      if (fill) {
        flush();
        paintBitmap(stamp, fill, mark, target, painter);
      } else waiting.push(boxed(stamp, mark.box));
    }
    if ((edges += mark.artwork.edgeCount) > EDGES_PER_CALL) flush();
  };
  for (const node of nodes) {
    if (!overlaps(node.box, target.box)) continue;
    if (node.kind === 'mark') paintMark(node);
    else if (node.kind === 'lettering') glyphMarks(node, painter).forEach(paintMark);
    else {
      flush();
      paintGroup(node, target, painter);
    }
  }
  flush();
};

/** One frame as pixels. */
export const paintShot = (shot: Shot, rasterizer: Rasterizer): Layer => {
  const { nodes, view, background, bitmaps, work } = shot;
  checkSize(work.limits, view.xMax, view.yMax);
  const bitmapOf = cached((id: number) => {
    const bitmap = bitmaps.layerOf(id);
    if (E.isRight(bitmap)) spendPixels(work, areaOf(bitmap.right.box) * 16);
    return bitmap;
  });
  const picture = blankLayer(view);
  if (background) {
    const data = Uint8Array.of(background.red, background.green, background.blue, background.alpha);
    wordsOf(picture).fill(wordsOf(layerOfPixels({ width: 1, height: 1, data }))[0]!);
  }
  paintNodes(nodes, picture, { ...shot, rasterizer, bitmapOf });
  return picture;
};
