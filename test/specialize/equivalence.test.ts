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

let folder;

/** Another copy of the library, with this in place of the module of generated code. */
const libraryWith = async (name, source) => {
  const outfile = join(folder, `${name}.js`);
  const contents = `
    export { decode, encode, labelled } from './combinators/index.js';
    export { SPECIALIZED } from './combinators/records/specialized.js';
    export { standardTagSet } from './tags/tag-set.js';
    export { Abc } from './abc/abc.js';`;
  const generated = {
    name: 'generated',
    setup: (builder) =>
      builder.onLoad({ filter: /records.specialized\.ts$/ }, () => ({ contents: source })),
  };
  await build({
    stdin: { contents, resolveDir: 'src' },
    bundle: true,
    format: 'esm',
    packages: 'external',
    outfile,
    plugins: [generated],
  });
  const library = await import(outfile);
  const { tags, actions } = library.standardTagSet;
  return { ...library, members: [...tags, ...actions, library.Abc] };
};

// In one, every standard record has generated code. In the other each has a spare copy from the start.
let own, spare;

beforeAll(async () => {
  mkdirSync('out', { recursive: true });
  folder = mkdtempSync(resolve('out/specialized-'));
  own = await libraryWith('own', specializedSource({ codecs: members }));
  const lendAtOnce = Object.keys(own.SPECIALIZED).map(
    (key) => `SPECIALIZED['${key}'] = { reader: spareReader, writer: spareWriter };`,
  );
  const spares = specializedSource({ codecs: [], spares: { 8: 1, 30: 1 } });
  spare = await libraryWith('spare', spares + lendAtOnce.join(''));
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
    expect(Object.keys(own.SPECIALIZED).length).toBeGreaterThan(150);
  });

  it.each(members.map((codec, index) => [codec.type ?? 'Abc', index]))(
    'reads and writes %s as the general code does',
    (_, index) => {
      const general = labelled(members[index]);
      const faster = [own, spare].map((fast) => {
        const codec = fast.labelled(fast.members[index]);
        return { decode: fast.decode(codec), encode: fast.encode(codec) };
      });
      const sameWriting = (value) => {
        const written = encode(general)(value);
        for (const fast of faster) expect(fast.encode(value)).toEqual(written);
        return written.right;
      };
      const sameReading = (bytes) => {
        const read = decode(general)(bytes);
        for (const fast of faster) expect(fast.decode(bytes)).toStrictEqual(read);
      };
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
