import type { Actions } from '../../actions/model.js';
import type { Typed } from '../../combinators/index.js';
import type { ShowFrame } from '../../tags/control.js';
import {
  ImportAssets2,
  type ExportAssets,
  type ImportAssets,
  type NamedCharacter,
} from '../../tags/linking.js';
import type { DefineSprite, Tag } from '../../tags/model.js';
import type { DoAction, DoInitAction } from '../../tags/scripts.js';
import type { Misfit } from './misfit.js';
import { DEFAULT_VERSION } from './movie.js';

// `sprite` and `doAction` accept items that are not standard, since those may be custom. A mistake
// is caught later, where the result is put in a movie. The unused `_Misfit` says what is wrong in
// that compile error; see accepted.ts.
type SpriteWith<_Misfit, T> = {
  readonly type: 'DefineSprite';
  /** The id that this tag gives the sprite. */
  readonly id: number;
  /** The timeline: the tags of each frame, then a ShowFrame. */
  readonly tags: readonly T[];
};
type DoActionWith<_Misfit, A> = {
  readonly type: 'DoAction';
  /** The script. */
  readonly actions: readonly A[];
};
type DoInitActionWith<_Misfit, A> = {
  readonly type: 'DoInitAction';
  /** The id of the sprite that the script sets up. */
  readonly id: number;
  /** The script. */
  readonly actions: readonly A[];
};

/**
 * Always `unknown`. In a return type, it lets the compiler infer `Place` from the type that is
 * expected.
 */
type Probe<Place> = [Place] extends [unknown] ? unknown : Place;

/** Ends a frame. */
export const showFrame = (): ShowFrame => ({ type: 'ShowFrame' });

/** A character with a timeline of its own: one empty frame, unless given tags. */
export function sprite(id: number, tags?: readonly Tag[]): DefineSprite;
/** A sprite that holds custom tags or actions. */
export function sprite<const T extends Typed, Place = Tag>(
  id: number,
  tags: readonly T[],
): SpriteWith<Misfit<T, 'DefineSprite', 'tags', Place>, T> & Probe<Place>;
export function sprite(
  id: number,
  tags: readonly Typed[] = [showFrame()],
): DefineSprite<Typed, Typed> {
  return { type: 'DefineSprite', id, tags };
}

/** Runs actions when the frame is shown. They are a list, or bytes from a compiler. */
export function doAction(actions: Actions): DoAction;
/** A DoAction that holds custom actions. */
export function doAction<const A extends Typed, Place = Tag>(
  actions: readonly A[],
): DoActionWith<Misfit<A, 'DoAction', 'actions', Place>, A> & Probe<Place>;
export function doAction(actions: Actions<Typed>): DoAction<Typed> {
  return { type: 'DoAction', actions };
}

/** Runs actions once, before a sprite is first used. They are a list, or bytes from a compiler. */
export function initialize(spriteId: number, actions: Actions): DoInitAction;
/** A DoInitAction that holds custom actions. */
export function initialize<const A extends Typed, Place = Tag>(
  spriteId: number,
  actions: readonly A[],
): DoInitActionWith<Misfit<A, 'DoInitAction', 'actions', Place>, A> & Probe<Place>;
export function initialize(spriteId: number, actions: Actions<Typed>): DoInitAction<Typed> {
  return { type: 'DoInitAction', id: spriteId, actions };
}

/** Characters by name: `{ logo: 1 }`, or a list where their order matters or a name repeats. */
export type NamedCharacters = Readonly<Record<string, number>> | readonly NamedCharacter[];

const isList = (assets: NamedCharacters): assets is readonly NamedCharacter[] =>
  Array.isArray(assets);

const listed = (assets: NamedCharacters): readonly NamedCharacter[] =>
  isList(assets) ? assets : Object.entries(assets).map(([name, id]) => ({ id, name }));

/** Offers characters to scripts and to other movies. */
export const exportAssets = (assets: NamedCharacters): ExportAssets => ({
  type: 'ExportAssets',
  assets: listed(assets),
});

/**
 * Gives ids to characters that the movie at `url` exports. It is an ImportAssets2, or an ImportAssets
 * if it is for a movie whose `version` is below 8.
 */
export const importAssets = (
  url: string,
  assets: NamedCharacters,
  {
    version = DEFAULT_VERSION,
  }: {
    /** The SWF version of the movie that the tag is for. */
    readonly version?: number;
  } = {},
): ImportAssets | ImportAssets2 =>
  version < ImportAssets2.since
    ? { type: 'ImportAssets', url, assets: listed(assets) }
    : { type: 'ImportAssets2', url, downloadNow: true, assets: listed(assets) };
