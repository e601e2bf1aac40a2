import type { Actions } from '../../actions/model.js';
import type { Typed } from '../../combinators/index.js';
import type { SoundStream } from '../../media/import/sound/index.js';
import type { TagAdvice } from '../../movie/accepted.js';
import type { ColorTransform } from '../../records/color.js';
import type { BlendMode, Filter } from '../../records/filters.js';
import type { Matrix } from '../../records/geometry.js';
import type { SoundInfo } from '../../records/sound.js';
import type { DefineSound } from '../../tags/sounds.js';
import type { Bitmap } from '../../media/import/shape/paint.js';
import type { Picture, Shape } from '../../media/import/shape/shape.js';
import type { Font, StaticText } from '../text/text.js';

/** `Then`, but nothing under a set that has no custom tag. */
export type IfCustom<CustomTag, Then> = [CustomTag] extends [never] ? never : Then;

/** Anything that a layer can show. One object is defined once, however often it is used. */
export type Drawable<CustomTag extends Typed = never, CustomAction extends Typed = never> =
  | Shape
  | Picture
  | StaticText
  | MovieClip<CustomTag, CustomAction>
  | Button<CustomTag, CustomAction>
  | Imported
  | IfCustom<CustomTag, CustomCharacter<CustomTag, CustomAction>>;

/** Anything that gets an id in a movie. */
export type Definable<CustomTag extends Typed = never, CustomAction extends Typed = never> =
  Drawable<CustomTag, CustomAction> | Bitmap | Font | DefineSound;

/**
 * Custom tags as they are, or a function that makes them. It is given `idOf`, which defines another
 * character in front of them and gives its id.
 */
export type WithIds<Tags, CustomTag extends Typed, CustomAction extends Typed> =
  // This condition always holds. It delays inference until `CustomTag` is known; without it, a
  // literal `type` in the function's result would widen to `string`.
  [CustomTag] extends [unknown]
    ? Tags | ((idOf: (asset: Definable<CustomTag, CustomAction>) => number) => Tags)
    : never;

/** A character that a custom tag defines. The movie gives it an id, whatever the tag's own. */
export interface CustomCharacter<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> {
  readonly type: 'CustomCharacter';
  /** The tag, or a function that makes it from the ids of the assets that it uses. */
  readonly tag: WithIds<CustomTag, CustomTag, CustomAction>;
}

/**
 * A value, or a function that gives one for each frame of a layer. `progress` goes from 0 on the
 * layer's first frame to 1 on its last, and `frame` counts from 0 on its first.
 */
export type Animated<A> = A | ((progress: number, frame: number) => A);

/** When and how a layer shows its content. Frames count from 0. */
export interface LayerOptions<CustomTag extends Typed = never, CustomAction extends Typed = never> {
  /** Its first frame: 0 by default. */
  readonly from?: number;
  /** The frame from which it is gone. By default it stays to the end. */
  readonly until?: number;
  /** What scripts call it. */
  readonly name?: string;
  /** Its position, scale and rotation. The translation is in twips. */
  readonly matrix?: Animated<Matrix>;
  /** From 0, for invisible, to 1. */
  readonly alpha?: Animated<number>;
  /** The terms left out change nothing. */
  readonly colorTransform?: Animated<Partial<ColorTransform>>;
  /** Effects such as shadows and blurs, applied in order. */
  readonly filters?: Animated<readonly Filter[]>;
  /** How it mixes with what is behind it. */
  readonly blendMode?: Animated<BlendMode>;
  /** The layer shows only where this has a fill. It lies in the timeline's coordinates. */
  readonly mask?: Drawable<CustomTag, CustomAction> | Layer<CustomTag, CustomAction>;
}

/** One place in a timeline's stack, and what it shows. */
export interface Layer<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends LayerOptions<CustomTag, CustomAction> {
  readonly type: 'Layer';
  /** What it shows. */
  readonly content: Animated<Drawable<CustomTag, CustomAction>>;
}

/** What happens on one frame. */
export interface Cue<CustomTag extends Typed = never, CustomAction extends Typed = never> {
  /** A name for the frame, by which scripts go to it. */
  readonly label?: string;
  /** A script to run when the frame is shown. */
  readonly actions?: Actions<CustomAction>;
  /** Event sounds to start: each alone, or with how to play it. */
  readonly sounds?: readonly (
    | DefineSound
    | (Partial<SoundInfo> & {
        /** The sound to start. */
        readonly sound: DefineSound;
      })
  )[];
  // No tag has the type `TagAdvice`. It puts a hint in the compile error if `tagSet` was forgotten.
  /** Custom tags that define no character. They follow the frame's placements and sounds. */
  readonly tags?: WithIds<
    readonly (CustomTag | { readonly type: TagAdvice })[],
    CustomTag,
    CustomAction
  >;
}

/** The timeline of a movie or of a clip. */
export interface Scene<CustomTag extends Typed = never, CustomAction extends Typed = never> {
  /** From the bottom up. A bare drawable stays at the origin throughout. */
  readonly layers?: readonly (Layer<CustomTag, CustomAction> | Drawable<CustomTag, CustomAction>)[];
  /** Its number of frames. By default, just enough for its layers, cues and stream. */
  readonly length?: number;
  /** By frame, counted from 0. */
  readonly cues?: Readonly<Record<number, Cue<CustomTag, CustomAction>>>;
  /** Plays from the first frame. */
  readonly stream?: SoundStream;
}

/** A sprite: a drawable with a timeline of its own. */
export interface MovieClip<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends Scene<CustomTag, CustomAction> {
  readonly type: 'MovieClip';
  /** Runs once, before the clip's first frame. */
  readonly init?: Actions<CustomAction>;
}

/** A button. Each state is a drawable, or several from the bottom up. */
export interface Button<CustomTag extends Typed = never, CustomAction extends Typed = never> {
  readonly type: 'Button';
  /** What it shows at rest. */
  readonly up: Drawable<CustomTag, CustomAction> | readonly Drawable<CustomTag, CustomAction>[];
  /** What it shows under the pointer: `up` by default. */
  readonly over?: Drawable<CustomTag, CustomAction> | readonly Drawable<CustomTag, CustomAction>[];
  /** What it shows while pressed: `over` by default. */
  readonly down?: Drawable<CustomTag, CustomAction> | readonly Drawable<CustomTag, CustomAction>[];
  /** Where it feels the mouse: `up` by default. */
  readonly hitArea?:
    Drawable<CustomTag, CustomAction> | readonly Drawable<CustomTag, CustomAction>[];
  /** What it runs on each event. */
  readonly on?: {
    /** The mouse button goes down over it. */
    readonly press?: Actions<CustomAction>;
    /** The mouse button comes up over it, after a press: a click. */
    readonly release?: Actions<CustomAction>;
    /** The mouse button comes up elsewhere, after a press. */
    readonly releaseOutside?: Actions<CustomAction>;
    /** The pointer comes over it. */
    readonly rollOver?: Actions<CustomAction>;
    /** The pointer leaves it. */
    readonly rollOut?: Actions<CustomAction>;
    /** The pointer comes back over it, during a press. */
    readonly dragOver?: Actions<CustomAction>;
    /** The pointer leaves it, during a press. */
    readonly dragOut?: Actions<CustomAction>;
  };
}

/** A character that another movie exports. */
export interface Imported {
  readonly type: 'Imported';
  /** The address of the other movie. */
  readonly url: string;
  /** The name by which that movie exports the character. */
  readonly name: string;
}
