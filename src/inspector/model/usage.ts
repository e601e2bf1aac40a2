import { categoryOf, type Category } from './categories.js';
import { titleOf } from './labels.js';
import { isTimeline, typeOf, type Row } from './rows.js';
import type { Snapshot } from './snapshot.js';

/** Some of a movie's bytes: one tag, or a run of small tags that belong together. */
export interface Share {
  readonly category: Category;
  readonly title: string;
  readonly size: number;
  /** Its tag, or the first of them. */
  readonly row: Row;
}

/** The main timeline is cut into this many runs of frames, at most. */
const FRAME_RUNS = 8;

/** The run of frames that a tag of the main timeline lies in. */
const framesAround = ({ frame = 1 }: Row, frameCount: number): string => {
  const length = Math.ceil(frameCount / FRAME_RUNS);
  const first = Math.min(frame, frameCount) - ((Math.min(frame, frameCount) - 1) % length);
  const last = Math.min(first + length - 1, frameCount);
  return first === last ? `Frame ${first}` : `Frames ${first}–${last}`;
};

/** The name for all of a timeline's tags of this kind, if they mean little one by one. */
const poolOf = (tag: Row, timeline: string, frameCount: number): string | undefined => {
  const type = typeOf(tag) ?? '';
  if (type.startsWith('SoundStream')) return `Sound stream of ${timeline}`;
  if (type === 'VideoFrame') return `Video frames of ${timeline}`;
  if (categoryOf(tag) !== 'timelines' || type.startsWith('Define')) return undefined;
  return tag.parent?.parent ? timeline : framesAround(tag, frameCount);
};

/** Where a movie's inflated bytes go, the largest first. Each byte is in one share. */
export const usageOf = (snapshot: Snapshot): readonly Share[] => {
  const shares: Share[] = [];
  const frames = snapshot.movie.tags.filter(({ type }) => type === 'ShowFrame').length || 1;
  const visit = (timeline: Row): void => {
    const name = timeline.parent ? titleOf(snapshot, timeline) : 'the main timeline';
    const pools = new Map<string, Share & { size: number }>();
    for (const row of timeline.children?.() ?? []) {
      if (isTimeline(row)) {
        visit(row);
        continue;
      }
      const [size, pool] = [(row.end - row.start) / 8, poolOf(row, name, frames)];
      const known = pool === undefined ? undefined : pools.get(pool);
      if (known) {
        known.size += size;
        continue;
      }
      const share = {
        category: categoryOf(row),
        title: pool ?? titleOf(snapshot, row),
        size,
        row: pool === name ? timeline : row,
      };
      shares.push(share);
      if (pool !== undefined) pools.set(pool, share);
    }
  };
  visit(snapshot.root);
  return shares.sort((a, b) => b.size - a.size);
};
