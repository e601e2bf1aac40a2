import type { Typed } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import { requireUnwrapped } from '../unwrapped.js';
import type { Timeline } from '../walk/tags.js';

/** One frame of a timeline. */
export interface Frame<T extends Typed> {
  /** From FrameLabel and DefineSceneAndFrameLabelData, without repeats. */
  readonly labels: readonly string[];
  /** Its tags, without the ShowFrame that ends it. */
  readonly tags: readonly T[];
}

/** The frames of a movie or sprite. Tags after the last ShowFrame are in none. */
export const framesOf = <T extends Typed>(timeline: Timeline<T>): readonly Frame<T>[] => {
  requireUnwrapped(timeline);
  const frames: T[][] = [[]];
  const labels = new Map<unknown, Set<string>>();
  const label = (frame: unknown, name: unknown): void => {
    if (typeof name === 'string')
      labels.set(frame, (labels.get(frame) ?? new Set<string>()).add(name));
  };
  for (const tag of timeline.tags) {
    if (tag.type === 'ShowFrame') frames.push([]);
    else frames.at(-1)?.push(tag);
    if (tag.type === 'FrameLabel') label(frames.length - 1, property(tag, 'name'));
    const table = tag.type === 'DefineSceneAndFrameLabelData' && property(tag, 'labels');
    if (!Array.isArray(table)) continue;
    for (const entry of table) label(property(entry, 'frame'), property(entry, 'name'));
  }
  return frames
    .slice(0, -1)
    .map((held, index) => ({ labels: [...(labels.get(index) ?? [])], tags: held }));
};
