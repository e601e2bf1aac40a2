// The rasteriser only fills paths. Bitmaps, masks, filters and blends are done here, as the player does them.
import * as E from 'fp-ts/lib/Either.js';
import { quote } from '../../combinators/internal.js';
import type { Rect } from '../../records/geometry.js';
import { bitmapFillOf, stampsOf } from '../art/stamps.js';
import { areaOf, boxAround, intersection, isEmpty, overlaps } from '../geometry.js';
import { withinReach } from '../scene/growth.js';
import { markOf } from '../scene/leaves.js';
import type { Group, Lettering, Mark, SceneNode } from '../scene/model.js';
import type { Shot } from '../scene/shot.js';
import { NO_TINT } from '../tint.js';
import { cached, checkSize, spend, spendPixels } from '../work.js';
import { paintBitmap } from './bitmap-paths.js';
import { blendOnto, paintOver } from './blends.js';
import { applyEffect } from './effects.js';
import {
  blankLayer,
  keepWithin,
  layerOfPixels,
  pixelsIn,
  tintLayer,
  wordsOf,
  type Layer,
} from './layer.js';
import type { Painter } from './painter.js';
import { boxed, inWhite, pathLayer, type Path } from './paths.js';
import type { Rasterizer } from './rasterizer.js';

/** For each pixel, as a multiple of filling it with a colour. */
const [LAYER_COST, DECODING_COST] = [4, 16];

const coverageOf = (clip: readonly Mark[], box: Rect, painter: Painter): Layer => {
  const shapes = clip.flatMap(({ artwork, matrix, box }) => {
    spend(painter.work, artwork.edgeCount);
    const fills = artwork.parts.filter(({ kind }) => kind === 'fill');
    return fills.map((part) => boxed({ part: inWhite(part), matrix }, box));
  });
  return pathLayer(shapes, box, painter);
};

const paintGroup = (group: Group, target: Layer, painter: Painter): void => {
  const { children, effects, tint, clip, blendMode } = group;
  const { work } = painter;
  const shown = pixelsIn(group.box, target);
  const box = intersection(withinReach(shown, effects), withinReach(boxAround(children), effects));
  if (isEmpty(shown) || isEmpty(box)) return;
  checkSize(work.limits, box.xMax - box.xMin, box.yMax - box.yMin);
  spendPixels(work, areaOf(box) * LAYER_COST);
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
  if (glyphs)
    return glyphs.map((glyph) => markOf({ ...glyph, tint: NO_TINT }, { matrix, tint }, zoom));
  const why = 'no file of a system font is given for it';
  work.warnings.add(`text in ${quote(font.name)} is not drawn: ${why}`);
  return [];
};

/** So many edges make a document of some megabytes. */
const EDGES_PER_CALL = 200_000;

const paintNodes = (nodes: readonly SceneNode[], target: Layer, painter: Painter): void => {
  const { zoom, work } = painter;
  // Paths wait here, so that the rasteriser gets as many at once as it can.
  const waiting: Path[] = [];
  let edges = 0;
  const flush = (): void => {
    const paths = waiting.splice(0);
    const box = pixelsIn(boxAround(paths), target);
    if (!isEmpty(box)) paintOver(pathLayer(paths, box, painter), target);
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
    if (E.isRight(bitmap)) spendPixels(work, areaOf(bitmap.right.box) * DECODING_COST);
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
