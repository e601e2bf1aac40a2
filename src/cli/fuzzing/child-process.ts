// Starts the user's program so that neither it nor its children can outlive their use.
import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { CliError, explain } from '../errors.js';
import { HAS_GROUPS, killGroup, killTree } from './process-tree.js';

/** How a process ended. */
export interface Exit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

/** A process that has been started. */
export interface Started {
  readonly child: ChildProcess;
  /** Settles when it exits. Some of its output may still be on the way. */
  readonly exited: Promise<Exit>;
  /** Settles when all that it started is dead too, and its output has been read. */
  readonly closed: Promise<Exit>;
  /** Ends it, unless it has ended. */
  kill(): void;
}

const KEPT_LENGTH = 16_384;
// A process that got out of the group could hold the pipes open for ever.
const PIPE_GRACE_MS = 200;

/** The most characters of one answer that are read, well below the longest string. */
export const LONGEST_ANSWER = 2 ** 27;

/** The start and the end of a long text. */
export const clipped = (text: string): string =>
  text.length <= 2 * KEPT_LENGTH
    ? text
    : `${text.slice(0, KEPT_LENGTH)}\n${text.slice(-KEPT_LENGTH)}`;

/** What a promise gives, or nothing if it takes too long. */
export const within = <A>(milliseconds: number, promise: Promise<A>): Promise<A | undefined> =>
  new Promise((resolve, reject) => {
    // The clock may have run out while this process was busy: first take in what is waiting.
    let timer = setTimeout(() => (timer = setTimeout(() => resolve(undefined), 1)), milliseconds);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });

/** Starts a program without a shell. It is killed at an abort, and when this process exits. */
export const startProcess = async (
  [program, ...args]: readonly string[],
  stdio: StdioOptions,
  abort: AbortSignal,
): Promise<Started> => {
  const child = spawn(program!, args, { stdio, detached: HAS_GROUPS });
  await once(child, 'spawn').catch((error: unknown) => {
    throw new CliError(`cannot run ${program}: ${explain(error)}`);
  });
  const pid = child.pid!;
  const kill = (): void => {
    // Once it has exited, its id may be that of another process.
    if (child.exitCode === null && child.signalCode === null) killTree(pid);
  };
  abort.addEventListener('abort', kill);
  process.on('exit', kill);
  if (abort.aborted) kill();

  child.on('exit', () => {
    abort.removeEventListener('abort', kill);
    process.off('exit', kill);
    killGroup(pid);
    const closePipes = (): void => child.stdio.forEach((pipe) => pipe?.destroy());
    const timer = setTimeout(() => setImmediate(closePipes), PIPE_GRACE_MS);
    child.on('close', () => clearTimeout(timer));
  });
  const exitAt = (event: 'exit' | 'close'): Promise<Exit> =>
    new Promise((resolve) => child.on(event, (code, signal) => resolve({ code, signal })));
  return { child, exited: exitAt('exit'), closed: exitAt('close'), kill };
};
