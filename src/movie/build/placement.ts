import type { Typed } from '../../combinators/index.js';
import { IDENTITY_COLOR_TRANSFORM, type ColorTransform } from '../../records/color.js';
import { IDENTITY_MATRIX, type Matrix } from '../../records/geometry.js';
import type { PlaceObject2, PlaceObject3, RemoveObject2 } from '../../tags/placement.js';
import type { Given } from '../given.js';

const FROM_PLACE_OBJECT_3 = [
  'filters',
  'blendMode',
  'cacheAsBitmap',
  'visible',
  'background',
  'className',
] as const;

/** How a character is shown. A filter, a blend mode and the like make the tag a PlaceObject3. */
export interface Placement<CustomAction extends Typed = never> extends Pick<
  PlaceObject3<CustomAction>,
  'ratio' | 'name' | 'clipDepth' | 'clipActions' | (typeof FROM_PLACE_OBJECT_3)[number]
> {
  /** The terms left out are those of the identity. */
  readonly matrix?: Partial<Matrix>;
  /** The terms left out are those of the identity. */
  readonly colorTransform?: Partial<ColorTransform>;
}

type Placed<CustomAction extends Typed> = PlaceObject2<CustomAction> | PlaceObject3<CustomAction>;

const placed = <CustomAction extends Typed>(
  head: Pick<PlaceObject2, 'move' | 'depth' | 'id'>,
  { matrix, colorTransform, ...others }: Placement<CustomAction>,
): Placed<CustomAction> => {
  const fields = {
    ...head,
    ...(matrix && { matrix: { ...IDENTITY_MATRIX, ...matrix } }),
    ...(colorTransform && { colorTransform: { ...IDENTITY_COLOR_TRANSFORM, ...colorTransform } }),
    ...others,
  };
  return FROM_PLACE_OBJECT_3.some((key) => others[key] !== undefined)
    ? { type: 'PlaceObject3', hasImage: false, ...fields }
    : { type: 'PlaceObject2', ...fields };
};

/** Puts the character `id` at a free depth. */
export const place = <CustomAction extends Typed = never>(
  id: number,
  depth: number,
  placement: Placement<Given<CustomAction>> = {},
): PlaceObject2<Given<CustomAction>> | PlaceObject3<Given<CustomAction>> =>
  placed<Given<CustomAction>>({ move: false, depth, id }, placement);

/** Changes how the character at a depth is shown. */
export const move = <CustomAction extends Typed = never>(
  depth: number,
  placement: Placement<Given<CustomAction>>,
): PlaceObject2<Given<CustomAction>> | PlaceObject3<Given<CustomAction>> =>
  placed<Given<CustomAction>>({ move: true, depth }, placement);

/** Puts the character `id` in place of the one at a depth, whose matrix and colours it takes over. */
export const replace = <CustomAction extends Typed = never>(
  id: number,
  depth: number,
  placement: Placement<Given<CustomAction>> = {},
): PlaceObject2<Given<CustomAction>> | PlaceObject3<Given<CustomAction>> =>
  placed<Given<CustomAction>>({ move: true, depth, id }, placement);

/** Clears a depth. */
export const remove = (depth: number): RemoveObject2 => ({ type: 'RemoveObject2', depth });
