// The files that hold a font's tables: plain ones, collections, WOFF and WOFF2.
import { isRight } from 'fp-ts/lib/Either.js';
import { quote } from '../../../combinators/internal.js';
import { inflate } from '../../../movie/envelope/zlib.js';
import type { Tables } from '../../sfnt/file.js';
import { Reader } from '../../sfnt/numbers.js';
import { inRange, refusal, wrongKind, type Source } from '../refusal.js';
import { checkedSize } from './limits.js';
import { woff2Members } from './woff2.js';

const PLAIN_SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true'];
const [PLAIN_HEADER_SIZE, WOFF_HEADER_SIZE] = [12, 44];
const MOST_MEMBERS = 256;
const LIST = "the font's list of tables";

const plainTables = (source: Source, start: number): Tables => {
  source.take(start, PLAIN_HEADER_SIZE, 'a font header');
  const reader = new Reader(source.bytes, LIST, start + PLAIN_HEADER_SIZE);
  const entries = Array.from({ length: source.view.getUint16(start + 4) }, () => {
    const [name, _checksum, offset, length] = [
      reader.tag(),
      reader.u32(),
      reader.u32(),
      reader.u32(),
    ];
    return [name, source.take(offset, length, `the font table ${quote(name)}`)] as const;
  });
  checkedSize(entries.map(([, data]) => data));
  return new Map(entries);
};

const woffTables = (source: Source): Tables => {
  source.take(0, WOFF_HEADER_SIZE, 'a WOFF header');
  const reader = new Reader(source.bytes, LIST, WOFF_HEADER_SIZE);
  const entries = Array.from({ length: source.view.getUint16(12) }, () => {
    const [name, offset, stored, length] = [reader.tag(), reader.u32(), reader.u32(), reader.u32()];
    reader.skip(4);
    return { name, length, data: source.take(offset, stored, `the font table ${quote(name)}`) };
  });
  checkedSize(entries);
  return new Map(
    entries.map(({ name, length, data }) => {
      if (data.length === length) return [name, data];
      const inflated = inflate(data, length);
      if (isRight(inflated) && inflated.right.length === length) return [name, inflated.right];
      throw refusal('invalid', `a font table ${quote(name)}`, 'a damaged one');
    }),
  );
};

const collectionMembers = (source: Source): (() => Tables)[] => {
  const reader = new Reader(source.bytes, "a collection's list of fonts", 8);
  const length = inRange('a number of fonts', reader.u32(), 1, MOST_MEMBERS);
  return Array.from({ length }, reader.u32).map((start) => () => plainTables(source, start));
};

/** The fonts in a file, of which there is at least one, each as a function that gives its tables. */
export const membersOf = (source: Source): (() => Tables)[] => {
  const signature = source.text(0, 4);
  if (PLAIN_SIGNATURES.includes(signature)) return [() => plainTables(source, 0)];
  if (signature === 'ttcf') return collectionMembers(source);
  if (signature === 'wOFF') return [() => woffTables(source)];
  // The first release documents this message for a bare WOFF2 signature too.
  if (signature !== 'wOF2' || source.bytes.length === 4)
    throw wrongKind('a TrueType or OpenType font', source);
  const members = woff2Members(source);
  inRange('a number of fonts', members.length, 1, MOST_MEMBERS);
  return members;
};
