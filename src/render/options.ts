import { summarize } from '../combinators/internal.js';
import { checkedZoom } from '../media/extract/svg/zoom.js';
import { refusal, refuse } from '../movie/edit/errors.js';
import { LAST_RATIO } from './art/drawings.js';
import type { AnimationOptions } from './model.js';
import { CHANNELS } from './tint.js';

/** The options of an animation, with none left out but the background. */
export type Settings = Required<Omit<AnimationOptions, 'background'>> &
  Pick<AnimationOptions, 'background'>;

const BUTTON_STATES: readonly unknown[] = ['up', 'over', 'down', 'hitTest'];

const wrong = (expected: string, found: unknown): never =>
  refuse(refusal('range', [], expected, summarize(found)));

/** A frame's number. It refuses anything but a whole one from 1. */
export const checkedFrame = (frame: number): number =>
  Number.isSafeInteger(frame) && frame >= 1
    ? frame
    : wrong('a frame that is a whole number from 1, or a label', frame);

/** The options with their defaults. It refuses any that is out of range. */
export const checkedOptions = (options: AnimationOptions = {}): Settings => {
  const {
    symbol = 0,
    background,
    ignoreStop = false,
    buttonState = 'up',
    ratio = 0,
    laterFrames = [],
  } = options;
  const isByte = (value: number | undefined): boolean =>
    Number.isInteger(value) && value! >= 0 && value! <= 255;
  if (background !== undefined && !CHANNELS.every((channel) => isByte(background?.[channel]))) {
    wrong('a background with red, green, blue and alpha from 0 to 255', background);
  }
  if (!BUTTON_STATES.includes(buttonState))
    wrong('a buttonState "up", "over", "down" or "hitTest"', buttonState);
  if (!(ratio >= 0 && ratio <= LAST_RATIO)) wrong(`a ratio from 0 to ${LAST_RATIO}`, ratio);
  const zoom = checkedZoom(options.zoom);
  return {
    symbol,
    zoom,
    background,
    ignoreStop,
    buttonState,
    ratio,
    laterFrames: laterFrames.map(checkedFrame),
  };
};
