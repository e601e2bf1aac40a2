import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as combinators from '../../../src/combinators/index.js';
import { unknownFields } from '../../../src/combinators/internal.js';
import { arbitraryOf, lawsOf } from '../../../src/fuzz/index.js';
import { jsonTypeOf } from '../../../src/json/index.js';
import { USED_BY_HELPERS, build, buildFaster } from './build.js';

const { byteMap, decode, encode } = combinators;

const NOT_COMBINATORS =
  /^(DEFAULT_LIMITS|byteMap|decode|decodePrefix|encode|formatPath|isBytes|sizeInBits|withoutWire)$/;

/** The name of every exported combinator. */
export const COMBINATORS = Object.keys(combinators).filter((name) => !NOT_COMBINATORS.test(name));

/** The combinators that some source uses. */
export const combinatorsIn = (source) => [
  ...[...source.matchAll(/\bc\.(\w+)/g)].map(([, name]) => name),
  ...Object.entries(USED_BY_HELPERS).flatMap(([helper, names]) =>
    source.includes(helper) ? names : [],
  ),
];

const RUNS = 6;

// Small bytes are the likeliest to be a code, a count or a length that fits.
const anyBytes = fc
  .array(fc.oneof(fc.nat(3), fc.nat(3), fc.nat(0xff)), { maxLength: 14, size: 'max' })
  .map((bytes) => Uint8Array.from(bytes));

// A random count may ask for millions of empty items, which is no fault but takes long.
const options = { limits: { maxRecords: 3000 } };

const hex = (bytes) => Buffer.from(bytes).toString('hex');

const expectMapped = (codec, bytes) => {
  const leaves = byteMap(codec)(bytes).entries.filter(({ leaf }) => leaf);
  assert.deepEqual(
    [...leaves.map(({ start }) => start), bytes.length * 8],
    [0, ...leaves.map(({ end }) => end)],
    `the byte map of ${hex(bytes)} does not cover each bit once`,
  );
};

const expectJson = (type, value) => {
  const text = JSON.stringify(type.encode(value));
  const read = type.decode(JSON.parse(text));
  assert(read._tag === 'Right', `${text} is refused: ${read.left?.[0].message}`);
  assert.deepEqual(
    read.right,
    value,
    `${text} is read as ${fc.stringify(read.right)}, not ${fc.stringify(value)}`,
  );
};

const expectWorkable = (source, codec, seed) => {
  const [faster, type] = [Object.entries(buildFaster(source, codec)), jsonTypeOf(codec)];
  const expectReadings = (bytes) => {
    const read = decode(codec, options)(bytes);
    for (const [name, fast] of faster)
      assert.deepEqual(
        decode(fast, options)(bytes),
        read,
        `${name} reads ${hex(bytes)} differently`,
      );
    assert.notEqual(
      read.left?.kind,
      'description',
      `only ${hex(bytes)} shows: ${read.left?.message}`,
    );
    if (read._tag === 'Left') return;
    const written = encode(codec)(structuredClone(read.right));
    assert.equal(written.right ? hex(written.right) : written.left.message, hex(bytes));
    for (const [name, fast] of faster)
      assert.deepEqual(
        encode(fast)(read.right),
        written,
        `${name} writes ${hex(bytes)} differently`,
      );
    assert.deepEqual(unknownFields(codec.description, read.right), []);
    expectJson(type, read.right);
    expectMapped(codec, bytes);
  };
  for (const value of fc.sample(arbitraryOf(codec, { maxItems: 3 }), { seed, numRuns: RUNS })) {
    const bytes = encode(codec)(value).right;
    expectReadings(bytes);
    expectReadings(bytes.slice(0, -1));
  }
  for (const bytes of fc.sample(anyBytes, { seed, numRuns: RUNS * 4 })) expectReadings(bytes);
  for (const [name, law] of Object.entries(lawsOf(codec, { maxItems: 3 }))) {
    const { failed, errorInstance, counterexample } = fc.check(law, {
      seed,
      numRuns: RUNS,
      endOnFailure: true,
    });
    if (failed)
      assert.fail(`${name}: ${errorInstance?.message}; for ${fc.stringify(counterexample)}`);
  }
};

/** Holds a description to law 5. It tells whether that is `workable` or `refused`, and throws if neither. */
export const judge = (source, seed = 1) => {
  const codec = build(source);
  const refusal = decode(codec)(new Uint8Array(0)).left;
  if (refusal?.kind !== 'description') {
    try {
      expectWorkable(source, codec, seed);
    } catch (thrown) {
      // The branch that a context picks by default may hold no value. The other must then work.
      const hasNoValue = /^No value was found/.test(thrown.message);
      if (!hasNoValue || !source.includes('h.switched')) throw thrown;
      const switched = `c.provide(h.switched, true, ${source})`;
      expectWorkable(switched, build(switched), seed);
    }
    return 'workable';
  }
  assert.deepEqual(encode(codec)(undefined).left, refusal);
  assert.match(refusal.message, /expected .+, found .+/);
  return 'refused';
};
