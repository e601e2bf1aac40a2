import type { Animation, FrameOrLabel } from '../../render/index.js';
import { CliError } from '../errors.js';
import { formatCount } from '../terminal.js';

/** What `--frame` asks for, before the symbol is known. */
export interface FrameChoice {
  /** The frames that it names by number. */
  readonly numbers: readonly number[];
  /** A range or `all`, however many frames that comes to. */
  readonly isSeries: boolean;
  readonly framesOf: (animation: Animation) => readonly FrameOrLabel[];
}

const MOST_FRAMES = 100_000;

const range = (first: number, last: number): readonly number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** Reads a frame's number, a range such as `3-8` or `3-`, `all`, or else a label. */
export const frameChoice = (text: string): FrameChoice => {
  const [, from, dash, to] = /^(\d+)(?:(-|\.\.)(\d*))?$/.exec(text === 'all' ? '1-' : text) ?? [];
  if (from === undefined) return { numbers: [], isSeries: false, framesOf: () => [text] };
  const [first, last] = [Number(from), Number(to || from)];
  if (first < 1) throw new CliError(`--frame ${text}: frames count from 1`);
  if (last < first) throw new CliError(`--frame ${text}: the range ends before it starts`);
  if (last - first >= MOST_FRAMES) {
    throw new CliError(`--frame ${text}: a range has at most ${formatCount(MOST_FRAMES)} frames`);
  }
  const numbers = range(first, last);
  return {
    numbers,
    isSeries: dash !== undefined,
    framesOf: ({ frameCount }) => (to === '' ? range(first, Math.max(frameCount, first)) : numbers),
  };
};
