import type { Source } from '../../refusal.js';

const ID3_HEADER = 10;
const ID3_HAS_FOOTER = 0x10;
const ID3_V1_LENGTH = 128;
const APE_FOOTER = 32;

/** Steps over ID3v2 tags and zeros. A tag that is cut short leads past the end. */
export const afterTags = ({ bytes, text }: Source, from: number): number => {
  for (let start = from; ;) {
    while (bytes[start] === 0) start++;
    if (bytes[start] !== 0x49 || text(start, 3) !== 'ID3') return start;
    const header = bytes.subarray(start, start + ID3_HEADER);
    const size = header.subarray(6).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
    start += ID3_HEADER + size + ((header[5] ?? 0) & ID3_HAS_FOOTER ? ID3_HEADER : 0);
  }
};

/** Whether a tag of the kinds that follow the sound starts at a place. */
export const isTrailer = ({ bytes, text, view }: Source, start: number): boolean =>
  /^(TAG|APETAGEX|LYRICSBEGIN)/.test(text(start, 11)) ||
  // An APE tag may have a footer alone, which gives its length.
  [bytes.length, bytes.length - ID3_V1_LENGTH].some(
    (end) =>
      end - APE_FOOTER >= start &&
      text(end - APE_FOOTER, 8) === 'APETAGEX' &&
      end - view.getUint32(end - APE_FOOTER + 12, true) === start,
  );
