import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from '../timing.js';

/** Runs a script of this folder in a fresh process, and gives the JSON that it prints. */
export const ask = (script, ...inputs) =>
  JSON.parse(
    execFileSync(process.execPath, [fileURLToPath(new URL(script, import.meta.url)), ...inputs]),
  );

/** What each function gives in each round. They go in turn, and each round reverses the order. */
export const inTurns = (rounds, ...runs) => {
  const results = runs.map(() => []);
  const order = [...runs.keys()];
  for (let round = 0; round < rounds; round++, order.reverse())
    for (const index of order) results[index].push(runs[index]());
  return results;
};

/** The cells of a row that sets two builds side by side: medians, their ratio, and its range. */
export const sideBySide = (now, then) => {
  const ratios = then.map((time, round) => time / now[round]);
  const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2));
  return [median(now), median(then), median(then) / median(now), range.join(' to ')];
};

/** The headings of those cells. */
export const sideBySideHead = (revision) => [
  'Now, ms',
  `${revision}, ms`,
  'Times as fast',
  'By round',
];

/** The inflated size that a movie's header states. */
export const statedSize = (path) => readFileSync(path).readUInt32LE(4);

/** Some movies, the largest first. */
export const largestFirst = (paths) =>
  paths
    .map((path) => [statedSize(path), path])
    .sort(([a], [b]) => b - a)
    .map(([, path]) => path);

/** Lends a folder for temporary files. */
export const withFolder = (use) => {
  const folder = mkdtempSync(join(tmpdir(), 'swf-bench-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
};
