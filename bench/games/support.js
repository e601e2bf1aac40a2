import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { rangeOf } from '../support.js';
import { median } from '../timing.js';

/** Runs a script of this folder in a fresh process, and gives the JSON that it prints. */
export const ask = (script, ...inputs) =>
  JSON.parse(
    execFileSync(process.execPath, [fileURLToPath(new URL(script, import.meta.url)), ...inputs]),
  );

/** The cells of a row that sets two builds side by side: medians, their ratio, and its range. */
export const sideBySide = (now, then) => {
  const ratios = then.map((time, round) => time / now[round]);
  return [median(now), median(then), median(then) / median(now), rangeOf(ratios)];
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
