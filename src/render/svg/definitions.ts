import type { Picture } from '../../media/extract/library.js';
import type { Outcome } from '../../media/extract/outcome.js';
import { element, lines, type Attributes } from '../../media/extract/svg/markup.js';
import type { Canvas } from '../../media/extract/svg/paints.js';
import type { Matrix, Rect } from '../../records/geometry.js';
import { cached, type Work } from '../work.js';

/** A canvas on which whatever is defined twice is written once. */
export interface SharingCanvas extends Canvas {
  /** The `defs` element, or nothing if it would be empty. */
  readonly definitions: () => readonly string[];
}

/** A canvas whose paths are all written out in place. */
export const sharingCanvas = (
  version: number,
  pictureOf: (id: number) => Outcome<Picture>,
  work: Work,
): SharingCanvas => {
  const [ids, written] = [new Map<string, string>(), new Array<string>()];
  const define: Canvas['define'] = (definition, given) => {
    const key = given ?? definition('');
    if (!ids.has(key)) {
      ids.set(key, given ?? `d${ids.size}`);
      written.push(definition(ids.get(key)!));
    }
    return ids.get(key)!;
  };
  return {
    version,
    pictureOf,
    define,
    path: (d, attributes) => element('path', { d, ...attributes }),
    warn: (message) => work.warnings.add(message),
    definitions: () => (written.length > 0 ? [element('defs', {}, lines(written))] : []),
  };
};

/** An element that shows a definition. */
export const use = (id: string, attributes: Attributes): string =>
  element('use', { 'xlink:href': `#${id}`, ...attributes });

/** The same canvas, on which each outline is defined once, in however many colours it is painted. */
export const sharingOutlines = (canvas: SharingCanvas): SharingCanvas => {
  const idOf = cached((d: string) => canvas.define((id) => element('path', { id, d })));
  return { ...canvas, path: (data, attributes) => use(idOf(data), attributes) };
};

const factor = (value: number): number => Number(value.toPrecision(6));
const distance = (value: number): number => Number(value.toFixed(3));

/**
 * A matrix to pixels as a `transform`. Its factors can be tiny, so they are rounded to significant
 * digits.
 */
export const placement = ({
  scaleX,
  skew0,
  skew1,
  scaleY,
  translateX,
  translateY,
}: Matrix): string =>
  `matrix(${factor(scaleX)} ${factor(skew0)} ${factor(skew1)} ${factor(scaleY)} ${distance(translateX)} ${distance(translateY)})`;

/** A box as the attributes of a rectangle or a region. */
export const region = ({ xMin, xMax, yMin, yMax }: Rect): Attributes => ({
  x: xMin,
  y: yMin,
  width: xMax - xMin,
  height: yMax - yMin,
});
