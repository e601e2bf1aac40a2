import { constants, existsSync } from 'node:fs';
import { access, mkdir, readdir, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { CliError, onFile } from '../errors.js';
import type { Content } from '../output.js';

/** Makes a folder if it is not there, and gives the names in it. */
export const openFolder = (folder: string): Promise<ReadonlySet<string>> =>
  onFile(folder, async () => {
    await mkdir(folder, { recursive: true });
    return new Set(await readdir(folder));
  });

/** Writes a file that must not exist yet, whole or not at all. */
export const writeNew = (path: string, content: Content): Promise<void> =>
  onFile(path, () =>
    writeFile(path, content, { flag: 'wx' }).catch(async (error: NodeJS.ErrnoException) => {
      if (error.syscall === 'write') await rm(path, { force: true });
      throw error;
    }),
  );

/** Ends the command unless a folder is there or could be made, so that no finding is lost later. */
export const checkWritable = (folder: string): Promise<void> =>
  onFile(folder, async () => {
    if (folder === '-') throw new CliError('this command writes many files: give -o a folder');
    let nearest = resolve(folder);
    while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
    if (!(await stat(nearest)).isDirectory()) throw new CliError(`${folder}: not a folder`);
    await access(nearest, constants.W_OK);
  });
