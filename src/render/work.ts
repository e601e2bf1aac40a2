import { refusal, refuse } from '../movie/edit/errors.js';
import type { RenderLimits, WithWarnings } from './model.js';

/** What one call has spent, and what it has to tell. */
export interface Work {
  readonly limits: RenderLimits;
  readonly warnings: Set<string>;
  steps: number;
  /** Of the frame in hand. */
  objects: number;
  /** Painted, filtered or decoded. */
  pixels: number;
}

/** The start of a call. */
export const startWork = (limits: RenderLimits): Work => ({
  limits,
  warnings: new Set(),
  steps: 0,
  objects: 0,
  pixels: 0,
});

/** Ends a call that would pass a limit. */
export const overLimit = (limits: RenderLimits, name: keyof RenderLimits, what: string): never => {
  const cause = `${what}, more than ${name} (${limits[name]}) allows`;
  return refuse(refusal('limit', [], `at most ${name} (${limits[name]})`, 'more', cause));
};

/** Charges for some steps. */
export const spend = (work: Work, steps: number): void => {
  work.steps += steps;
  if (work.steps > work.limits.maxSteps) {
    overLimit(work.limits, 'maxSteps', `it takes ${work.steps} steps to draw`);
  }
};

/** Charges for some objects of the frame in hand. */
export const countObjects = (work: Work, count: number): void => {
  work.objects += count;
  if (work.objects > work.limits.maxObjects) {
    overLimit(work.limits, 'maxObjects', `a frame shows ${work.objects} objects or more`);
  }
  spend(work, count);
};

/** Refuses a text field that no frame could hold, before it is laid out. */
export const checkLetterCount = (limits: RenderLimits, id: number, count: number): void => {
  if (count > limits.maxObjects)
    overLimit(limits, 'maxObjects', `text field ${id} has ${count} letters`);
};

const PICTURES_PER_FRAME = 64;

/** Refuses a picture or a layer that is too large to hold. */
export const checkSize = (limits: RenderLimits, width: number, height: number): void => {
  if (width * height <= limits.maxPixels) return;
  overLimit(limits, 'maxPixels', `it takes a picture of ${width} by ${height} pixels`);
};

/** Charges for painting some pixels. */
export const spendPixels = (work: Work, pixels: number): void => {
  work.pixels += pixels;
  if (work.pixels <= work.limits.maxPixels * PICTURES_PER_FRAME) return;
  const what = `a frame paints ${Math.ceil(work.pixels)} pixels or more, counting all its layers`;
  overLimit(work.limits, 'maxPixels', what);
};

/** Refuses things that nest too deep. */
export const checkNesting = ({ limits }: Work, levels: number, what: string): void => {
  if (levels > limits.maxNesting) overLimit(limits, 'maxNesting', `${what} nest ${levels} deep`);
};

/** Passes on the warnings of something that was worked out once, for a call that uses it. */
export const heed = <A extends WithWarnings>(work: Work, cached: A): A => {
  for (const warning of cached.warnings) work.warnings.add(warning);
  return cached;
};

/** Remembers the result for each key. */
export const cached = <Key, A>(compute: (key: Key) => A): ((key: Key) => A) => {
  const results = new Map<Key, A>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key)!;
  };
};
