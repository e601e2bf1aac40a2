import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { property } from '../combinators/internal.js';
import type { TagSet } from '../tags/tag-set.js';
import { CliError, onFile } from './errors.js';

/** The flags and the description of the option that names a tag set's module. */
export const TAG_SET_OPTION = [
  '--tag-set <module>',
  'run this JavaScript module, whose default export is a tag set with your own tags',
] as const;

/** The default export of a module. It has a standard set's type, as its own cannot be known. */
export const loadTagSet = async (path: string): Promise<TagSet> => {
  const module: unknown = await onFile(path, async () => {
    // The loader's own words for these would name our files.
    if (!(await stat(path)).isFile()) throw new Error('it is not a file');
    return import(pathToFileURL(resolve(path)).href);
  });
  const tagSet = property(module, 'default');
  if (!['tags', 'actions'].every((key) => Array.isArray(property(tagSet, key)))) {
    throw new CliError(`${path}: its default export is not a tag set`);
  }
  return tagSet as TagSet;
};
