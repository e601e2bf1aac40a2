import { expect } from 'vitest';
import { inMovie, standardTagSet, tagCodecOf } from 'swf-codec';
import { decode, encode, withoutWire } from 'swf-codec/combinators';
import { fromHex, left, right, toHex } from '../support/index.js';

/** Hex without its white space. */
export const tight = (hex) => hex.replace(/\s/g, '').toLowerCase();

/** Hex from binary digits, with zeros up to the end of the last byte. */
export const bin = (digits) =>
  tight(digits)
    .match(/.{1,8}/g)
    .map((byte) => parseInt(byte.padEnd(8, '0'), 2).toString(16).padStart(2, '0'))
    .join('');

/** The binary digits of a number, in two's complement. */
export const digits = (width, value) =>
  BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');

/** The hex of a little-endian integer of so many bytes. */
export const le = (size, value) =>
  digits(size * 8, value)
    .match(/.{8}/g)
    .reverse()
    .map(bin)
    .join('');

/** The number of bytes in some hex. */
export const sizeOf = (hex) => tight(hex).length / 2;

/** The hex of a tag with the long header. */
export const longTag = (code, body = '') =>
  le(2, code * 64 + 63) + le(4, sizeOf(body)) + tight(body);

/** The hex of a tag with the shortest header. */
export const shortTag = (code, body = '') =>
  sizeOf(body) < 63 ? le(2, code * 64 + sizeOf(body)) + tight(body) : longTag(code, body);

/** The hex of an FWS file with an empty stage at 24 frames a second. `tags` includes any End. */
export const file = (tags, { version = 10, frames = 1 } = {}) =>
  tight(`465753 ${le(1, version)} ${le(4, 13 + sizeOf(tags))} 00 0018 ${le(2, frames)} ${tags}`);

/** The codec of one tag with its header, in a movie of some version. */
export const tagIn = (version) => inMovie({ version }, tagCodecOf(standardTagSet));

/** The same in a recent movie. */
export const anyTag = tagIn(10);

/** The value that some hex must decode to. */
export const read = (codec, hex) => right(decode(codec)(fromHex(hex)));

/** The hex that a value must encode to. */
export const written = (codec, value) => toHex(right(encode(codec)(value)));

/** The error that decoding some hex must give. */
export const readError = (codec, hex) => left(decode(codec)(fromHex(hex)));

/** The error that encoding a value must give. */
export const writeError = (codec, value) => left(encode(codec)(value));

/** The bytes are the default encoding of the value: they decode to it, with no `wire`, and back. */
export const expectCanonical = (codec, hex, value) => {
  expect(read(codec, hex)).toStrictEqual(value);
  expect(written(codec, value)).toBe(tight(hex));
};

/** The bytes mean the value and come back from a copy, though the default encoding is another. */
export const expectKept = (codec, hex, value) => {
  const decoded = read(codec, hex);
  expect(withoutWire(decoded)).toStrictEqual(value);
  expect(written(codec, structuredClone(decoded))).toBe(tight(hex));
  expect(written(codec, value)).not.toBe(tight(hex));
  expect(withoutWire(read(codec, written(codec, value)))).toStrictEqual(value);
};

/** A colour. */
export const rgba = (red, green, blue, alpha = 255) => ({ red, green, blue, alpha });

/** A rectangle with four different sides. */
export const BOX = { xMin: -1, xMax: 2, yMin: -3, yMax: 3 };
export const BOX_HEX = bin('00011 111 010 101 011');

/** The rectangle that the byte 00 holds. */
export const NO_BOX = { xMin: 0, xMax: 0, yMin: 0, yMax: 0 };

/** The matrix that the byte 00 holds. */
export const STILL = { scaleX: 1, scaleY: 1, skew0: 0, skew1: 0, translateX: 0, translateY: 0 };

/** A matrix that only moves. */
export const MOVED = { ...STILL, translateX: 1, translateY: -2 };
export const MOVED_HEX = bin('0 0 00010 01 10');

/** The colour transform that the byte 00 holds. */
export const UNTINTED = {
  redMultiplier: 1,
  greenMultiplier: 1,
  blueMultiplier: 1,
  alphaMultiplier: 1,
  redOffset: 0,
  greenOffset: 0,
  blueOffset: 0,
  alphaOffset: 0,
};
