import { element, lines, svgDocument, type Attributes } from '../../media/extract/svg/markup.js';
import { painted, solid } from '../../media/extract/svg/paints.js';
import { partElements } from '../../media/extract/svg/shape.js';
import type { ColorTransform } from '../../records/color.js';
import type { Rect } from '../../records/geometry.js';
import { bitmapFillOf, stampsOf, type Stamp } from '../art/stamps.js';
import { boxAround, intersection, overlaps, roundedOut } from '../geometry.js';
import { withinReach } from '../scene/growth.js';
import type { Group, Mark, SceneNode } from '../scene/model.js';
import type { Shot } from '../scene/shot.js';
import { isNoTint, onlyFades } from '../tint.js';
import { spend } from '../work.js';
import { blendByHand, blendStyle, isBlendedByHand, type Backdrop } from './blends.js';
import {
  placement,
  region,
  sharingCanvas,
  sharingOutlines,
  use,
  type SharingCanvas,
} from './definitions.js';
import { effectSteps, filterOf, tintStep } from './filters.js';
import { textElement } from './lettering.js';

interface Writer extends Shot {
  readonly canvas: SharingCanvas;
}

/** The attributes that run some steps of a filter on a group, and then tint it. */
const treatment = (
  steps: string,
  tint: ColorTransform,
  box: Rect,
  { canvas }: Writer,
): Attributes =>
  onlyFades(tint)
    ? {
        filter: filterOf(steps, box, canvas),
        opacity: isNoTint(tint) ? undefined : Math.max(tint.alphaMultiplier, 0),
      }
    : { filter: filterOf(steps + tintStep(tint), box, canvas) };

const markElements = (mark: Mark, view: Rect, writer: Writer): readonly string[] => {
  const { canvas, zoom, work } = writer;
  const stamps = stampsOf(mark, zoom);
  spend(
    work,
    stamps.some(({ matrix }) => matrix !== mark.matrix) ? mark.artwork.edgeCount : stamps.length,
  );
  const needsTint = ({ part }: Stamp): boolean => !isNoTint(mark.tint) && !!bitmapFillOf(part);
  // A run of paths under one matrix is defined once, for all the places where it looks the same.
  const runs: {
    readonly transform: string;
    readonly isTinted: boolean;
    readonly paths: string[];
  }[] = [];
  for (const stamp of stamps) {
    const [transform, isTinted, last] = [placement(stamp.matrix), needsTint(stamp), runs.at(-1)];
    if (last?.transform !== transform || last.isTinted || isTinted)
      runs.push({ transform, isTinted, paths: [] });
    runs.at(-1)!.paths.push(...partElements(stamp.part, canvas));
  }
  return runs.flatMap(({ transform, isTinted, paths }) => {
    if (paths.length === 0) return [];
    const placed = use(
      canvas.define((id) => element('g', { id }, paths.join(''))),
      { transform },
    );
    const box = roundedOut(intersection(mark.box, view));
    return [isTinted ? element('g', treatment('', mark.tint, box, writer), placed) : placed];
  });
};

const clipPathOf = (clip: readonly Mark[], { canvas, work }: Writer): string => {
  const paths = clip.flatMap(({ artwork, matrix }) =>
    artwork.parts.flatMap((part) =>
      part.kind === 'fill'
        ? canvas.path(part.data, { transform: placement(matrix), 'clip-rule': part.rule })
        : [],
    ),
  );
  spend(work, paths.length);
  return `url(#${canvas.define((id) => element('clipPath', { id }, paths.join('')))})`;
};

const addGroup = (group: Group, backdrop: Backdrop, writer: Writer): void => {
  const { children, effects, tint, clip, blendMode } = group;
  const box = intersection(
    withinReach(backdrop.box, effects),
    withinReach(boxAround(children), effects),
  );
  const content = nodeElements(children, { elements: [], box, isOpaque: false }, writer);
  if (content.length === 0) return;
  const steps = effects.map((effect) => effectSteps(effect, writer.canvas)).join('');
  const attributes = {
    ...treatment(steps, tint, box, writer),
    'clip-path': clip && clipPathOf(clip, writer),
  };
  const markup = (more?: Attributes): string =>
    element('g', { ...attributes, ...more }, lines(content));
  const shared = (): string =>
    use(
      writer.canvas.define((id) => markup({ id })),
      {},
    );
  if (blendMode === 'add' || blendMode === 'subtract') {
    writer.canvas.warn(
      `the blend mode ${blendMode} needs CSS's plus-lighter, which some SVG viewers lack`,
    );
  }
  if (isBlendedByHand(blendMode)) blendByHand(blendMode, shared(), box, backdrop, writer.canvas);
  else backdrop.elements.push(markup({ style: blendStyle(blendMode) }));
};

const nodeElements = (
  nodes: readonly SceneNode[],
  backdrop: Backdrop,
  writer: Writer,
): string[] => {
  const { elements, box } = backdrop;
  for (const node of nodes) {
    if (!overlaps(node.box, box)) continue;
    if (node.kind === 'group') addGroup(node, backdrop, writer);
    else if (node.kind === 'lettering') elements.push(textElement(node));
    else for (const markup of markElements(node, box, writer)) elements.push(markup);
  }
  return elements;
};

/** One frame as an SVG document. */
export const svgOf = (shot: Shot): string => {
  const { nodes, view, background, bitmaps, version, work } = shot;
  const canvas = sharingOutlines(sharingCanvas(version, bitmaps.pictureOf, work));
  const sheet = background?.alpha
    ? [element('rect', { ...region(view), ...painted('fill', solid(background)) })]
    : [];
  const backdrop = { elements: sheet, box: view, isOpaque: background?.alpha === 255 };
  const content = nodeElements(nodes, backdrop, { ...shot, canvas });
  // Inside a page, blends would otherwise reach the page's own background.
  const picture = element('g', { style: blendStyle('layer') }, lines(content));
  return svgDocument(view, [...canvas.definitions(), picture], 1).markup;
};
