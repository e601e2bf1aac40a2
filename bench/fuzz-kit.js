// How much of npm's swf-parser our files reach, against random byte changes, and how fast they come.
// Speed is in CPU time, so other work on the machine matters little.
//
//   npm run build && node bench/fuzz-kit.js [FILES = 5000] [--speed-only]
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { setFlagsFromString } from 'node:v8';
import fc from 'fast-check';
import { encodeMovie } from 'swf-codec';
import { arbitraryBrokenFile, arbitraryMovie } from 'swf-codec/fuzz';
import { arbitraryCase } from '../dist/fuzz/loop/cases.js';
import { mutated } from '../test/fuzz/faults/mutate.js';
import { mapWatched } from '../test/fuzz/faults/watchdog.js';
import { right } from './support.js';

const numRuns = Number(process.argv.slice(2).find((word) => /^\d+$/.test(word)) ?? 5000);
const TIME_LIMIT_MS = 250;
const WARM_UP = 2000;

const sample = (arbitrary, count = numRuns, seed = 1) =>
  fc.sample(arbitrary, { numRuns: count, seed });
const fileOf = (movie) => right(encodeMovie(movie));
const valid = (options) => arbitraryMovie(options).map(fileOf);
const broken = (options) =>
  arbitraryBrokenFile({ from: arbitraryMovie(options) }).map(({ bytes }) => bytes);

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

const speedOf = (files) => {
  sample(files, WARM_UP, 2);
  const start = cpuSeconds();
  const sizes = sample(files.map(({ length }) => length)).sort((a, b) => a - b);
  const perSecond = Math.round(numRuns / (cpuSeconds() - start));
  return { 'files a second': perSecond, 'median bytes': sizes[numRuns >> 1] };
};

// Before coverage is switched on, which slows all code down.
console.table({
  'valid, maxTags 3': speedOf(valid({ maxTags: 3 })),
  valid: speedOf(valid({})),
  unusual: speedOf(valid({ unusual: true })),
  // The commands keep the file that an unusual movie was read back from, and so encode it only once.
  'unusual, in the commands': speedOf(arbitraryCase({ mode: 'unusual' }).map(({ bytes }) => bytes)),
  broken: speedOf(broken({})),
});
if (process.argv.includes('--speed-only')) process.exit();

// It has no LZMA.
const compression = ['none', 'zlib'];
const isSmall = (movie) => movie.tags.length >= 8 && fileOf(movie).length <= 500;
const [small] = sample(
  arbitraryMovie({ versions: [10], compression: ['none'] }).filter(isSmall),
  1,
);
const generated = {
  valid: sample(valid({ compression })),
  unusual: sample(valid({ compression, unusual: true })),
  broken: sample(broken({ compression })),
};
const modes = Object.values(generated);
const inputs = {
  'one small valid file': [fileOf(small)],
  'byte changes to it': sample(mutated(fc.constant(fileOf(small)))),
  'byte changes to it, zlib': sample(
    mutated(fc.constant(fileOf({ ...small, compression: 'zlib' }))),
  ),
  ...generated,
  'a third of each': generated.valid.map((_, index) => modes[index % modes.length][index]),
};

// V8 does not count the calls of a function that it has inlined.
setFlagsFromString('--max-optimized-bytecode-size=0');
const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
const { parseSwf } = await import('swf-parser');

/** V8's counts for the parser's own modules, since they were last taken. */
const takeCoverage = async () =>
  (await session.post('Profiler.takePreciseCoverage')).result.filter(({ url }) =>
    url.includes('/swf-parser/lib/'),
  );

/** Whether the innermost range around an offset has run. */
const hasRun = (script, offset) => {
  const around = (script?.functions ?? [])
    .flatMap(({ ranges }) => ranges)
    .filter(({ startOffset, endOffset }) => startOffset <= offset && offset < endOffset)
    .sort((a, b) => b.startOffset - a.startOffset || a.endOffset - b.endOffset);
  return around[0]?.count > 0;
};

// Every line that starts with a word and that importing the parser does not run.
const lines = (await takeCoverage()).flatMap((script) =>
  [...readFileSync(new URL(script.url), 'utf8').matchAll(/^ +(?=\w)/gm)]
    .map((indent) => ({ url: script.url, offset: indent.index + indent[0].length }))
    .filter(({ offset }) => !hasRun(script, offset)),
);

const reachOf = async (files) => {
  // What ran before a refusal or a hang counts too.
  const results = mapWatched(files, TIME_LIMIT_MS, (file) => void parseSwf(file));
  const scripts = new Map((await takeCoverage()).map((script) => [script.url, script]));
  const reached = lines.filter(({ url, offset }) => hasRun(scripts.get(url), offset)).length;
  const share = `${((100 * reached) / lines.length).toFixed(1)}%`;
  const hangs = results.filter((result) => result?.hung).length;
  return { files: files.length, [`of ${lines.length} lines`]: reached, share, hangs };
};

const reach = {};
for (const [name, files] of Object.entries(inputs)) reach[name] = await reachOf(files);
console.table(reach);

const again = await reachOf([fileOf(small)]);
assert.deepEqual(again, reach['one small valid file'], 'Coverage depends on what ran before.');
console.log(`The small file has ${small.tags.length} tags in ${fileOf(small).length} bytes.`);
