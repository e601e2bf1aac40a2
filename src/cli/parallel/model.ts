import type { ReadFlags } from '../options.js';
import { withHeldOutput, type HeldLine } from '../terminal.js';

/** The options of a command that takes many files. */
export interface ManyFilesFlags extends ReadFlags {
  /** The most files to work on at once. */
  readonly jobs?: number;
}

/** Makes a command's work for one file. Items and results pass between threads, so they are plain data. */
export type Task<Flags, Item, Result> = (flags: Flags) => Promise<(item: Item) => Promise<Result>>;

/** The commands whose module exports a `task`. */
export type TaskName = 'check' | 'extract' | 'grep' | 'render';

/** What a worker thread is started with. */
export interface Assignment {
  readonly name: TaskName;
  readonly flags: unknown;
  readonly items: readonly unknown[];
  /** The index of the first item that no thread has taken, in shared memory. */
  readonly next: Int32Array;
}

/** All that came of one item. */
export interface Outcome<Result> {
  readonly index: number;
  readonly result: Result;
  readonly lines: readonly HeldLine[];
  readonly exitCode: number;
}

/** Takes an item for this thread, and gives its index; nothing once all are taken. */
export const claim = ({ next, items }: Assignment): number | undefined => {
  const index = Atomics.add(next, 0, 1);
  return index < items.length ? index : undefined;
};

/** Works on an item, and holds back what that prints until it is the item's turn. */
export const outcomeOf = async <Result>(
  index: number,
  work: () => Promise<Result>,
): Promise<Outcome<Result>> => {
  const [result, lines] = await withHeldOutput(work);
  return { index, result, lines, exitCode: Number(process.exitCode ?? 0) };
};
