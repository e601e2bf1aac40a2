// Holds random compositions of the combinators to law 5: each is refused as a description, in both
// directions, or keeps every law in every reading.
//
//   npx tsx checks/closure.ts [COUNT = 20000] [SEED = 1]
import fc from 'fast-check';
import { arbitraryDescription } from '../test/laws/closure/descriptions.js';
import { COMBINATORS, combinatorsIn, judge } from '../test/laws/closure/judge.js';

const [count = 20_000, seed = 1] = process.argv.slice(2).map(Number);
if (!(count >= 1) || !Number.isInteger(seed)) throw new Error('COUNT and SEED are whole numbers.');

const LEAST_WORKABLE = 0.9;
const MOST_SHOWN = Number(process.env.SHOWN ?? 10);
const SHRINKING_MS = 4000;
/** Far above the usual, so that only a generator which runs away fails it. */
const LONGEST_MS = 30_000;

const unseen = new Set(COMBINATORS);
const tally = { workable: 0, refused: 0, failed: 0 };
let slowest = { ms: 0, source: '' };

const report = (own) => {
  const holds = fc.property(arbitraryDescription, (source) => void judge(source, own));
  const run = { seed: own, numRuns: 1 };
  const small = fc.check(holds, { ...run, interruptAfterTimeLimit: SHRINKING_MS });
  const found = small.counterexample ? small : fc.check(holds, { ...run, endOnFailure: true });
  console.log(`${found.counterexample[0]}\n  seed ${own}: ${found.errorInstance.message}\n`);
};

for (let own = seed * 1e6; own < seed * 1e6 + count; own++) {
  const [source] = fc.sample(arbitraryDescription, { seed: own, numRuns: 1 });
  const start = performance.now();
  try {
    tally[judge(source, own)]++;
  } catch {
    if (++tally.failed <= MOST_SHOWN) report(own);
    continue;
  }
  const ms = performance.now() - start;
  if (ms > slowest.ms) slowest = { ms, source };
  for (const name of combinatorsIn(source)) unseen.delete(name);
}

const { workable, refused, failed } = tally;
console.log(`${count} descriptions: ${workable} workable, ${refused} refused, ${failed} failed.`);
console.log(`The slowest took ${Math.round(slowest.ms)} ms to judge: ${slowest.source}`);
if (unseen.size > 0) console.log(`Never used: ${[...unseen].join(', ')}.`);
const isPrompt = slowest.ms <= LONGEST_MS;
process.exit(
  failed === 0 && isPrompt && unseen.size === 0 && workable >= count * LEAST_WORKABLE ? 0 : 1,
);
