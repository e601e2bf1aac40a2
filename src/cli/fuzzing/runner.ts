import type { Paths } from './command-line.js';
import type { Verdict } from './verdict.js';

/** What a program did with one file. */
export interface Run {
  readonly verdict: Verdict;
  /** What it printed of the fields that it read, or an empty text. */
  readonly json: string;
  /** How long the file took, unless that includes the start of a persistent program. */
  readonly milliseconds: number | undefined;
}

/** A way to give files to a program: a process for each, or one for all. */
export interface Runner {
  /** With `fresh`, the process has seen no other file. */
  run(paths: Paths, timeoutMs: number, fresh: boolean): Promise<Run>;
  /** Ends whatever is still running. */
  close(): Promise<void>;
}
