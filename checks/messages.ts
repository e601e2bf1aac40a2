// Compile errors name their causes through the build's declarations too, which can lose an alias.
import { resolve } from 'node:path';
import ts from 'typescript';
import { unexplained } from '../test/support/mistakes.js';

const path = resolve('test/movie/types/mistakes.ts');
const program = ts.createProgram([path], {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
});
const faults = unexplained(program, path);
for (const fault of faults) console.error(`FAILED ${fault}`);
console.log(`Errors that do not name their cause: ${faults.length}`);
process.exitCode = faults.length === 0 ? 0 : 1;
