import { closeSync, openSync } from 'node:fs';
import { LONGEST_ANSWER, clipped, startProcess, within, type Exit } from './child-process.js';

/** A program with its arguments, and the file on its standard input. */
export interface Invocation {
  readonly words: readonly string[];
  readonly stdin?: string;
}

/** How one run of a program ended. */
export interface Ending extends Exit {
  readonly timedOut: boolean;
  /** Its start and its end, if there was much. */
  readonly stderr: string;
}

/** How long a run may take, and whether its standard output is wanted. */
export interface RunOptions {
  readonly timeoutMs: number;
  readonly readsOutput: boolean;
  readonly abort: AbortSignal;
}

/** Runs a program without a shell. When the promise settles, it and all that it started are dead. */
export const runProgram = async (
  { words, stdin }: Invocation,
  { timeoutMs, readsOutput, abort }: RunOptions,
): Promise<Ending & { readonly stdout: string; readonly milliseconds: number }> => {
  const input = stdin === undefined ? 'ignore' : openSync(stdin, 'r');
  const startedAt = performance.now();
  const starting = startProcess(words, [input, readsOutput ? 'pipe' : 'ignore', 'pipe'], abort);
  if (input !== 'ignore') closeSync(input);
  const { child, exited, closed, kill } = await starting;

  let [stdout, stderr] = ['', ''];
  child.stdout?.setEncoding('utf8').on('data', (text) => {
    if (stdout.length < LONGEST_ANSWER) stdout += text;
  });
  child.stderr!.setEncoding('utf8').on('data', (text) => (stderr = clipped(stderr + text)));
  const timedOut = (await within(timeoutMs, exited)) === undefined;
  const milliseconds = performance.now() - startedAt;
  kill();
  return { ...(await closed), timedOut, stdout, stderr, milliseconds };
};
