import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeMovie } from '../../movie/codec.js';
import { createMovie } from '../../movie/build/movie.js';
import { CliError, orFail } from '../errors.js';
import { printError } from '../terminal.js';
import { hasPlaceholder, withoutPaths, type Paths } from './command-line.js';
import { startPersistent, type PersistentProcess, type Reply } from './persistent-process.js';
import type { Runner } from './runner.js';
import { verdictOf, verdictOfAnswer, type Verdict } from './verdict.js';

/** How to run a program that takes one path after another. */
export interface PersistentOptions {
  readonly words: readonly string[];
  readonly startTimeoutMs: number;
  /** Where the input files are. */
  readonly folder: string;
  readonly abort: AbortSignal;
}

/** The place of one process. There are as many as files are run at once. */
interface Job {
  process: PersistentProcess | undefined;
}

// A later start may be slower than the one that was timed.
const START_FACTOR = 3;
// Time for the program to save what it has gathered, such as coverage, when its input ends.
const EXIT_GRACE_MS = 2000;
const SLOW_START_MS = 5000;
const ADVICE = 'for each line of its input it must print a line, ok or refused, and flush it';

const withoutDigits = (line: string): string => line.replace(/\d+/g, '');

/** Keeps a process for each job, and starts another when one has crashed or hung. */
export const persistentRunner = (options: PersistentOptions): Runner => {
  const { words, startTimeoutMs, folder, abort } = options;
  if (hasPlaceholder(words)) {
    throw new CliError('with --persistent, paths come on standard input: leave out {} and {json}');
  }
  if (/[\r\n]/.test(folder)) throw new CliError(`${folder}: a path must fit one line; set TMPDIR`);
  const emptyMovie = join(folder, 'empty.swf');
  writeFileSync(emptyMovie, orFail(emptyMovie, encodeMovie(createMovie({ compression: 'none' }))));

  const jobs: Job[] = [];
  const idle: Job[] = [];
  const warned = new Set<string>();
  /** What the program prints on standard error as it starts. */
  const banner = new Set<string>();
  let startMs = 0;

  const warn = (kind: string, message: string): void => {
    if (!warned.has(kind)) printError(message);
    warned.add(kind);
  };
  const start = (): Promise<PersistentProcess> => startPersistent(words, abort, warn);

  /** The protocol has no greeting, so the start is timed by the answer for an empty movie. */
  const addJob = async (): Promise<Job> => {
    const startedAt = performance.now();
    const process = await start();
    const job: Job = { process };
    jobs.push(job);
    const waiting = (): void => warn('slow', `waiting for the program to start; ${ADVICE}`);
    const timer = setTimeout(waiting, SLOW_START_MS);
    const reply = await process.ask(emptyMovie, startTimeoutMs);
    clearTimeout(timer);
    startMs = Math.max(startMs, performance.now() - startedAt);
    if (reply.answer) for (const line of reply.stderr.split('\n')) banner.add(withoutDigits(line));
    else if (!reply.timedOut) job.process = undefined;
    else {
      const limit = `${startTimeoutMs / 1000} s (--start-timeout)`;
      const cause = reply.hint ?? ADVICE;
      throw new CliError(`${words[0]} gave no answer for an empty movie within ${limit}; ${cause}`);
    }
    return job;
  };

  /** A crash must look the same in a process that has just printed its banner as in an old one. */
  const withoutBanner = (stderr: string): string => {
    const lines = stderr.split('\n');
    const first = lines.findIndex((line) => !banner.has(withoutDigits(line)));
    return first < 0 ? '' : lines.slice(first).join('\n');
  };

  const verdictOfReply = (reply: Reply, paths: Paths): Verdict => {
    const stderr = withoutPaths(withoutBanner(reply.stderr), paths);
    if (reply.answer) {
      const { word, text } = reply.answer;
      return verdictOfAnswer(word === 'ok' ? undefined : withoutPaths(text, paths), stderr);
    }
    const verdict = verdictOf({ ...reply, stderr }, 'always a crash');
    const hint = reply.timedOut ? reply.hint : undefined;
    return hint ? { ...verdict, summary: `${verdict.summary}; ${hint}` } : verdict;
  };

  return {
    run: async (paths, timeoutMs, fresh) => {
      const job = idle.pop() ?? (await addJob());
      if (job.process && (fresh || !job.process.isInStep())) {
        await job.process.end(0);
        job.process = undefined;
      }
      const isNew = job.process === undefined;
      job.process ??= await start();
      const allowance = isNew ? Math.min(START_FACTOR * startMs, startTimeoutMs) : 0;
      const askedAt = performance.now();
      const reply = await job.process.ask(paths.swf, timeoutMs + allowance);
      const milliseconds = isNew ? undefined : performance.now() - askedAt;
      if (!reply.answer) job.process = undefined;
      idle.push(job);
      const json = reply.answer?.word === 'ok' ? reply.answer.text : '';
      return { verdict: verdictOfReply(reply, paths), json, milliseconds };
    },
    close: async () => {
      await Promise.all(jobs.map((job) => job.process?.end(EXIT_GRACE_MS)));
    },
  };
};
