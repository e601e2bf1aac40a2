import type { Actions } from '../../actions/model.js';
import type { SoundStream } from '../../media/import/sound/index.js';
import type { ColorTransform } from '../../records/color.js';
import type { BlendMode, Filter } from '../../records/filters.js';
import type { Matrix } from '../../records/geometry.js';
import type { SoundInfo } from '../../records/sound.js';
import type { DefineSound } from '../../tags/sounds.js';
import type { Picture, Shape } from '../shape/shape.js';
import type { StaticText } from '../text/text.js';

/** Anything that a layer can show. One object is defined once, however often it is used. */
export type Drawable = Shape | Picture | StaticText | MovieClip | Button | Imported;

/**
 * A value, or a function that gives one for each frame of a layer. `progress` goes from 0 on the
 * layer's first frame to 1 on its last, and `frame` counts from 0 on its first.
 */
export type Animated<A> = A | ((progress: number, frame: number) => A);

/** When and how a layer shows its content. Frames count from 0. */
export interface LayerOptions {
  /** Its first frame: 0 by default. */
  readonly from?: number;
  /** The frame from which it is gone. By default it stays to the end. */
  readonly until?: number;
  /** What scripts call it. */
  readonly name?: string;
  readonly matrix?: Animated<Matrix>;
  /** From 0, for invisible, to 1. */
  readonly alpha?: Animated<number>;
  /** The terms left out change nothing. */
  readonly colorTransform?: Animated<Partial<ColorTransform>>;
  readonly filters?: Animated<readonly Filter[]>;
  readonly blendMode?: Animated<BlendMode>;
  /** The layer shows only where this has a fill. It lies in the timeline's coordinates. */
  readonly mask?: Drawable | Layer;
}

/** One place in a timeline's stack, and what it shows. */
export interface Layer extends LayerOptions {
  readonly type: 'Layer';
  readonly content: Animated<Drawable>;
}

/** What happens on one frame. */
export interface Cue {
  readonly label?: string;
  readonly actions?: Actions;
  /** Event sounds to start: each alone, or with how to play it. */
  readonly sounds?: readonly (
    DefineSound | (Partial<SoundInfo> & { readonly sound: DefineSound })
  )[];
}

/** The timeline of a movie or of a clip. */
export interface Scene {
  /** From the bottom up. A bare drawable stays at the origin throughout. */
  readonly layers?: readonly (Layer | Drawable)[];
  /** Its number of frames. By default, just enough for its layers, cues and stream. */
  readonly length?: number;
  /** By frame, counted from 0. */
  readonly cues?: Readonly<Record<number, Cue>>;
  /** Plays from the first frame. */
  readonly stream?: SoundStream;
}

/** A sprite: a drawable with a timeline of its own. */
export interface MovieClip extends Scene {
  readonly type: 'MovieClip';
  /** Runs once, before the clip's first frame. */
  readonly init?: Actions;
}

/** A button. Each state is a drawable, or several from the bottom up. */
export interface Button {
  readonly type: 'Button';
  readonly up: Drawable | readonly Drawable[];
  /** `up` by default. */
  readonly over?: Drawable | readonly Drawable[];
  /** `over` by default. */
  readonly down?: Drawable | readonly Drawable[];
  /** Where it feels the mouse: `up` by default. */
  readonly hitArea?: Drawable | readonly Drawable[];
  /** What it runs on each event. */
  readonly on?: {
    readonly [
      Event in
        'press' | 'release' | 'releaseOutside' | 'rollOver' | 'rollOut' | 'dragOver' | 'dragOut'
    ]?: Actions;
  };
}

/** A character that another movie exports. */
export interface Imported {
  readonly type: 'Imported';
  readonly url: string;
  readonly name: string;
}

/** Shows a drawable, or one for each frame, at its own place in the stack. */
export const layer = (content: Animated<Drawable>, options?: LayerOptions): Layer => ({
  ...options,
  type: 'Layer',
  content,
});

/** A sprite, whose timeline runs on its own. */
export const movieClip = (options: Omit<MovieClip, 'type'>): MovieClip => ({
  ...options,
  type: 'MovieClip',
});

/** A button. */
export const button = (options: Omit<Button, 'type'>): Button => ({ ...options, type: 'Button' });

/** The character that the movie at `url` exports as `name`. */
export const imported = (url: string, name: string): Imported => ({ type: 'Imported', url, name });
