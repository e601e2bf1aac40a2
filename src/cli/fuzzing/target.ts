import { setMaxListeners } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Case } from '../../fuzz/loop/model.js';
import { wantsJson } from './command-line.js';
import { misreadOf } from './misreads/misread.js';
import { oneShotRunner, type OneShotOptions } from './one-shot-runner.js';
import { persistentRunner } from './persistent-runner.js';
import type { Source } from './source.js';
import type { Verdict } from './verdict.js';

/** How to run the user's program. */
export interface TargetOptions extends OneShotOptions {
  readonly persistent: boolean;
  readonly timeoutMs: number;
  readonly startTimeoutMs: number;
  readonly source: Source;
}

/** What sets one run apart from the usual. */
export interface Attempt {
  /** Under a time limit that is shorter, but still far above any run that has come to an end. */
  readonly hasty?: boolean;
  /** In a process that has seen no other file. */
  readonly fresh?: boolean;
}

/** The user's program. */
export interface Target {
  /** Whether one process takes many files, so that a failure may be due to an earlier one. */
  readonly persistent: boolean;
  /** Nothing, if the run was aborted. */
  run(file: Case, attempt?: Attempt): Promise<Verdict | undefined>;
  /** Whether it has printed any JSON to compare. */
  hasCompared(): boolean;
  /** Ends whatever is still running. */
  close(): Promise<void>;
}

const LEAST_HASTY_MS = 100;
const HASTY_FACTOR = 4;

/** Makes a folder for the program's input files, which goes when this process does. */
export const openTarget = (options: TargetOptions): Target => {
  const { words, persistent, timeoutMs, abort, source } = options;
  const folder = mkdtempSync(resolve(tmpdir(), 'swf-codec-fuzz-'));
  // Each run that is under way listens to both.
  setMaxListeners(0, abort, process);
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const runner = persistent ? persistentRunner({ ...options, folder }) : oneShotRunner(options);
  const writesJson = wantsJson(words);
  let runs = 0;
  let usualMs: number | undefined;
  let hasCompared = false;
  const hastyMs = (): number =>
    Math.min(timeoutMs, Math.max(LEAST_HASTY_MS, HASTY_FACTOR * (usualMs ?? timeoutMs)));

  return {
    persistent,
    run: async (file, { hasty = false, fresh = false } = {}) => {
      const stem = join(folder, String(runs++));
      const paths = { swf: `${stem}.swf`, json: `${stem}.json` };
      // For files this small, a trip through the thread pool costs more than the writing.
      writeFileSync(paths.swf, file.bytes);
      if (writesJson) writeFileSync(paths.json, source.jsonOf(file.movie));
      const limit = hasty ? hastyMs() : timeoutMs;
      const { verdict, json, milliseconds } = await runner.run(paths, limit, fresh);
      rmSync(paths.swf, { force: true });
      if (writesJson) rmSync(paths.json, { force: true });
      if (abort.aborted) return undefined;
      // A maximum that fades, so that one slow run does not count for ever.
      if (verdict.outcome !== 'hang' && milliseconds !== undefined) {
        usualMs = Math.max(milliseconds, (usualMs ?? 0) * 0.95);
      }
      // A broken file has no one right reading.
      if (verdict.outcome !== 'accepted' || json === '' || file.fault) return verdict;
      hasCompared = true;
      return { ...verdict, ...misreadOf(source.documentOf(file.movie), json) };
    },
    hasCompared: () => hasCompared,
    close: runner.close,
  };
};
