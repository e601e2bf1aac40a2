// It imports no build, so that a process can time any one alone.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The main entry of the build in a checkout. */
export const importBuild = (checkout) =>
  import(pathToFileURL(createRequire(resolve(checkout, 'package.json')).resolve('swf-codec')).href);

/** The value of an Either that must be a Right. */
export const right = (either) => {
  if (either._tag === 'Left') throw new Error(either.left.message);
  return either.right;
};

const WARM_UP_MS = 600;
const ROUNDS = 6;
const ROUND_MS = 200;

const timesFor = (run, duration) => {
  const times = [];
  for (const start = performance.now(); times.length < 2 || performance.now() - start < duration;) {
    const before = performance.now();
    run();
    times.push(performance.now() - before);
  }
  return times;
};

/** The middle number, or the greater of the middle two. */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * The median time of each function in milliseconds, after a warm-up. They take turns, so that a slow
 * spell of the machine falls on all alike.
 */
export const medians = (...runs) => {
  for (const run of runs) timesFor(run, WARM_UP_MS);
  const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => timesFor(run, ROUND_MS)));
  return runs.map((_, index) => median(rounds.flatMap((round) => round[index])));
};

/** The most bytes of memory that this process has had. */
export const peakMemory = () => {
  // On Linux, maxRSS starts from the parent's size.
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024;
};
