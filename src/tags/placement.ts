import {
  bit,
  bool8,
  defaultAtEnd,
  flag,
  optional,
  reserved,
  rest,
  u16,
  ubN,
  when,
  type TypeOf,
  type Typed,
} from '../combinators/index.js';
import { ColorTransform, RgbTransform, Rgba } from '../records/color.js';
import { usedId } from '../records/context.js';
import { BlendMode, filters } from '../records/filters.js';
import { Matrix } from '../records/geometry.js';
import { lastString } from '../records/strings.js';
import { clipActionFields, type ClipAction } from './clip-actions.js';
import { tag } from './tag.js';

const flags = {
  hasClipActions: flag,
  hasClipDepth: flag,
  hasName: flag,
  hasRatio: flag,
  hasColorTransform: flag,
  hasMatrix: flag,
  hasId: flag,
  move: bit,
};

const common = {
  id: when('hasId', usedId),
  matrix: when('hasMatrix', Matrix),
  colorTransform: when('hasColorTransform', ColorTransform),
  ratio: when('hasRatio', u16),
  name: when('hasName', lastString),
  clipDepth: when('hasClipDepth', u16),
};

const place3 = {
  ...flags,
  reserved: reserved(ubN(1)),
  hasBackground: flag,
  hasVisible: flag,
  hasImage: bit,
  hasClassName: flag,
  hasCacheAsBitmap: flag,
  hasBlendMode: flag,
  hasFilters: flag,
  depth: u16,
  // The specification also expects a name when hasImage and hasId are set; files have none.
  className: when('hasClassName', lastString),
  ...common,
  filters: when('hasFilters', filters),
  blendMode: when('hasBlendMode', BlendMode),
  cacheAsBitmap: when('hasCacheAsBitmap', defaultAtEnd(bool8, true)),
  visible: when('hasVisible', bool8),
  background: when('hasBackground', Rgba),
  ...clipActionFields,
};

type WithHandlers<Placed, CustomAction extends Typed> = Omit<Placed, 'clipActions'> & {
  readonly clipActions?: readonly ClipAction<CustomAction>[];
};

/** Puts a character at a depth. */
export const PlaceObject = tag(4, 'PlaceObject', {
  id: usedId,
  depth: u16,
  matrix: Matrix,
  colorTransform: optional(RgbTransform),
});
/** The value of {@link PlaceObject}. */
export interface PlaceObject extends TypeOf<typeof PlaceObject> {}

/** Takes a character from a depth. */
export const RemoveObject = tag(5, 'RemoveObject', { id: usedId, depth: u16 });
/** The value of {@link RemoveObject}. */
export interface RemoveObject extends TypeOf<typeof RemoveObject> {}

/** With an `id` alone it places a character; with `move` alone it changes one; with both it replaces. */
export const PlaceObject2 = tag(
  26,
  'PlaceObject2',
  { ...flags, depth: u16, ...common, ...clipActionFields },
  { since: 3 },
);
/** The value of {@link PlaceObject2}. */
export interface PlaceObject2<CustomAction extends Typed = never> extends WithHandlers<
  TypeOf<typeof PlaceObject2>,
  CustomAction
> {}

/** Clears a depth. */
export const RemoveObject2 = tag(28, 'RemoveObject2', { depth: u16 }, { since: 3 });
/** The value of {@link RemoveObject2}. */
export interface RemoveObject2 extends TypeOf<typeof RemoveObject2> {}

/** PlaceObject2 with filters, blending and caching. `hasImage` says that the character is a bitmap. */
export const PlaceObject3 = tag(70, 'PlaceObject3', place3, { since: 8 });
/** The value of {@link PlaceObject3}. */
export interface PlaceObject3<CustomAction extends Typed = never> extends WithHandlers<
  TypeOf<typeof PlaceObject3>,
  CustomAction
> {}

/** PlaceObject3 with `metadata`: one AMF3 value, or no bytes. */
export const PlaceObject4 = tag(94, 'PlaceObject4', { ...place3, metadata: rest }, { since: 19 });
/** The value of {@link PlaceObject4}. */
export interface PlaceObject4<CustomAction extends Typed = never> extends WithHandlers<
  TypeOf<typeof PlaceObject4>,
  CustomAction
> {}
