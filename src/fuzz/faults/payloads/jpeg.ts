// The fields of a JPEG stream, or of its tables alone.
import type { Path } from '../../../combinators/index.js';
import { bytesAt, siteIn, type Payload, type PayloadSite, type Sort } from './model.js';

const [SOI, EOI, SOS] = [0xd8, 0xd9, 0xda];
const UNUSED_MARKER = 0x02;
const TABLES = 4;
const CODE_LENGTHS = 16;
const COEFFICIENTS = 64;

/** A field of a JPEG segment. Its place and length are in bytes, so 0.5 is four bits. */
type Field = readonly [keys: Path, sort: Sort, at: number, length: number, unused?: number];

const times = (count: number, fields: (index: number) => readonly Field[]): Field[] =>
  Array.from({ length: count }, (_, index) => fields(index)).flat();

const frameFields = (data: Uint8Array): readonly Field[] => [
  [['precision'], 'width', 0, 1],
  [['height'], 'dimension', 1, 2],
  [['width'], 'dimension', 3, 2],
  [['components'], 'count', 5, 1],
  ...times(data[5] ?? 0, (index) => [
    [['components', index, 'id'], 'value', 6 + 3 * index, 1],
    [['components', index, 'blocksAcross'], 'count', 7 + 3 * index, 0.5],
    [['components', index, 'blocksDown'], 'count', 7.5 + 3 * index, 0.5],
    [['components', index, 'table'], 'index', 8 + 3 * index, 1, TABLES],
  ]),
];

const scanFields = ([count = 0]: Uint8Array): readonly Field[] => [
  [['components'], 'count', 0, 1],
  ...times(count, (index) => [
    [['components', index, 'id'], 'index', 1 + 2 * index, 1],
    [['components', index, 'dcTable'], 'index', 2 + 2 * index, 0.5, TABLES],
    [['components', index, 'acTable'], 'index', 2.5 + 2 * index, 0.5, TABLES],
  ]),
  [['firstCoefficient'], 'value', 1 + 2 * count, 1],
  [['lastCoefficient'], 'value', 2 + 2 * count, 1],
];

const quantizationFields = (data: Uint8Array): readonly Field[] => {
  const fields: Field[] = [];
  for (let at = 0, index = 0; at < data.length; index++) {
    fields.push([[index, 'precision'], 'code', at, 0.5], [[index, 'id'], 'code', at + 0.5, 0.5]);
    at += 1 + COEFFICIENTS * (data[at]! >> 4 === 0 ? 1 : 2);
  }
  return fields;
};

const huffmanFields = (data: Uint8Array): readonly Field[] => {
  const fields: Field[] = [];
  for (let at = 0, index = 0; at < data.length; index++) {
    const symbols = at + 1 + CODE_LENGTHS;
    const count = data.subarray(at + 1, symbols).reduce((sum, codes) => sum + codes, 0);
    fields.push(
      [[index, 'class'], 'code', at, 0.5],
      [[index, 'id'], 'code', at + 0.5, 0.5],
      ...times(CODE_LENGTHS, (size) => [[[index, 'codes', size], 'count', at + 1 + size, 1]]),
    );
    if (count > 0) fields.push([[index, 'symbols', 0], 'value', symbols, 1]);
    at = symbols + count;
  }
  return fields;
};

type Segment = readonly [name: string, fields: (data: Uint8Array) => readonly Field[]];

const SEGMENTS: Readonly<Record<number, Segment>> = {
  0xc0: ['SOF0', frameFields],
  0xc1: ['SOF1', frameFields],
  0xc2: ['SOF2', frameFields],
  0xc4: ['DHT', huffmanFields],
  [SOS]: ['SOS', scanFields],
  0xdb: ['DQT', quantizationFields],
  0xdd: ['DRI', () => [[['interval'], 'count', 0, 2]]],
};

const segmentOf = (marker: number): Segment =>
  SEGMENTS[marker] ?? [marker >> 4 === 0xe ? `APP${marker & 15}` : 'segment', () => []];

/** Whether some bytes start as a JPEG stream does. Flash may put an end marker first. */
export const isJpeg = ([first, marker]: Uint8Array): boolean =>
  first === 0xff && (marker === SOI || marker === EOI);

/** Stuffed zeros and restart markers are part of a scan. */
const endOfScan = (bytes: Uint8Array, start: number): number => {
  for (let at = bytes.indexOf(0xff, start); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const next = bytes[at + 1] ?? 0;
    if (next !== 0 && (next & 0xf8) !== 0xd0) return at;
  }
  return bytes.length;
};

/** The fields of a stream, as far as its segments are whole. */
export const jpegSites = (image: Payload): readonly PayloadSite[] => {
  const { bytes } = image;
  const sites: PayloadSite[] = [];
  const add = (name: string, start: number, [keys, sort, at, length, unused]: Field): void =>
    void sites.push(siteIn(image, [name, ...keys], sort, bytesAt(start + at, length), { unused }));
  for (let at = 0; bytes[at] === 0xff && at + 2 <= bytes.length;) {
    const marker = bytes[at + 1]!;
    if (marker === SOI || marker === EOI) {
      if (marker === SOI) add('SOI', at, [[], 'constant', 0, 2]);
      else if (at > 0) add('EOI', at, [[], 'terminator', 0, 2]);
      at += 2;
      continue;
    }
    const end = at + 2 + (bytes[at + 2] ?? 0) * 256 + (bytes[at + 3] ?? 0);
    if (end < at + 4 || end > bytes.length) break;
    const [name, fieldsOf] = segmentOf(marker);
    const data = bytes.subarray(at + 4, end);
    add(name, at, [['marker'], 'code', 1, 1, UNUSED_MARKER]);
    add(name, at, [['length'], 'length', 2, 2]);
    for (const field of fieldsOf(data)) {
      if (field[2] + field[3] <= data.length) add(name, at + 4, field);
    }
    at = marker === SOS ? endOfScan(bytes, end) : end;
    if (at > end) add(name, end, [['scan'], 'data', 0, at - end]);
  }
  return sites;
};
