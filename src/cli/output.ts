import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, chmod, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CliError, onFile } from './errors.js';
import { writeStdout } from './terminal.js';

/** Bytes, a text, or the pieces of a text too long to hold at once. */
export type Content = Uint8Array | string | Iterable<string>;

const statIfThere = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

const replaceFile = async (path: string, content: Content): Promise<void> => {
  const existing = await statIfThere(path);
  // A device or a pipe must not be renamed over, and a folder gets the system's own error.
  if (existing && !existing.isFile()) return writeFile(path, content);
  const target = existing ? await realpath(path) : path;
  if (existing) await access(target, constants.W_OK);
  const draft = join(dirname(target), `.swf-codec-${randomUUID()}.tmp`);
  try {
    await writeFile(draft, content, { flag: 'wx', mode: existing?.mode });
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
};

/** Writes a file whole or not at all. `-` is standard output, unless that would show bytes. */
export const writeOutput = async (path: string, content: Content): Promise<void> => {
  // Redirected to a file, /dev/stdout would pass for one that can be replaced.
  if (path !== '-' && path !== '/dev/stdout') return onFile(path, () => replaceFile(path, content));
  if (content instanceof Uint8Array && process.stdout.isTTY) {
    throw new CliError('binary output does not belong on a terminal: redirect it, or give -o FILE');
  }
  const whole = typeof content === 'string' || content instanceof Uint8Array;
  for (const piece of whole ? [content] : content) await writeStdout(piece);
};

/** Whether two paths lead to one file. */
export const isSameFile = async (first: string, second: string): Promise<boolean> => {
  if (first === '-' || second === '-') return false;
  const [a, b] = await Promise.all([statIfThere(first), statIfThere(second)]);
  return a !== undefined && a.isFile() && a.ino === b?.ino && a.dev === b.dev;
};

/** Ends the command if its output would take the place of its input. */
export const refuseToReplaceInput = async (input: string, output: string): Promise<void> => {
  if (await isSameFile(input, output)) {
    throw new CliError(`${output}: the output would replace the input; give it another name`);
  }
};
