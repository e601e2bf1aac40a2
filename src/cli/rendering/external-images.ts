import { readFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { ExternalAsset } from '../../render/index.js';
import { onFile } from '../errors.js';

const IMAGE_FILE = /\.(png|jpe?g|bmp)$/i;

const stemOf = (path: string): string =>
  path
    .replace(/^.*[/\\]/s, '')
    .replace(/\.[^.]*$/, '')
    .toLowerCase();

/**
 * Finds an external image in a folder, whatever the extension that the movie gives it. The movie's
 * name for it only picks among the folder's files, so it can lead nowhere else.
 */
export const imageFinder = async (
  folder: string,
): Promise<(image: ExternalAsset) => Uint8Array | undefined> => {
  const names = await onFile(folder, () => readdir(folder));
  const byStem = new Map(
    names
      .filter((name) => IMAGE_FILE.test(name))
      .sort()
      .map((name) => [stemOf(name), name]),
  );
  return ({ fileName, names }) => {
    const name = [fileName ?? '', ...names]
      .map((wanted) => byStem.get(stemOf(wanted)))
      .find(Boolean);
    try {
      return name === undefined ? undefined : readFileSync(join(folder, name));
    } catch {
      // The picture then warns that this image is not given.
      return undefined;
    }
  };
};
