// How many files a second `swf-codec fuzz --persistent` gives to a trivial program, in each mode.
// Usage: npm run build && node bench/persistent.js [FILES]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { printTable } from './support.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const count = Number(process.argv[2] ?? 5000);

const targetAnswering = (answer) => `
  require('readline').createInterface({ input: process.stdin }).on('line', (path) => {
    const file = require('fs').readFileSync(path);
    console.log(${answer});
  });`;
const PLAIN = targetAnswering(`'ok'`);
const COMPARED = targetAnswering(`'ok', JSON.stringify({ version: file[3] })`);

/** The last line of the shell's `times` is the CPU time of its children, and so of theirs. */
const cpuSecondsIn = (times) =>
  [...times.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .reduce((sum, [, minutes, seconds]) => sum + minutes * 60 + Number(seconds), 0);

const measure = (name, mode, target) => {
  const options = `--persistent --json --seed 1 --mode ${mode} --count ${count}`.split(' ');
  const fuzz = [process.execPath, MAIN, 'fuzz', ...options, '--', process.execPath, '-e', target];
  const started = performance.now();
  const run = spawnSync('sh', ['-c', '"$@" && times >&2', 'sh', ...fuzz], { encoding: 'utf8' });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0) throw new Error(`${name} failed:\n${run.stdout}${run.stderr}`);
  const { accepted } = JSON.parse(run.stdout).totals;
  return [name, accepted / seconds, accepted / cpuSecondsIn(run.stderr)];
};

printTable(
  `${count} files, with the start of both processes`,
  ['Mode', 'Files a second', 'Files a second of CPU'],
  [
    ...['valid', 'unusual', 'broken'].map((mode) => measure(mode, mode, PLAIN)),
    measure('valid, compared', 'valid', COMPARED),
  ],
);
