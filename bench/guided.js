// node bench/guided.js
// How much of npm's swf-parser the generator reaches when coverage steers it, and when it is blind.
import { execFileSync } from 'node:child_process';
import { printTable } from './support.js';

const reach = (files, how) => {
  const program = ['--import', 'tsx', 'examples/fuzz-with-coverage.ts', String(files), how];
  return /reached (\d+)/.exec(execFileSync(process.execPath, program, { encoding: 'utf8' }))[1];
};

printTable(
  'Blocks of swf-parser reached',
  ['Files', 'Guided', 'Blind'],
  [300, 3000].map((files) => [String(files), reach(files, 'guided'), reach(files, 'blind')]),
);
