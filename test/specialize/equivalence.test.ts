import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { specializedSource } from '../../scripts/specialize/index.js';
import { Abc } from '../../src/abc/index.js';
import { decode, encode, isBytes, labelled } from '../../src/combinators/index.js';
import { arbitraryOf } from '../../src/fuzz/index.js';
import { standardTagSet } from '../../src/index.js';

const members = [...standardTagSet.tags, ...standardTagSet.actions, Abc];

// A second copy of the library, in which every standard record has generated code.
let fast;
let folder;

beforeAll(async () => {
  mkdirSync('out', { recursive: true });
  folder = mkdtempSync(resolve('out/specialized-'));
  const outfile = join(folder, 'library.js');
  const contents = `
    export { decode, encode, labelled } from './combinators/index.js';
    export { SPECIALIZED } from './combinators/records/specialized.js';
    export { standardTagSet } from './tags/tag-set.js';
    export { Abc } from './abc/abc.js';`;
  const generated = {
    name: 'generated',
    setup: (builder) =>
      builder.onLoad({ filter: /records.specialized\.ts$/ }, () => ({
        contents: specializedSource(members),
      })),
  };
  await build({
    stdin: { contents, resolveDir: 'src' },
    bundle: true,
    format: 'esm',
    packages: 'external',
    outfile,
    plugins: [generated],
  });
  fast = await import(outfile);
  fast.members = [...fast.standardTagSet.tags, ...fast.standardTagSet.actions, fast.Abc];
});

afterAll(() => rmSync(folder, { recursive: true }));

const JUNK = [
  undefined,
  null,
  -1,
  0.5,
  255,
  65536,
  2 ** 31,
  -(2 ** 31),
  2 ** 32,
  NaN,
  '1',
  true,
  [],
  {},
];

const placesIn = (value, places = []) => {
  if (typeof value !== 'object' || value === null || isBytes(value)) return places;
  for (const key of Object.keys(value)) placesIn(value[key], (places.push([value, key]), places));
  return places;
};

const spoiled = (value, place, junk) => {
  const copy = structuredClone(value);
  const places = placesIn(copy);
  const [holder, key] = places[place % places.length];
  holder[key] = junk;
  return copy;
};

describe('generated code', () => {
  it('exists for most records', () => {
    expect(Object.keys(fast.SPECIALIZED).length).toBeGreaterThan(150);
  });

  it.each(members.map((codec, index) => [codec.type ?? 'Abc', index]))(
    'reads and writes %s as the general code does',
    (_, index) => {
      const [general, special] = [labelled(members[index]), fast.labelled(fast.members[index])];
      const sameWriting = (value) => {
        const written = encode(general)(value);
        expect(fast.encode(special)(value)).toEqual(written);
        return written.right;
      };
      const sameReading = (bytes) =>
        expect(fast.decode(special)(bytes)).toStrictEqual(decode(general)(bytes));
      const changes = fc.array(
        fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat(255)), fc.constantFrom(...JUNK)),
        { minLength: 3, maxLength: 3 },
      );
      fc.assert(
        fc.property(arbitraryOf(general), changes, (value, tries) => {
          const bytes = sameWriting(value);
          sameReading(bytes);
          for (const [place, byte, junk] of tries) {
            sameWriting(spoiled(value, place, junk));
            sameReading(bytes.slice(0, place % (bytes.length + 1)));
            sameReading(bytes.map((old, at) => (at === place % bytes.length ? byte : old)));
          }
        }),
        { numRuns: Number(process.env.RUNS ?? 20) },
      );
    },
  );
});
