import { jsonTextIn } from './answer.js';
import { invocationOf, withoutPaths } from './command-line.js';
import { runProgram } from './run-program.js';
import type { Runner } from './runner.js';
import { verdictOf } from './verdict.js';

/** How to run a program once for each file. */
export interface OneShotOptions {
  readonly words: readonly string[];
  readonly refusalCodes: readonly number[] | undefined;
  /** Whether its standard output is the JSON of what it read. */
  readonly compare: boolean;
  readonly abort: AbortSignal;
}

/** Starts the program anew for each file, and judges it by how it exits. */
export const oneShotRunner = ({ words, refusalCodes, compare, abort }: OneShotOptions): Runner => ({
  run: async (paths, timeoutMs) => {
    const options = { timeoutMs, readsOutput: compare, abort };
    const ending = await runProgram(invocationOf(words, paths), options);
    return {
      verdict: verdictOf({ ...ending, stderr: withoutPaths(ending.stderr, paths) }, refusalCodes),
      json: jsonTextIn(ending.stdout),
      milliseconds: ending.milliseconds,
    };
  },
  close: () => Promise.resolve(),
});
