import { stat } from 'node:fs/promises';
import { basename, isAbsolute, join, relative, sep } from 'node:path';
import { CliError } from './errors.js';
import { findMovies } from './find-movies.js';

/** A movie, and the folder for what comes of it. */
export interface Job {
  readonly input: string;
  readonly folder: string;
}

const isFolder = async (path: string): Promise<boolean> =>
  path !== '-' && (await stat(path).catch(() => undefined))?.isDirectory() === true;

const isInside = (folder: string, path: string): boolean => {
  const steps = relative(folder, path);
  return steps !== '' && steps.split(sep)[0] !== '..' && !isAbsolute(steps);
};

/** A movie's path below what was given, without its extension. Bytes that are not UTF-8 become `%xx`. */
const folderName = (given: string, input: string): string =>
  (given === input ? basename(input) : relative(given, input))
    .replace(/(?<=[^./\\])\.(swf|gfx|exe|swc)$/i, '')
    .replace(/[\udc80-\udcff]/gu, (byte) => `%${(byte.charCodeAt(0) & 0xff).toString(16)}`);

/** One file goes into `output` itself. Of several, or of a folder, each gets a folder below it. */
export const jobsFor = async (
  paths: readonly string[],
  output: string,
): Promise<readonly Job[]> => {
  const [first = '-', ...others] = paths;
  if (others.length === 0 && !(await isFolder(first))) return [{ input: first, folder: output }];
  if (paths.includes('-')) throw new CliError('standard input cannot be one of several movies');
  const [jobs, taken] = [new Map<string, Job>(), new Set<string>()];
  for (const given of paths) {
    for (const input of await findMovies([given])) {
      // An earlier run may have left nested movies in the output.
      if (jobs.has(input) || (isInside(given, output) && isInside(output, input))) continue;
      const stem = folderName(given, input);
      let name = stem;
      for (let use = 2; taken.has(name.toLowerCase()); use++) name = `${stem}-${use}`;
      taken.add(name.toLowerCase());
      jobs.set(input, { input, folder: join(output, name) });
    }
  }
  return [...jobs.values()];
};
