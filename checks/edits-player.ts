/** Real movies must look the same in Ruffle after each edit of characters, and not after a wrong one. */
import { createHash } from 'node:crypto';
import * as swf from '../src/index.js';
import { namesakes } from './edits-player/namesakes.js';
import { judge, type Sample } from './edits-player/trial.js';
import { copies, merges, plainEncodings, removals } from './edits-player/whole-movies.js';
import { corpusFiles } from './support/corpus.js';
import { withRuffle } from './support/ruffle.js';

const LARGEST_FILE = 400_000;

/** Whether a movie has tags that are not read, or scripts that depend on byte positions. */
const isOpaque = (movie: swf.Movie): boolean =>
  swf
    .allTags()(movie)
    .some(({ tag }) => tag.type === 'Unknown' || tag.type === 'Malformed') ||
  swf.validate(movie).some(({ code }) => code === 'raw-jump' || code === 'script-as-bytes');

const hashOf = (name: string): string => createHash('sha1').update(name).digest('hex');

const samples = [...corpusFiles()]
  .filter(({ bytes }) => bytes.length <= LARGEST_FILE)
  // A fixed order that mixes the folders.
  .sort((a, b) => (hashOf(a.name) < hashOf(b.name) ? -1 : 1))
  .flatMap(({ name, bytes }): Sample[] => {
    const decoded = swf.decodeMovie(bytes);
    if (decoded._tag === 'Left' || decoded.right.scaleform || isOpaque(decoded.right)) return [];
    return [{ name, movie: { ...decoded.right, compression: 'none' } }];
  });

const failures = await withRuffle(async (ruffle) => {
  const prove = judge(ruffle);
  return [
    ...(await prove('removeUnusedCharacters', 30, removals(samples))),
    ...(await prove('withoutWire', 30, plainEncodings(samples))),
    ...(await prove('copyCharacter', 30, copies(samples))),
    ...(await prove('a font with a namesake', 10, namesakes(samples))),
    ...(await prove('mergeMovies', 5, merges(samples))),
  ];
});

for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
