import { printable } from './terminal.js';

/** A line on standard error that is redrawn in place. It shows only on a terminal. */
export interface Progress {
  /** Shows a text, at most ten times a second. */
  show(text: string): void;
  /** Removes the line. Call it before printing anything, and at the end. */
  clear(): void;
}

const INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';
// Wide characters make the length of a text no guide to its width, so the terminal clips it.
const [WRAP_OFF, WRAP_ON] = ['\x1b[?7l', '\x1b[?7h'];

/** Starts a progress line. */
export const startProgress = (): Progress => {
  const { stderr } = process;
  const visible = stderr.isTTY && process.env.TERM !== 'dumb';
  let shownAt: number | undefined;
  return {
    show: (text) => {
      if (!visible || (shownAt !== undefined && performance.now() - shownAt < INTERVAL_MS)) return;
      shownAt = performance.now();
      stderr.write(ERASE_LINE + WRAP_OFF + printable(text) + WRAP_ON);
    },
    clear: () => {
      if (shownAt !== undefined) stderr.write(ERASE_LINE);
      shownAt = undefined;
    },
  };
};
