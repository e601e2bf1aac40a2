// Lists each variant, optional field and `wire` key that ten or more real files have, and fails unless
// some mode of the generator makes it.
//
//   npx tsx checks/reach.ts DIR...
import fc from 'fast-check';
import { arbitraryBrokenFile, arbitraryMovie } from '../src/fuzz/index.js';
import { decodeMovie, encodeMovie, orThrow, standardTagSet, type Movie } from '../src/index.js';
import { scaleformTagSet } from '../src/scaleform/index.js';
import { formsIn } from './reach/forms.js';
import { corpusFiles, corpusFolder } from './support/corpus.js';

const LEAST_FILES = 10;

const counts = new Map<string, number>();
for (const folder of [corpusFolder(), ...process.argv.slice(3)]) {
  for (const { bytes } of corpusFiles(folder)) {
    const tagSet = /^[GC]FX/.test(bytes.toString('latin1', 0, 3))
      ? scaleformTagSet
      : standardTagSet;
    for (const form of formsIn(orThrow(decodeMovie(bytes, { tagSet })) as Movie))
      counts.set(form, (counts.get(form) ?? 0) + 1);
  }
}

/** A movie as a parser meets it: a choice that has no effect on the bytes does not count. */
const asRead = (options: Parameters<typeof arbitraryMovie>[0] & object) =>
  arbitraryMovie(options).map((movie) =>
    decodeMovie(orThrow(encodeMovie(movie, options)), options),
  );

const everyTag = standardTagSet.tags.map(({ type }) => type);
const MODES = {
  valid: [asRead({}), 3000],
  unusual: [asRead({ unusual: true }), 6000],
  disputed: [asRead({ disputed: true, unusual: true }), 6000],
  'every tag': [asRead({ tags: everyTag, unusual: true, disputed: true }), 2000],
  scaleform: [
    asRead({ tagSet: scaleformTagSet as never, scaleform: true, unusual: true, disputed: true }),
    2000,
  ],
  broken: [arbitraryBrokenFile().map(({ bytes }) => decodeMovie(bytes)), 4000],
} as const;

const firstMode = new Map<string, string>();
for (const [mode, [movies, numRuns]] of Object.entries(MODES)) {
  for (const movie of fc.sample(movies, { seed: 1, numRuns })) {
    if (movie._tag === 'Left') continue;
    for (const form of formsIn(movie.right)) if (!firstMode.has(form)) firstMode.set(form, mode);
  }
}

const common = [...counts].filter(([, files]) => files >= LEAST_FILES).sort();
for (const [form, files] of common)
  console.log(`${firstMode.get(form) ?? 'NEVER'}\t${files}\t${form}`);
const missed = common.filter(([form]) => !firstMode.has(form));
console.log(`${common.length - missed.length} of ${common.length} common forms are generated.`);
process.exitCode = missed.length > 0 ? 1 : 0;
