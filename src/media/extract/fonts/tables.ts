// The tables of a TrueType file that name a font's glyphs and describe it.
import { concatenate } from '../../../movie/envelope/bytes.js';
import { long, searchHints, words } from '../../sfnt/numbers.js';

const [WINDOWS, BASIC_PLANE, ALL_PLANES, ENGLISH] = [3, 1, 10, 0x409];
/** As many as fit a part of the kern table, whose length has 16 bits. */
const PAIRS_PER_PART = 10_920;
const LONGEST_POSTSCRIPT_NAME = 63;

/** The `cmap` table, for codes in ascending order, each with its glyph. */
export const cmapTable = (glyphsByCode: readonly (readonly [number, number])[]): Uint8Array => {
  const ranges: { first: number; last: number; glyph: number }[] = [];
  for (const [code, glyph] of glyphsByCode) {
    const range = ranges.at(-1);
    if (range?.last === code - 1 && glyph - range.glyph === code - range.first) range.last = code;
    else ranges.push({ first: code, last: code, glyph });
  }
  const segments = [...ranges, { first: 0xffff, last: 0xffff, glyph: 0 }];
  const header = (encoding: number): number[] => [0, 1, WINDOWS, encoding, ...long(12)];
  const length = 16 + segments.length * 8;
  // Format 4, which every program reads, has room for some 8,000 ranges. Format 12 has no limit.
  if (length > 0xffff) {
    const groups = ranges.flatMap(({ first, last, glyph }) => [first, last, glyph]);
    const sizes = [16 + ranges.length * 12, 0, ranges.length];
    return words([...header(ALL_PLANES), 12, 0, ...[...sizes, ...groups].flatMap(long)]);
  }
  return words([
    ...header(BASIC_PLANE),
    ...[4, length, 0, segments.length * 2, ...searchHints(segments.length, 2)],
    ...segments.map(({ last }) => last),
    0,
    ...segments.map(({ first }) => first),
    ...segments.map(({ first, glyph }) => glyph - first),
    ...segments.map(() => 0),
  ]);
};

/** The `kern` table, for pairs of glyphs in ascending order, each with its adjustment. */
export const kernTable = (pairs: readonly (readonly number[])[]): Uint8Array => {
  const parts = Array.from({ length: Math.ceil(pairs.length / PAIRS_PER_PART) }, (_, part) => {
    const own = pairs.slice(part * PAIRS_PER_PART, (part + 1) * PAIRS_PER_PART);
    const isHorizontal = 1;
    const header = [0, 14 + own.length * 6, isHorizontal, own.length];
    return words([...header, ...searchHints(own.length, 6), ...own.flat()]);
  });
  return concatenate([words([0, parts.length]), ...parts]);
};

/** The `name` table. */
export const nameTable = (family: string, style: string, copyright: string): Uint8Array => {
  const full = style === 'Regular' ? family : `${family} ${style}`;
  const plain = (text: string): string => text.replace(/[^\w-]/g, '');
  const postScript = `${plain(family) || 'Font'}-${plain(style)}`.slice(0, LONGEST_POSTSCRIPT_NAME);
  // A name's place in this list is its id.
  const names = [copyright, family, style, full, full, 'Version 1.0', postScript]
    .map((text, id) => ({ id, data: words(text.split('').map((unit) => unit.charCodeAt(0))) }))
    .filter(({ data }) => data.length > 0);
  let end = 0;
  const records = names.flatMap(({ id, data: { length } }) => [
    ...[WINDOWS, BASIC_PLANE, ENGLISH],
    ...[id, length, (end += length) - length],
  ]);
  const header = words([0, names.length, 6 + names.length * 12, ...records]);
  return concatenate([header, ...names.map(({ data }) => data)]);
};
