import { randomUUID } from 'node:crypto';
import { lstat, mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CliError, onFile } from './errors.js';
import { refuseToReplaceInput } from './output.js';
import { printable } from './terminal.js';

/** Writes one file of a folder. */
export type Save = (name: string, content: Uint8Array | string) => Promise<void>;

/** The file that lists a folder. No other can have this name: theirs start with a digit. */
export const MANIFEST = 'manifest.json';

const FORCE_HINT = 'it is there already; choose another folder, or replace it with --force';

/** Fails on anything that is at `path`, even a link that leads nowhere, and leaves no half file. */
const createFile = async (path: string, content: Uint8Array | string): Promise<void> => {
  const file = await open(path, 'wx').catch((thrown: NodeJS.ErrnoException) => {
    throw thrown.code === 'EEXIST' ? new Error(FORCE_HINT) : thrown;
  });
  try {
    await file.writeFile(content).finally(() => file.close());
  } catch (thrown) {
    await rm(path, { force: true });
    throw thrown;
  }
};

/** Takes the place of a link, where `writeOutput` would follow it out of the folder. */
export const replaceEntry = async (path: string, content: Uint8Array | string): Promise<void> => {
  const draft = join(dirname(path), `.swf-codec-${randomUUID()}.tmp`);
  await createFile(draft, content);
  await rename(draft, path).finally(() => rm(draft, { force: true }));
};

/** Makes a folder for what comes of `input`. Without `force`, no file there is replaced. */
export const prepareFolder = async (
  input: string,
  folder: string,
  force = false,
): Promise<Save> => {
  await onFile(folder, () => mkdir(folder, { recursive: true }));
  const manifest = join(folder, MANIFEST);
  if (!force && (await lstat(manifest).catch(() => undefined))) {
    throw new CliError(`${manifest}: ${FORCE_HINT}`);
  }
  return async (name, content) => {
    const path = join(folder, name);
    if (force) await refuseToReplaceInput(input, path);
    await onFile(path, () => (force ? replaceEntry : createFile)(path, content));
  };
};

/** JSON leaves some controls as they are, which a terminal would obey if the file were printed. */
export const manifestText = (manifest: unknown): string =>
  `${JSON.stringify(manifest, null, 2).split('\n').map(printable).join('\n')}\n`;
