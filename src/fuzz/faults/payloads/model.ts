// Fields inside a payload, and how to change one so that everything around it stays right.
import type { ByteMapEntry, Path } from '../../../combinators/index.js';
import { concatenate } from '../../../movie/envelope/bytes.js';
import { bitField, readBits, writeBits, type Bits, type File } from '../patch.js';
import type { Frame, Site } from '../site.js';

/** A run of bytes in a tag, such as an image, one of its chunks, or the code of a method. */
export interface Payload {
  /** What a message calls it. */
  readonly noun: string;
  readonly bytes: Uint8Array;
  /** Its first byte in the file. */
  readonly start: number;
  readonly path: Path;
  readonly frame: Frame;
  /** The file with other bytes in its place, and the lengths and checksums around them corrected. */
  put(bytes: Uint8Array): File;
}

/** The roles of the byte map, and those that only payloads have. */
export type Sort = ByteMapEntry['role'] | 'index' | 'dimension' | 'checksum' | 'data';

/** A field of a payload. */
export interface PayloadSite extends Site {
  readonly payload: Payload;
  readonly sort: Sort;
  /** Where in the payload its number is; by default, in one run with the highest bit first. */
  readonly form?: Bits | 'varint' | undefined;
  /** The least index that refers to nothing, or a code that means nothing. */
  readonly unused?: number | undefined;
}

/** A field whose bits are counted from the start of its payload. */
export const siteIn = (
  payload: Payload,
  keys: Path,
  sort: Sort,
  [start, end]: readonly [number, number],
  { form, unused, owner }: Partial<Pick<PayloadSite, 'form' | 'unused' | 'owner'>> = {},
): PayloadSite => {
  const shift = payload.start * 8;
  const entry: ByteMapEntry = {
    path: [...payload.path, ...keys],
    role: sort === 'length' || sort === 'count' || sort === 'code' ? sort : 'value',
    start: start + shift,
    end: end + shift,
    value: undefined,
    leaf: true,
  };
  return { entry, frame: payload.frame, owner, payload, sort, form, unused };
};

/** The bits of some whole bytes. */
export const bytesAt = (start: number, length: number): readonly [number, number] => [
  start * 8,
  (start + length) * 8,
];

/** The file in which some bytes of a payload are replaced. */
export const replaced = (
  payload: Payload,
  [from, to]: readonly [number, number],
  ...inserted: readonly Uint8Array[]
): File =>
  payload.put(
    concatenate([payload.bytes.subarray(0, from), ...inserted, payload.bytes.subarray(to)]),
  );

/** The bytes of a payload that a site touches. */
export const rangeOf = ({ entry, payload }: PayloadSite): readonly [number, number] => [
  Math.floor(entry.start / 8) - payload.start,
  Math.ceil(entry.end / 8) - payload.start,
];

/** A number in ABC's form: seven bits to a byte, the lowest first. */
export const varint = (value: number): Uint8Array => {
  const bytes: number[] = [];
  for (let left = value; bytes.length === 0 || left > 0; left >>>= 7)
    bytes.push(left > 0x7f ? (left & 0x7f) | 0x80 : left);
  return Uint8Array.from(bytes);
};

const fixedBits = ({ entry, payload, form }: PayloadSite): Bits =>
  typeof form === 'object'
    ? form
    : bitField(entry.start - payload.start * 8, entry.end - payload.start * 8);

/** The number that a site holds, without a sign. */
export const storedAt = (site: PayloadSite): number =>
  site.form === 'varint'
    ? site.payload.bytes
        .subarray(...rangeOf(site))
        .reduceRight((sum, byte) => sum * 0x80 + (byte & 0x7f), 0) >>> 0
    : readBits(site.payload.bytes, fixedBits(site));

/** The greatest number that a site can hold. */
export const mostAt = (site: PayloadSite): number =>
  2 ** (site.form === 'varint' ? 32 : fixedBits(site).length) - 1;

/** The file in which a site holds another number. */
export const storing = (site: PayloadSite, value: number): File =>
  site.form === 'varint'
    ? replaced(site.payload, rangeOf(site), varint(value))
    : site.payload.put(writeBits(site.payload.bytes, fixedBits(site), value));
