import fc from 'fast-check';
import * as combinators from 'swf-codec/combinators';
import { lawsOf } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import { right, toHex } from '../../support/index.js';
import { CASES } from './cases/index.js';

const { byteMap, decode, encode, sizeInBits } = combinators;

const NOT_COMBINATORS = [
  'DEFAULT_LIMITS',
  'byteMap',
  'decode',
  'decodePrefix',
  'encode',
  'formatPath',
  'isBytes',
  'sizeInBits',
  'withoutWire',
];

const numRuns = Number(process.env.RUNS ?? 60);

// Small bytes are the likeliest to be a code, a count or a length that fits.
const anyBytes = fc
  .array(fc.oneof(fc.nat(4), fc.nat(0xff)), { maxLength: 12 })
  .map((bytes) => Uint8Array.from(bytes));

it('has a case for every combinator', () => {
  const exported = Object.keys(combinators).filter((name) => !NOT_COMBINATORS.includes(name));
  expect(Object.keys(CASES).sort()).toEqual(exported.sort());
});

describe.each(Object.entries(CASES))('%s', (_, codecs) => {
  describe.each(Object.entries(codecs))('%s', (_, codec) => {
    it.each(Object.entries(lawsOf(codec)))('keeps the law %s', (_, law) => {
      fc.assert(law, { numRuns });
    });

    it('gives back any bytes that it decodes, and maps the rest', () => {
      fc.assert(
        fc.property(anyBytes, (bytes) => {
          const decoded = decode(codec)(bytes);
          expect(byteMap(codec)(bytes).entries).toBeInstanceOf(Array);
          if (decoded._tag === 'Left') return;
          expect(toHex(right(encode(codec)(structuredClone(decoded.right))))).toBe(toHex(bytes));
          expect(Math.ceil(right(sizeInBits(codec)(decoded.right)) / 8)).toBe(bytes.length);
        }),
        { numRuns },
      );
    });
  });
});
