import { sourceOf, type Source } from '../../refusal.js';
import { headersIn, type FrameHeader } from './header.js';
import { afterTags, isTrailer } from './tags.js';

/** Other data looks like a header every few kilobytes, but hardly ever like so many in a row. */
const CONVINCING_FRAMES = 3;

/** A whole frame of layer 3. */
export interface Frame extends FrameHeader {
  readonly bytes: Uint8Array;
}

/** The frames of a file, and what else it has apart from tags. */
export interface Scan {
  readonly frames: readonly Frame[];
  readonly strayBytes: number;
  readonly firstStray: number | undefined;
  /** Where a last frame starts that the file has only a part of. */
  readonly cutFrame: number | undefined;
}

/** Finds every frame, as a player does: after anything else, it looks for the next ones. */
export const scanFrames = (source: Source): Scan => {
  const { bytes } = source;
  const headerAt = headersIn(bytes);

  const startsFrames = (from: number, rate: number): boolean => {
    for (let start = from, count = 0; count < CONVINCING_FRAMES; count++) {
      const header = headerAt(start);
      if (typeof header !== 'object') {
        return start === bytes.length || (count > 1 && isTrailer(source, start));
      }
      if (header.rate !== rate) return false;
      start += header.length;
    }
    return true;
  };

  const nextFrames = (from: number, end = bytes.length): number => {
    for (let start = from; start < end; start++) {
      const header = headerAt(start);
      if (typeof header === 'object' && startsFrames(start, header.rate)) return start;
    }
    return end;
  };

  const frames: Frame[] = [];
  let strayBytes = 0;
  let firstStray: number | undefined;
  for (let start = afterTags(source, 0); start < bytes.length;) {
    const header = headerAt(start);
    const isLikely =
      typeof header === 'object' &&
      (header.rate === frames.at(-1)?.rate ||
        startsFrames(start, header.rate) ||
        // No header follows to confirm this one. Accept it unless a run of frames starts inside its
        // frame.
        nextFrames(start, start + header.length) === start + header.length);
    if (isLikely) {
      const end = start + header.length;
      if (end > bytes.length) return { frames, strayBytes, firstStray, cutFrame: start };
      frames.push({ ...header, bytes: bytes.subarray(start, end) });
      start = afterTags(source, end);
    } else {
      const next = nextFrames(start + 1);
      if (!isTrailer(source, start)) {
        strayBytes += next - start;
        firstStray ??= start;
      }
      start = next;
    }
  }
  return { frames, strayBytes, firstStray, cutFrame: undefined };
};

/** Enough for a few frames, and for the end of one that was cut. */
const OPENING_BYTES = 8192;

/** The first frame of some MP3 data, if one is near its start. */
export const firstFrameOf = (data: Uint8Array): Frame | undefined =>
  scanFrames(sourceOf(data.subarray(0, OPENING_BYTES))).frames[0];
