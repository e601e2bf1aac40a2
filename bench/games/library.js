import { statSync } from 'node:fs';
import { inTurns, printTable } from '../support.js';
import { median } from '../timing.js';
import { ask, largestFirst, sideBySide, sideBySideHead, statedSize } from './support.js';

/** So many of the largest games also get a process each. */
const ALONE = 6;

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Decoding and encoding, beside what inflating alone takes. */
export const library = ({ games, rounds, revision, then }) => {
  const rowsFor = (name, processes) => {
    const timer = (job, build) => () =>
      sum(processes.flatMap((paths) => ask('open-once.js', job, build, ...paths)));
    const [inflating] = inTurns(rounds, timer('inflate', '.'));
    return ['decode', 'encode'].map((job) => {
      const [now, before] = inTurns(rounds, timer(job, '.'), timer(job, then));
      return [`${job}, ${name}`, ...sideBySide(now, before), median(now) / median(inflating)];
    });
  };
  const [stored, inflated] = [(path) => statSync(path).size, statedSize].map((size) =>
    Math.round(sum(games.map(size)) / 1e6),
  );
  const alone = largestFirst(games).slice(0, ALONE);
  printTable(
    `${games.length} games: ${stored} MB, and ${inflated} MB inflated`,
    ['Work', ...sideBySideHead(revision), 'Now / inflateSync'],
    [
      ...rowsFor('all in one process', [games]),
      ...rowsFor(
        `the ${ALONE} largest in a process each`,
        alone.map((path) => [path]),
      ),
    ],
  );
};
