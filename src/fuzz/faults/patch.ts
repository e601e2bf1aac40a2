// Changes to the bytes of an uncompressed file. Each gives a copy.
import type { ByteMapEntry } from '../../combinators/index.js';
import { LONG, LONG_SIZE, SHORT_SIZE } from '../../combinators/internal.js';
import { concatenate, fieldsOf } from '../../movie/envelope/bytes.js';
import type { Frame } from './site.js';

/** The bytes of a file, owned by whoever made them. */
export type File = Uint8Array<ArrayBuffer>;

/** An unsigned integer in a file: the position of each of its bits, the lowest first. */
export type Bits = readonly number[];

/** The bits of a number of some length, by where each lies. */
export const positions = (length: number, at: (index: number) => number): Bits =>
  Array.from({ length }, (_, index) => at(index));

/** A run of bits with the highest first. */
export const bitField = (start: number, end: number): Bits =>
  positions(end - start, (index) => end - 1 - index);

/** Whole bytes with the lowest first, each of which gives its low `used` bits. */
export const byteField = (start: number, end: number, used = 8): Bits =>
  positions(((end - start) / 8) * used, (index) => {
    return start + Math.floor(index / used) * 8 + 7 - (index % used);
  });

/** The number that some bits hold. */
export const readBits = (bytes: Uint8Array, bits: Bits): number =>
  bits.reduceRight((sum, at) => sum * 2 + ((bytes[at >>> 3]! >> (7 - (at & 7))) & 1), 0);

/** A file in which some bits hold another number. */
export const writeBits = (bytes: Uint8Array, bits: Bits, value: number): File => {
  const file = bytes.slice();
  bits.forEach((at, index) => {
    const mask = 0x80 >> (at & 7);
    if (Math.floor(value / 2 ** index) % 2 === 1) file[at >>> 3]! |= mask;
    else file[at >>> 3]! &= ~mask;
  });
  return file;
};

/** The bits of a field's number. The map does not say how it is stored, but its value tells. */
export const bitsOf = (bytes: Uint8Array, { start, end, value }: ByteMapEntry): Bits => {
  if (start % 8 !== 0 || end % 8 !== 0) return bitField(start, end);
  const escaped = bytes[start / 8] === 0xff && end - start === 24;
  const forms = [
    byteField(escaped ? start + 8 : start, end),
    byteField(start, end),
    byteField(start, end, 7),
    bitField(start, end),
  ];
  return forms.find((bits) => readBits(bytes, bits) === value) ?? forms[1]!;
};

const headerOf = (bytes: Uint8Array, { start, body }: Frame, length: number): Uint8Array => {
  const long = body - start === LONG_SIZE || length >= LONG;
  const header = new Uint8Array(long ? LONG_SIZE : SHORT_SIZE);
  const code = fieldsOf(bytes).getUint16(start, true) & ~LONG;
  fieldsOf(header).setUint16(0, code | (long ? LONG : length), true);
  if (long) fieldsOf(header).setUint32(2, length, true);
  return header;
};

/** Replaces some bytes, and corrects the length of each tag around them and of the file. */
export const splice = (
  bytes: Uint8Array,
  frame: Frame | undefined,
  [from, to]: readonly [number, number],
  inserted: Uint8Array,
): File => {
  if (frame === undefined) {
    const file = concatenate([bytes.subarray(0, from), inserted, bytes.subarray(to)]);
    fieldsOf(file).setUint32(4, file.length, true);
    return file;
  }
  const pieces = [bytes.subarray(frame.body, from), inserted, bytes.subarray(to, frame.end)];
  const body = concatenate(pieces);
  const tag = concatenate([headerOf(bytes, frame, body.length), body]);
  return splice(bytes, frame.parent, [frame.start, frame.end], tag);
};
