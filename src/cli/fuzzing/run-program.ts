import { spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { CliError, explain } from '../errors.js';
import { HAS_GROUPS, killGroup, killTree } from './process-tree.js';

/** A program with its arguments, and the file on its standard input. */
export interface Invocation {
  readonly words: readonly string[];
  readonly stdin?: string;
}

/** How one run of a program ended. */
export interface Ending {
  readonly timedOut: boolean;
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  /** Its start and its end, if there was much. */
  readonly stderr: string;
  readonly milliseconds: number;
}

const KEPT_LENGTH = 16_384;
// A process that got out of the group could hold the pipe open for ever.
const PIPE_GRACE_MS = 200;

const clipped = (text: string): string =>
  text.length <= 2 * KEPT_LENGTH
    ? text
    : `${text.slice(0, KEPT_LENGTH)}\n${text.slice(-KEPT_LENGTH)}`;

/** Runs a program without a shell. When the promise settles, it and all that it started are dead. */
export const runProgram = (
  { words: [program, ...args], stdin }: Invocation,
  timeoutMs: number,
  abort: AbortSignal,
): Promise<Ending> =>
  new Promise((resolve, reject) => {
    const input = stdin === undefined ? 'ignore' : openSync(stdin, 'r');
    const started = performance.now();
    const child = spawn(program!, args, { stdio: [input, 'ignore', 'pipe'], detached: HAS_GROUPS });
    if (input !== 'ignore') closeSync(input);
    child.on('error', (error) => reject(new CliError(`cannot run ${program}: ${explain(error)}`)));
    const { pid } = child;
    if (pid === undefined) return;

    let [stderr, timedOut, milliseconds] = ['', false, 0];
    child.stderr!.setEncoding('utf8').on('data', (text) => (stderr = clipped(stderr + text)));
    const end = (): void => killTree(pid);
    // The clock may have run out while this process was busy: first take in an exit that is waiting.
    let timer = setTimeout(() => {
      timer = setTimeout(() => ((timedOut = true), end()), 1);
    }, timeoutMs);
    abort.addEventListener('abort', end);
    process.on('exit', end);
    if (abort.aborted) end();

    child.on('exit', () => {
      milliseconds = performance.now() - started;
      clearTimeout(timer);
      abort.removeEventListener('abort', end);
      process.off('exit', end);
      killGroup(pid);
      timer = setTimeout(() => setImmediate(() => child.stderr!.destroy()), PIPE_GRACE_MS);
    });
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      resolve({ timedOut, code, signal, stderr, milliseconds });
    });
  });
