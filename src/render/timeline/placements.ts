import { quote } from '../../combinators/internal.js';
import { IDENTITY_MATRIX } from '../../records/geometry.js';
import type { Tag } from '../../tags/model.js';
import type { PlaceObject3 } from '../../tags/placement.js';
import type { Characters } from '../characters.js';
import type { DisplayKind, DisplayObject } from '../model.js';
import { NO_TINT } from '../tint.js';

/** What stands at one depth of a timeline. */
export interface Placement {
  /** Without the frame and the children that depend on its age. */
  readonly object: DisplayObject;
  /** The frame that made it, from 1. */
  readonly since: number;
}

/** The fields of any tag that places or changes an object. */
type Change = Partial<Omit<PlaceObject3, 'type' | 'wire'>> & { readonly depth: number };

const FIRST_VERSION_WITH_VISIBILITY = 11;
const REPLACEABLE: readonly (DisplayKind | undefined)[] = ['shape', 'morphShape', 'text'];

/** An object as it is until a tag says more. */
export const plainObject = (kind: DisplayKind, id: number, depth: number): DisplayObject => ({
  kind,
  id,
  depth,
  matrix: IDENTITY_MATRIX,
  colorTransform: NO_TINT,
  ratio: 0,
  filters: [],
  blendMode: 'normal',
  cacheAsBitmap: false,
  visible: true,
  children: [],
});

const changed = (object: DisplayObject, change: Change, version: number): DisplayObject => {
  const { visible, background }: Partial<Change> =
    version >= FIRST_VERSION_WITH_VISIBILITY ? change : {};
  const { background: old, ...rest } = object;
  const shown = background ?? old;
  return {
    ...rest,
    matrix: change.matrix ?? object.matrix,
    colorTransform: change.colorTransform ?? object.colorTransform,
    ratio: change.ratio ?? object.ratio,
    filters: change.filters ?? object.filters,
    blendMode: change.blendMode ?? object.blendMode,
    cacheAsBitmap: change.cacheAsBitmap ?? object.cacheAsBitmap,
    visible: visible ?? object.visible,
    ...(shown?.alpha && { background: { ...shown, alpha: 255 } }),
  };
};

/** The warning for a character that a timeline places and that cannot be drawn. */
export const notDrawn = (id: number, characters: Characters): string =>
  `character ${id} is not drawn: ${characters.whyNot(id)}`;

const placed = (
  change: Change,
  old: Placement | undefined,
  frame: number,
  characters: Characters,
  warnings: Set<string>,
): Placement | undefined => {
  const { className, depth, name, clipDepth, move } = change;
  const { version } = characters.movie;
  const id = change.id ?? characters.directory.classes.get(className ?? '');
  const kind = id === undefined ? undefined : characters.kindOf(id);
  if (id !== undefined && kind === undefined) warnings.add(notDrawn(id, characters));
  if (id === undefined && className !== undefined && !move) {
    warnings.add(`the class ${quote(className)} is not drawn: it is in another movie`);
  }
  if (move) {
    if (old === undefined) return undefined;
    const swaps = kind === old.object.kind && REPLACEABLE.includes(kind);
    const object = { ...old.object, id: swaps ? id! : old.object.id };
    return { object: changed(object, change, version), since: old.since };
  }
  if (old !== undefined || id === undefined || kind === undefined) return old;
  const object = {
    ...plainObject(kind, id, depth),
    ...(name !== undefined && { name }),
    ...(clipDepth && { clipDepth }),
  };
  return { object: changed(object, change, version), since: frame };
};

/** Does what a tag of some frame says to the objects by depth. It gives false if that is nothing. */
export const applyTag = (
  tag: Tag,
  depths: Map<number, Placement>,
  frame: number,
  characters: Characters,
  warnings: Set<string>,
): boolean => {
  switch (tag.type) {
    case 'RemoveObject':
    case 'RemoveObject2':
      return depths.delete(tag.depth);
    case 'PlaceObject':
    case 'PlaceObject2':
    case 'PlaceObject3':
    case 'PlaceObject4': {
      const placement = placed(tag, depths.get(tag.depth), frame, characters, warnings);
      if (placement) depths.set(tag.depth, placement);
      if ('clipActions' in tag && tag.clipActions?.length && placement) {
        warnings.add(`sprite ${placement.object.id} has event handlers, which are not run`);
      }
      return placement !== undefined;
    }
    case 'Malformed':
      if ([4, 5, 26, 28, 70, 94].includes(tag.code)) {
        warnings.add(`a damaged tag that places or removes is skipped: ${tag.error.message}`);
      }
      return false;
    default:
      return false;
  }
};
