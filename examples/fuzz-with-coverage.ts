// Fuzzes npm's swf-parser with valid movies, steered by V8's own coverage of it.
// Run: npm run build && npx tsx examples/fuzz-with-coverage.ts [FILES = 2000] [guided | blind]
import { Session } from 'node:inspector/promises';
import { Script, createContext } from 'node:vm';
import fc from 'fast-check';
import { encodeMovie, orThrow } from 'swf-codec';
import { arbitraryMovie, movieFromNoise } from 'swf-codec/fuzz';

const [files, isBlind] = [Number(process.argv[2] ?? 2000), process.argv[3] === 'blind'];
const OPTIONS = { compression: ['none'] } as const;

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
// V8 counts blocks only in code that it loads from now on.
const context = createContext({ parseSwf: (await import('swf-parser')).parseSwf });
const call = new Script('parseSwf(file)');

const [reached, failures] = [new Set<string>(), new Set<string>()];

/** Gives the parser a file, and tells whether that took it somewhere new. */
const isNew = async (file: Uint8Array): Promise<boolean> => {
  context.file = file;
  try {
    // It can loop for ever, and only a script can be stopped in the middle of that.
    call.runInContext(context, { timeout: 200 });
  } catch (thrown) {
    failures.add((thrown as Error).name);
  }
  const before = reached.size;
  for (const { url, functions } of (await session.post('Profiler.takePreciseCoverage')).result) {
    if (!url.includes('/node_modules/swf-parser/')) continue;
    for (const { startOffset, count } of functions.flatMap(({ ranges }) => ranges))
      if (count > 0) reached.add(`${url} ${startOffset}`);
  }
  return reached.size > before;
};

let state = 1;
const below = (limit: number): number =>
  ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 8) % limit;
const randomBytes = (length: number): number[] => Array.from({ length }, () => below(256));

/** Overwrites a few bytes, then puts a random stretch somewhere. */
const mutated = (noise: readonly number[]): number[] => {
  const copy = [...noise];
  for (let left = 1 + below(16); left > 0; left--) copy[below(copy.length)] = below(256);
  return copy.toSpliced(below(copy.length), below(200), ...randomBytes(below(200)));
};

if (isBlind) {
  for (const movie of fc.sample(arbitraryMovie(OPTIONS), { seed: 1, numRuns: files }))
    await isNew(orThrow(encodeMovie(movie)));
} else {
  const corpus = [randomBytes(1500)];
  for (let run = 0; run < files; run++) {
    const noise = below(4) === 0 ? randomBytes(1500) : mutated(corpus[below(corpus.length)]!);
    const movie = movieFromNoise(Uint8Array.from(noise), OPTIONS);
    if (await isNew(orThrow(encodeMovie(movie)))) corpus.push(noise);
  }
}
console.log(
  `${files} files reached ${reached.size} blocks. Thrown: ${[...failures].join(', ') || 'nothing'}.`,
);
