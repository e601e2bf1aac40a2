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

const unseen = new Set(COMBINATORS);
const tally = { workable: 0, refused: 0, failed: 0 };

for (let own = seed * 1e6; own < seed * 1e6 + count; own++) {
  let verdict;
  const holds = fc.property(arbitraryDescription, (source) => {
    verdict ??= 'failed';
    const found = judge(source, own);
    if (verdict !== 'failed' || shrinking) return;
    verdict = found;
    for (const name of combinatorsIn(source)) unseen.delete(name);
  });
  let shrinking = false;
  const first = fc.check(holds, { seed: own, numRuns: 1, endOnFailure: true });
  tally[verdict]++;
  if (!first.failed || tally.failed > MOST_SHOWN) continue;
  shrinking = true;
  const small = fc.check(holds, { seed: own, numRuns: 1, interruptAfterTimeLimit: SHRINKING_MS });
  const { counterexample, errorInstance } = small.counterexample ? small : first;
  console.log(`${counterexample[0]}\n  seed ${own}: ${errorInstance.message}\n`);
}

console.log(
  `${count} descriptions: ${tally.workable} workable, ${tally.refused} refused, ${tally.failed} failed.`,
);
if (unseen.size > 0) console.log(`Never used: ${[...unseen].join(', ')}.`);
const passed = tally.failed === 0 && unseen.size === 0 && tally.workable >= count * LEAST_WORKABLE;
process.exit(passed ? 0 : 1);
