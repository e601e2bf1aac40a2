// The fields of a zlib stream (RFC 1950) and of its first block (RFC 1951).
import { concatenate } from '../../../movie/envelope/bytes.js';
import type { Inflation } from '../../../movie/envelope/inflation.js';
import { deflate, readZlib } from '../../../movie/envelope/zlib.js';
import type { FaultKind } from '../model.js';
import { positions } from '../patch.js';
import type { Rule } from '../rule.js';
import { bytesAt, replaced, siteIn, type Payload, type PayloadSite, type Sort } from './model.js';
import { payloadRule } from './rules.js';

const HEADER = 2;
const CHECKSUM = 4;
const LEAST_LENGTH = HEADER + 2 + CHECKSUM;
const [STORED, DYNAMIC] = [0, 2];
const MOST_INFLATED = 1 << 26;
// Enough to run past a buffer that was sized by the image, and still quick to deflate.
const SURPLUS = 1 << 14;

/** Whether some bytes start as a zlib stream does. */
export const isZlib = (bytes: Uint8Array): boolean =>
  bytes.length >= LEAST_LENGTH &&
  (bytes[0]! & 0x0f) === 8 &&
  (bytes[0]! * 256 + bytes[1]!) % 31 === 0;

const inflated = ({ bytes }: Payload): Inflation =>
  readZlib(bytes, 0, { maxBytes: MOST_INFLATED, declaredBytes: bytes.length * 4 });

/** Wraps a stream so that each change to it also corrects the check bits of its header. */
const checked = (stream: Payload): Payload => ({
  ...stream,
  put: (bytes) => {
    if (bytes.length < HEADER) return stream.put(bytes);
    const flags = bytes[1]! & 0xe0;
    const check = (31 - ((bytes[0]! * 256 + flags) % 31)) % 31;
    return stream.put(bytes.with(1, flags | check));
  },
});

/** Deflate fills each byte from its lowest bit. */
const blockField = (
  stream: Payload,
  key: string,
  sort: Sort,
  first: number,
  length: number,
): PayloadSite => {
  const form = positions(length, (index) => (HEADER * 8 + first + index) ^ 7);
  const range = [Math.min(...form), Math.max(...form) + 1] as const;
  return siteIn(stream, ['block', key], sort, range, { form });
};

const blockSites = (stream: Payload): readonly PayloadSite[] => {
  const type = (stream.bytes[HEADER]! >> 1) & 3;
  const sites = [
    blockField(stream, 'final', 'flag', 0, 1),
    blockField(stream, 'type', 'code', 1, 2),
  ];
  if (type === STORED) {
    sites.push(
      blockField(stream, 'length', 'length', 8, 16),
      blockField(stream, 'complement', 'checksum', 24, 16),
    );
  } else if (type === DYNAMIC) {
    sites.push(
      blockField(stream, 'literalCodes', 'count', 3, 5),
      blockField(stream, 'distanceCodes', 'count', 8, 5),
      blockField(stream, 'lengthCodes', 'count', 13, 4),
    );
  }
  return sites;
};

/** The fields of a stream. One that is not whole, as in a PNG of several chunks, has no checksum. */
export const zlibSites = (stream: Payload): readonly PayloadSite[] => {
  const header = checked(stream);
  const { ending, end } = inflated(stream);
  const dataEnd = ending === 'whole' ? end - CHECKSUM : stream.bytes.length;
  return [
    siteIn(header, ['header', 'windowSize'], 'code', [0, 4]),
    siteIn(header, ['header', 'method'], 'code', [4, 8]),
    siteIn(header, ['header', 'hasDictionary'], 'flag', [10, 11]),
    siteIn(stream, ['header', 'check'], 'checksum', [11, 16]),
    ...blockSites(stream),
    siteIn(stream, ['deflated'], 'data', bytesAt(HEADER, dataEnd - HEADER)),
    ...(ending === 'whole'
      ? [siteIn(stream, ['adler32'], 'checksum', bytesAt(dataEnd, CHECKSUM))]
      : []),
  ];
};

const isDeflated = ({ entry }: PayloadSite): boolean => entry.path.at(-1) === 'deflated';

/** A sound stream of other content. */
export const reinflating = (
  kind: FaultKind,
  change: (data: Uint8Array) => Uint8Array,
  describe: (changed: Uint8Array, data: Uint8Array) => string,
): Rule =>
  payloadRule(kind, isDeflated, ({ payload }) => {
    const { data, ending, end } = inflated(payload);
    if (ending !== 'whole' || data.length === 0) return undefined;
    const changed = change(data);
    return { file: replaced(payload, [0, end], deflate(changed)), what: describe(changed, data) };
  });

const resizing = (change: (data: Uint8Array) => Uint8Array): Rule =>
  reinflating(
    'length',
    change,
    (changed, data) => `the stream inflates to ${changed.length} bytes instead of ${data.length}`,
  );

/** The faults that only a zlib stream can have. */
export const zlibRules: readonly Rule[] = [
  resizing((data) => data.subarray(0, 0)),
  resizing((data) => data.subarray(0, -1)),
  resizing((data) => concatenate([data, new Uint8Array(1)])),
  resizing((data) => concatenate([data, new Uint8Array(SURPLUS)])),
];
