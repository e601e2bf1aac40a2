import type { Typed } from '../../combinators/index.js';
import type { TagAdvice } from '../../movie/accepted.js';
import type { Given } from '../../movie/given.js';
import type { TagSetOption } from '../../movie/model.js';
import type {
  Animated,
  Button,
  CustomCharacter,
  Drawable,
  IfCustom,
  Imported,
  Layer,
  LayerOptions,
  MovieClip,
} from './model.js';

// These aliases put a hint in the compile error when a part with custom tags is used without its
// `tagSet`. See movie/accepted.ts for how.
type LayerOfSet<_Advice, T extends Typed, A extends Typed> = Layer<T, A>;
type ClipOfSet<_Advice, T extends Typed, A extends Typed> = MovieClip<T, A>;
type ButtonOfSet<_Advice, T extends Typed, A extends Typed> = Button<T, A>;
type CharacterOfSet<_Advice, T extends Typed, A extends Typed> = CustomCharacter<T, A>;

// In each pair the plain overload is last, as that is the one which `pipe` and `ReturnType` see.

/** A layer with custom tags or actions. The tag set only gives their types. */
export function layer<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  content: Animated<Drawable<Given<CustomTag>, Given<CustomAction>>>,
  options: LayerOptions<Given<CustomTag>, Given<CustomAction>>,
  types: TagSetOption<CustomTag, CustomAction>,
): LayerOfSet<TagAdvice, Given<CustomTag>, Given<CustomAction>>;
/** Shows a drawable, or one for each frame, at its own place in the stack. */
export function layer(content: Animated<Drawable>, options?: LayerOptions): Layer;
export function layer(
  content: Animated<Drawable<Typed, Typed>>,
  options?: LayerOptions<Typed, Typed>,
): Layer<Typed, Typed> {
  return { ...options, type: 'Layer', content };
}

/** A sprite with custom tags or actions. The tag set only gives their types. */
export function movieClip<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  options: Omit<MovieClip<Given<CustomTag>, Given<CustomAction>>, 'type'>,
  types: TagSetOption<CustomTag, CustomAction>,
): ClipOfSet<TagAdvice, Given<CustomTag>, Given<CustomAction>>;
/** A sprite, whose timeline runs on its own. */
export function movieClip(options: Omit<MovieClip, 'type'>): MovieClip;
export function movieClip(options: Omit<MovieClip<Typed, Typed>, 'type'>): MovieClip<Typed, Typed> {
  return { ...options, type: 'MovieClip' };
}

/** A button with custom characters or actions. The tag set only gives their types. */
export function button<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  options: Omit<Button<Given<CustomTag>, Given<CustomAction>>, 'type'>,
  types: TagSetOption<CustomTag, CustomAction>,
): ButtonOfSet<TagAdvice, Given<CustomTag>, Given<CustomAction>>;
/** A button. */
export function button(options: Omit<Button, 'type'>): Button;
export function button(options: Omit<Button<Typed, Typed>, 'type'>): Button<Typed, Typed> {
  return { ...options, type: 'Button' };
}

/** The character that the movie at `url` exports as `name`. */
export const imported = (url: string, name: string): Imported => ({ type: 'Imported', url, name });

/**
 * The character that a custom tag defines with its one `definedId`, to show or export like any
 * drawable. The tag set only gives the types.
 */
export function customCharacter<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>(
  tag: CustomCharacter<Given<CustomTag>, Given<CustomAction>>['tag'],
  types: TagSetOption<CustomTag, CustomAction>,
): IfCustom<Given<CustomTag>, CharacterOfSet<TagAdvice, Given<CustomTag>, Given<CustomAction>>>;
export function customCharacter(
  tag: CustomCharacter<Typed, Typed>['tag'],
): CustomCharacter<Typed, Typed> {
  return { type: 'CustomCharacter', tag };
}
