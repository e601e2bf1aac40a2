import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** What ends a run before its count is reached. */
export interface Stopping {
  readonly abort: AbortSignal;
  /** The exit code that a shell expects after the signal that came, if one did. */
  exitCode(): number | undefined;
}

/** Aborts after a time, or at a signal. A second signal ends the process at once. */
export const stopAfter = (seconds: number | undefined): Stopping => {
  const controller = new AbortController();
  let exitCode: number | undefined;
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      if (exitCode !== undefined) process.exit(exitCode);
      exitCode = 128 + constants.signals[signal];
      controller.abort();
    });
  }
  if (seconds !== undefined) setTimeout(() => controller.abort(), seconds * 1000).unref();
  return { abort: controller.signal, exitCode: () => exitCode };
};
