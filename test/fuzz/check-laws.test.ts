import fc from 'fast-check';
import { left, right } from 'fp-ts/lib/Either.js';
import { derived, ifElse, leaf, lookup, struct, u8 } from 'swf-codec/combinators';
import { checkLaws, lawsOf } from 'swf-codec/fuzz';
import { expect, it } from 'vitest';

const isByte = (value) => Number.isInteger(value) && value >= 0 && value <= 0xff;

const byte = (faults) =>
  leaf({
    read: (bits) => right(bits(8)),
    write: (value, bits) => (isByte(value) ? right(bits(8, value)) : left('a byte')),
    toJson: (value) => value,
    fromJson: right,
    generate: (pick) => pick(0, 0x7f),
    ...faults,
  });

it('passes a sound codec', () => {
  expect(() => checkLaws(byte({}))).not.toThrow();
  expect(() => checkLaws(byte({}), { wire: false, seed: 7 })).not.toThrow();
});

it('finds a value that is misread, and shrinks it', () => {
  const codec = byte({ read: (bits) => right(Math.min(bits(8), 99)) });
  expect(() => checkLaws(codec)).toThrow(/valueRoundTrip[^]*100 reads back as 99/);
});

it('finds a bit that is lost, though no value has it', () => {
  const codec = byte({ read: (bits) => right(bits(8) & 0x7f) });
  expect(() => checkLaws(codec)).toThrow(/byteRoundTrip[^]*80 is written back as 00/);
});

it('finds a number that wraps around', () => {
  const codec = byte({ write: (value, bits) => right(bits(8, value)) });
  expect(() => checkLaws(codec)).toThrow(/totality/);
});

it('finds a remembered choice that changes what an edit means', () => {
  // It may store half of a number, and goes on doing so once the number is odd.
  const half = byte({
    read: (bits) => right(bits(8) * 2),
    write: (value, bits) => right(bits(8, value >> 1)),
  });
  const codec = struct({
    halved: derived(
      lookup(u8, [false, true]),
      () => false,
      () => true,
    ),
    value: ifElse('halved', half, byte({})),
  });
  const { safeEdits } = lawsOf(codec);
  expect(() => fc.assert(safeEdits, { numRuns: 2000, includeErrorInReport: true })).toThrow(
    /reads back as/,
  );
});
