import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The folder of real files that a check was given. */
export const corpusFolder = (): string => {
  const folder = process.argv[2];
  if (folder === undefined) throw new Error('Give the folder of SWF files to check.');
  return folder;
};

/** Every file below a folder, in a fixed order, read as it is reached. */
export function* corpusFiles(folder = corpusFolder()): Generator<{ name: string; bytes: Buffer }> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
  if (names.length === 0) throw new Error(`There are no files in ${folder}.`);
  for (const name of names) yield { name, bytes: readFileSync(join(folder, name)) };
}
