import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Option } from 'commander';
import { wholeNumber } from '../options.js';
import { printHeld } from '../terminal.js';
import { claim, outcomeOf } from './model.js';
import type { Assignment, ManyFilesFlags, Outcome, Task, TaskName } from './model.js';

/** Each thread holds a whole movie, so more than this are started only on request. */
const MOST_BY_DEFAULT = 8;

/** The option `--jobs`. */
export const jobsOption = (): Option =>
  new Option(
    '-j, --jobs <n>',
    `files to work on at once (default: one for each core, up to ${MOST_BY_DEFAULT})`,
  ).argParser(wholeNumber(1, 256));

const threadsFor = ({ jobs, tagSet }: ManyFilesFlags, items: readonly unknown[]): number =>
  // Only this thread can read standard input, and a tag set is the user's program, which runs once.
  tagSet || items.includes('-')
    ? 1
    : Math.min(jobs ?? Math.min(availableParallelism(), MOST_BY_DEFAULT), items.length);

/**
 * Does the task of a command for each item, on several threads. The results, the output and the exit
 * code are those of doing them one by one.
 */
export async function* inOrder<Flags extends ManyFilesFlags, Item, Result>(
  [name, task]: readonly [TaskName, Task<Flags, Item, Result>],
  flags: Flags,
  items: readonly Item[],
): AsyncGenerator<readonly [Item, Result]> {
  const work = await task(flags);
  const threads = threadsFor(flags, items);
  if (threads <= 1) {
    for (const item of items) yield [item, await work(item)];
    return;
  }

  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const assignment: Assignment = { name, flags, items, next };
  const outcomes = new Map<number, Outcome<Result>>();
  const workers = new Set<Worker>();
  let wake = (): void => undefined;
  while (workers.size < threads - 1) {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: assignment });
    workers.add(worker);
    worker.on(
      'message',
      (outcome: Outcome<Result>) => (outcomes.set(outcome.index, outcome), wake()),
    );
    worker.on('exit', () => (workers.delete(worker), wake()));
    // The item of a thread that fails is done again here, where the error can be reported.
    worker.on('error', () => undefined);
  }
  try {
    for (const [turn, item] of items.entries()) {
      while (!outcomes.has(turn)) {
        const index = claim(assignment) ?? (workers.size === 0 ? turn : undefined);
        if (index === undefined) await new Promise<void>((resolve) => (wake = resolve));
        else outcomes.set(index, await outcomeOf(index, () => work(items[index]!)));
      }
      const { result, lines, exitCode } = outcomes.get(turn)!;
      outcomes.delete(turn);
      await printHeld(lines);
      if (exitCode > Number(process.exitCode ?? 0)) process.exitCode = exitCode;
      yield [item, result];
    }
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
