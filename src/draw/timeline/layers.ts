import type { Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { round } from '../../media/import/outline.js';
import { at, inRange, refusal, wholeInRange } from '../../media/import/refusal.js';
import { move, place, remove, type Placement } from '../../movie/build/placement.js';
import { IDENTITY_COLOR_TRANSFORM, type ColorTransform } from '../../records/color.js';
import { storedMatrix } from '../../media/import/shape/matrix.js';
import { checkedDrawable } from './drawable.js';
import type { Animated, Drawable, Layer } from './model.js';

/** The most frames that a timeline has, and the most depths. */
export const MOST = 0xffff;

/** A layer with its depth, and where its description is. */
export interface Track {
  readonly layer: Layer<Typed, Typed>;
  readonly depth: number;
  readonly masks: boolean;
  readonly path: readonly (string | number)[];
}

const asLayer = (entry: Layer<Typed, Typed> | Drawable<Typed, Typed>): Layer<Typed, Typed> =>
  entry?.type === 'Layer' ? entry : { type: 'Layer', content: entry };

/** Gives each layer a depth, and a mask the one just below its layer. */
export const tracksOf = (
  entries: readonly (Layer<Typed, Typed> | Drawable<Typed, Typed>)[],
): Track[] => {
  const tracks = entries.map(asLayer).flatMap((own, index): Omit<Track, 'depth'>[] => {
    const path = ['layers', index];
    if (own.mask === undefined) return [{ layer: own, masks: false, path }];
    const { from = own.from, until = own.until, ...mask } = asLayer(own.mask);
    if (mask.mask !== undefined) {
      at([...path, 'mask'], () => {
        throw refusal('unsupported', 'a mask without a mask of its own', summarize(mask.mask));
      });
    }
    return [
      { layer: { ...mask, from, until }, masks: true, path: [...path, 'mask'] },
      { layer: own, masks: false, path },
    ];
  });
  inRange('a number of layers', tracks.length, 0, MOST);
  return tracks.map((track, index) => ({ ...track, depth: index + 1 }));
};

/** The fewest frames in which a layer fits. */
export const framesNeeded = ({ layer: { from = 0, until }, path }: Track): number =>
  at(path, () => {
    wholeInRange('a first frame', from, 0, MOST - 1);
    return wholeInRange('an end', until ?? from + 1, from + 1, MOST);
  });

const storedColors = (terms: Partial<ColorTransform> = {}, alpha = 1): ColorTransform => {
  const given = { ...IDENTITY_COLOR_TRANSFORM, ...terms };
  const multiplier = (value: number): number =>
    round(inRange('a colour multiplier', value, -63, 63) * 256) / 256;
  const addend = (value: number): number => round(inRange('a colour offset', value, -16383, 16383));
  return {
    redMultiplier: multiplier(given.redMultiplier),
    greenMultiplier: multiplier(given.greenMultiplier),
    blueMultiplier: multiplier(given.blueMultiplier),
    alphaMultiplier: multiplier(given.alphaMultiplier * alpha),
    redOffset: addend(given.redOffset),
    greenOffset: addend(given.greenOffset),
    blueOffset: addend(given.blueOffset),
    alphaOffset: addend(given.alphaOffset),
  };
};

type Sampler = <A>(value: Animated<A>) => A;

const lookOf = (layer: Layer<Typed, Typed>, now: Sampler): Placement => {
  const { matrix, alpha, colorTransform, filters, blendMode } = layer;
  const tinted = alpha !== undefined || colorTransform !== undefined;
  return {
    ...(matrix && { matrix: storedMatrix(now(matrix)) }),
    ...(tinted && { colorTransform: storedColors(now(colorTransform), now(alpha)) }),
    ...(filters && { filters: now(filters) }),
    ...(blendMode !== undefined && { blendMode: now(blendMode) }),
  };
};

const changes = (before: Placement, after: Placement): Placement =>
  Object.fromEntries(
    Object.entries(after).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(Reflect.get(before, key)),
    ),
  );

/** Gives the function that makes a track's tags, to be called for each frame in turn. */
export const trackWriter = (
  { layer, depth, masks, path }: Track,
  length: number,
  idOf: (drawable: Drawable<Typed, Typed>) => number,
): ((frame: number) => Typed[]) => {
  const { from = 0, until = length, name } = layer;
  const fixed = { ...(name !== undefined && { name }), ...(masks && { clipDepth: depth + 1 }) };
  let shown: { readonly id: number; readonly look: Placement } | undefined;

  const tagsAt = (frame: number): Typed[] => {
    const progress = (frame - from) / Math.max(until - from - 1, 1);
    const now: Sampler = (value) =>
      value instanceof Function ? value(progress, frame - from) : value;
    const before = shown;
    const [id, look] = [idOf(checkedDrawable(now(layer.content))), lookOf(layer, now)];
    shown = { id, look };
    // Players swap only shapes in place, so new content is always placed anew.
    if (before?.id !== id) {
      return [...(before ? [remove(depth)] : []), place(id, depth, { ...look, ...fixed })];
    }
    const changed = changes(before.look, look);
    return Object.keys(changed).length > 0 ? [move(depth, changed)] : [];
  };

  return (frame) => {
    if (frame === until) return [remove(depth)];
    return frame < from || frame > until ? [] : at(path, () => tagsAt(frame));
  };
};
