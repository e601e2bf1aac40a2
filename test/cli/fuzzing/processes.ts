import { existsSync, readFileSync } from 'node:fs';
import { expect, vi } from 'vitest';

/** A process that has ended may linger until it is reaped. */
const isRunning = (pid) => {
  try {
    process.kill(Number(pid), 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
};

/** Lines of a shell script that start a child, and add its id and the shell's to the file `pids`. */
export const FAMILY = 'sleep 60 &\necho $$ $! >> pids\n';

/** Waits until the processes whose ids a file lists have ended. */
export const expectAllEnded = async (file) => {
  const pids = readFileSync(file, 'utf8').match(/\d+/g);
  expect(pids.length).toBeGreaterThan(1);
  await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 10_000);
};
