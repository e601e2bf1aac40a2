import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { firstDifference } from '../../src/cli/round-trip.js';
import type * as Core from '../../src/index.js';
import type * as Json from '../../src/json/index.js';
import { corpusFiles } from '../support/corpus.js';
import type { Project } from './project.js';
import { report, type Trial } from './report.js';

/** One file in so many is taken from each folder. */
const SPREAD = 10;

const entriesOf = async ({ load }: Project) => ({
  ...(await load<typeof Core>('swf-codec')),
  ...(await load<typeof Json>('swf-codec/json')),
});

/** The JSON that the release stored, and that it writes for real files, opens to the same files. */
export const checkDocuments = async (
  release: string,
  then: Project,
  now: Project,
  folders: readonly string[],
): Promise<void> => {
  const [writer, reader] = [await entriesOf(then), await entriesOf(now)];

  const faultOf = (text: string, file: Uint8Array): string | undefined => {
    const movie = reader.movieFromJson(JSON.parse(text));
    if (movie._tag === 'Left') return movie.left.message;
    const encoded = reader.encodeMovie(movie.right);
    if (encoded._tag === 'Left') return encoded.left.message;
    const offset = firstDifference(file, encoded.right);
    return offset === undefined ? undefined : `differs from byte ${offset}`;
  };

  const stored = (name: string): Buffer => readFileSync(join(release, 'test/json/version-1', name));
  report(
    'Stored documents that open to the same file',
    readdirSync(join(release, 'test/json/version-1'))
      .filter((name) => name.endsWith('.json'))
      .map((name) => [
        name,
        faultOf(stored(name).toString(), stored(name.replace(/json$/, 'swf'))),
      ]),
  );

  const throughRelease = (file: Uint8Array): string | undefined => {
    const movie = writer.decodeMovie(file);
    if (movie._tag === 'Left') return `the release cannot read it: ${movie.left.message}`;
    return faultOf(JSON.stringify(writer.movieToJson(movie.right)), file);
  };
  for (const folder of folders) {
    const trials = [...corpusFiles(folder)]
      .filter((_, index) => index % SPREAD === 0)
      .map(({ name, bytes }): Trial => [name, throughRelease(bytes)]);
    report(`Documents written by the release from ${folder} that do`, trials);
  }
};
