// The fields of a PNG file.
import { crc32, PNG_SIGNATURE } from '../../../media/import/image/png-chunks.js';
import { concatenate, fieldsOf } from '../../../movie/envelope/bytes.js';
import type { Rule } from '../rule.js';
import { bytesAt, replaced, siteIn, type Payload, type PayloadSite, type Sort } from './model.js';
import { missingEnd, payloadRule } from './rules.js';
import { isZlib, reinflating, zlibRules, zlibSites } from './zlib.js';

const WORD = 4;
const FRAMING = 3 * WORD;
const IHDR_LENGTH = 13;
const UNUSED_FILTER = 5;
// A chunk whose type starts with a capital must be understood, and none starts with this one.
const Q = 0x51;

const IHDR: readonly (readonly [key: string, sort: Sort, at: number, length: number])[] = [
  ['width', 'dimension', 0, 4],
  ['height', 'dimension', 4, 4],
  ['bitDepth', 'width', 8, 1],
  ['colorType', 'code', 9, 1],
  ['compression', 'code', 10, 1],
  ['filter', 'code', 11, 1],
  ['interlace', 'code', 12, 1],
];

const textOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Whether some bytes start as a PNG file does. */
export const isPng = (bytes: Uint8Array): boolean =>
  textOf(bytes.subarray(0, PNG_SIGNATURE.length)) === PNG_SIGNATURE;

const word = (value: number): Uint8Array =>
  Uint8Array.from([24, 16, 8, 0], (shift) => value >>> shift);

/** The data of a chunk. Its length and CRC follow it, so that a parser reaches a fault there. */
const dataOf = (image: Payload, at: number, end: number, type: string): Payload => ({
  noun: 'the chunk',
  bytes: image.bytes.subarray(at + 2 * WORD, end - WORD),
  start: image.start + at + 2 * WORD,
  path: [...image.path, type],
  frame: image.frame,
  put: (bytes) => {
    const chunk = concatenate([image.bytes.subarray(at + WORD, at + 2 * WORD), bytes]);
    return replaced(image, [at, end], word(bytes.length), chunk, word(crc32(chunk)));
  },
});

/** Wraps an image so that each change to it also corrects the CRC of the chunk at `at`. */
const checked = (image: Payload, at: number, end: number): Payload => ({
  ...image,
  put: (bytes) => {
    if (bytes.length < end) return image.put(bytes);
    const crc = word(crc32(bytes.subarray(at + WORD, end - WORD)));
    return image.put(concatenate([bytes.subarray(0, end - WORD), crc, bytes.subarray(end)]));
  },
});

const dataSites = (data: Payload, type: string): readonly PayloadSite[] => {
  const { bytes } = data;
  if (type === 'IHDR' && bytes.length === IHDR_LENGTH)
    return IHDR.map(([key, sort, at, length]) => siteIn(data, [key], sort, bytesAt(at, length)));
  if (type === 'IDAT' && isZlib(bytes)) return zlibSites(data);
  return bytes.length > 0 ? [siteIn(data, ['data'], 'data', bytesAt(0, bytes.length))] : [];
};

/** The fields of an image, as far as its chunks are whole. */
export const pngSites = (image: Payload): readonly PayloadSite[] => {
  const { bytes } = image;
  const sites = [siteIn(image, ['signature'], 'constant', bytesAt(WORD, WORD))];
  for (let at = PNG_SIGNATURE.length; at + FRAMING <= bytes.length;) {
    const end = at + FRAMING + fieldsOf(bytes).getUint32(at);
    const type = textOf(bytes.subarray(at + WORD, at + 2 * WORD));
    if (end > bytes.length || !/^[a-z]{4}$/i.test(type)) break;
    sites.push(
      siteIn(image, [type, 'length'], 'length', bytesAt(at, WORD)),
      siteIn(checked(image, at, end), [type, 'type'], 'code', bytesAt(at + WORD, 1), { unused: Q }),
      ...dataSites(dataOf(image, at, end, type), type),
      siteIn(image, [type, 'crc'], 'checksum', bytesAt(end - WORD, WORD)),
    );
    if (type === 'IEND') sites.push(siteIn(image, [type], 'terminator', bytesAt(at, end - at)));
    at = end;
  }
  return sites;
};

const longerTable = payloadRule(
  'length',
  ({ entry, sort }) => sort === 'data' && ['PLTE', 'tRNS'].includes(String(entry.path.at(-2))),
  ({ payload }) => ({
    file: payload.put(concatenate([payload.bytes, new Uint8Array(3 * 256)])),
    what: 'the table has entries for more than 256 colours',
  }),
);

/** The faults that only a PNG file can have. */
export const pngRules: readonly Rule[] = [
  ...zlibRules,
  missingEnd,
  longerTable,
  reinflating(
    'reserved',
    (data) => data.with(0, UNUSED_FILTER),
    () => `the filter of the first row is ${UNUSED_FILTER}, which has no meaning`,
  ),
];
