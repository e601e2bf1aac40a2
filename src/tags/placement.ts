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
  /** Changes the object that is already at `depth`. With an `id` too, it swaps its character. */
  move: bit,
};

const common = {
  /** The id of the character to place. Without it, the one at `depth` stays. */
  id: when('hasId', usedId),
  /** The object's position, scale and rotation in its parent. */
  matrix: when('hasMatrix', Matrix),
  /** Tints or fades the object. */
  colorTransform: when('hasColorTransform', ColorTransform),
  /** How far a morph has come, from 0 to 65535. For a video, the frame to show. */
  ratio: when('hasRatio', u16),
  /** The instance name, by which scripts find the object. */
  name: when('hasName', lastString),
  /** Makes the object a mask: it is not painted, and clips the depths above it up to this one. */
  clipDepth: when('hasClipDepth', u16),
};

const place3 = {
  ...flags,
  reserved: reserved(ubN(1)),
  hasBackground: flag,
  hasVisible: flag,
  /** The character is a bitmap. The encoder does not work it out. */
  hasImage: bit,
  hasClassName: flag,
  hasCacheAsBitmap: flag,
  hasBlendMode: flag,
  hasFilters: flag,
  /** The layer, which holds one object. A higher depth is painted over a lower one. */
  depth: u16,
  // The specification also expects a name when hasImage and hasId are set; files have none.
  /** The ActionScript 3 class to make the object from, in place of an `id`. */
  className: when('hasClassName', lastString),
  ...common,
  /** Effects such as shadows and blurs, applied in order. */
  filters: when('hasFilters', filters),
  /** How the object mixes with what is behind it. */
  blendMode: when('hasBlendMode', BlendMode),
  /** The player paints the object once and reuses the pixels. */
  cacheAsBitmap: when('hasCacheAsBitmap', defaultAtEnd(bool8, true)),
  /** False hides the object. It needs SWF 11. */
  visible: when('hasVisible', bool8),
  /** An opaque colour that fills the object's bounds, behind it. It needs SWF 11. */
  background: when('hasBackground', Rgba),
  ...clipActionFields,
};

type WithHandlers<Placed, CustomAction extends Typed> = Omit<Placed, 'clipActions'> & {
  /** Scripts that run on events of a placed sprite, as `onClipEvent` writes them. */
  readonly clipActions?: readonly ClipAction<CustomAction>[];
};

/** Puts a character at a depth. */
export const PlaceObject = tag(4, 'PlaceObject', {
  /** The id of the character to place. */
  id: usedId,
  /** The layer, which holds one object. A higher depth is painted over a lower one. */
  depth: u16,
  /** The object's position, scale and rotation in its parent. */
  matrix: Matrix,
  /** Tints or fades the object. */
  colorTransform: optional(RgbTransform),
});
export interface PlaceObject extends TypeOf<typeof PlaceObject> {}

/** Takes a character from a depth. */
export const RemoveObject = tag(5, 'RemoveObject', {
  /** The id of the character that is there. */
  id: usedId,
  /** The layer to clear. */
  depth: u16,
});
export interface RemoveObject extends TypeOf<typeof RemoveObject> {}

/**
 * Puts a character at a depth (`id` alone), changes the object there (`move` alone), or swaps that
 * object's character (both).
 */
export const PlaceObject2 = tag(
  26,
  'PlaceObject2',
  {
    ...flags,
    /** The layer, which holds one object. A higher depth is painted over a lower one. */
    depth: u16,
    ...common,
    ...clipActionFields,
  },
  { since: 3 },
);
export interface PlaceObject2<CustomAction extends Typed = never> extends WithHandlers<
  TypeOf<typeof PlaceObject2>,
  CustomAction
> {}

/** Clears a depth. */
export const RemoveObject2 = tag(
  28,
  'RemoveObject2',
  {
    /** The layer to clear. */
    depth: u16,
  },
  { since: 3 },
);
export interface RemoveObject2 extends TypeOf<typeof RemoveObject2> {}

/** PlaceObject2 with filters, blending and caching. */
export const PlaceObject3 = tag(70, 'PlaceObject3', place3, { since: 8 });
export interface PlaceObject3<CustomAction extends Typed = never> extends WithHandlers<
  TypeOf<typeof PlaceObject3>,
  CustomAction
> {}

/** PlaceObject3 with data for scripts. */
export const PlaceObject4 = tag(
  94,
  'PlaceObject4',
  {
    ...place3,
    /** Data for scripts: one value in ActionScript's AMF3 format, or no bytes. */
    metadata: rest,
  },
  { since: 19 },
);
export interface PlaceObject4<CustomAction extends Typed = never> extends WithHandlers<
  TypeOf<typeof PlaceObject4>,
  CustomAction
> {}
