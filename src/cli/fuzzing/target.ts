import { setMaxListeners } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Case } from '../../fuzz/loop/model.js';
import { invocationOf, wantsJson } from './command-line.js';
import { runProgram } from './run-program.js';
import { verdictOf, type Verdict } from './verdict.js';

/** How to run the user's program. */
export interface TargetOptions {
  readonly words: readonly string[];
  readonly timeoutMs: number;
  readonly refusalCodes: readonly number[] | undefined;
  readonly abort: AbortSignal;
  jsonOf(file: Case): string;
}

/** The user's program. */
export interface Target {
  /** Nothing, if the run was aborted. */
  run(file: Case, timeoutMs?: number): Promise<Verdict | undefined>;
  /** A time limit that is shorter, but still far above any run that has come to an end. */
  hastyTimeoutMs(): number;
}

const LEAST_HASTY_MS = 100;
const HASTY_FACTOR = 4;

/** Makes a folder for the program's input files, which goes when this process does. */
export const openTarget = (options: TargetOptions): Target => {
  const { words, timeoutMs, refusalCodes, abort, jsonOf } = options;
  const folder = mkdtempSync(join(tmpdir(), 'swf-codec-fuzz-'));
  // Each run that is under way listens to both.
  setMaxListeners(0, abort, process);
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  let runs = 0;
  let usualMs: number | undefined;
  return {
    run: async (file, limit = timeoutMs) => {
      const stem = join(folder, String(runs++));
      const paths = { swf: `${stem}.swf`, json: `${stem}.json` };
      await writeFile(paths.swf, file.bytes);
      if (wantsJson(words)) await writeFile(paths.json, jsonOf(file));
      const ending = await runProgram(invocationOf(words, paths), limit, abort);
      await Promise.all(Object.values(paths).map((path) => rm(path, { force: true })));
      if (abort.aborted) return undefined;
      // A maximum that fades, so that one slow run does not count for ever.
      if (!ending.timedOut) usualMs = Math.max(ending.milliseconds, (usualMs ?? 0) * 0.95);
      const stderr = ending.stderr.replaceAll(stem, 'input');
      return verdictOf({ ...ending, stderr }, refusalCodes);
    },
    hastyTimeoutMs: () =>
      Math.min(timeoutMs, Math.max(LEAST_HASTY_MS, HASTY_FACTOR * (usualMs ?? timeoutMs))),
  };
};
