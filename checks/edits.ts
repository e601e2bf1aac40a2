// Checks the edits on real files: none may break a movie, or touch what it was not asked to.
import type { Either } from 'fp-ts/lib/Either.js';
import * as swf from '../src/index.js';
import { corpusFiles } from './support/corpus.js';

const failures: string[] = [];
const totals = { files: 0, refused: 0, tagsRemoved: 0, copies: 0, merges: 0 };

const codesOf = (movie: swf.Movie): Set<string> =>
  new Set(swf.validate(movie).map(({ code }) => code));

const isCharacter = (tag: swf.Tag): tag is Extract<swf.Tag, { id: number }> =>
  tag.type.startsWith('Define') && 'id' in tag;

const check = (name: string, movie: swf.Movie): void => {
  const fail = (cause: string): void => void failures.push(`${name}: ${cause}`);
  const before = codesOf(movie);
  const expectSound = (edit: string, edited: swf.Movie): void => {
    const added = [...codesOf(edited)].filter((code) => !before.has(code));
    if (added.length > 0) fail(`${edit} gave ${added.join(', ')}`);
  };
  const unlessRefused = <A>(result: Either<swf.CodecError, A>): A | undefined => {
    if (result._tag === 'Right') return result.right;
    if (result.left.kind === 'unsupported') totals.refused++;
    else if (!before.has('id-undefined')) fail(result.left.message);
    return undefined;
  };

  if (swf.mapTags((tag) => tag)(movie) !== movie) fail('mapTags copied the movie');
  if (swf.mapActions((action) => action)(movie) !== movie) fail('mapActions copied the movie');
  if (!swf.movieEq().equals(swf.mapActions((action) => ({ ...action }))(movie), movie)) {
    fail('copying each action changed the bytes');
  }

  const lean = unlessRefused(swf.removeUnusedCharacters()(movie));
  if (lean && lean !== movie) {
    totals.tagsRemoved += movie.tags.length - lean.tags.length;
    expectSound('removeUnusedCharacters', lean);
  }

  // The last character tends to need the most.
  const last = movie.tags.findLast(isCharacter);
  if (!last) return;

  // The timeline becomes a sprite, which needs version 3.
  const merged = movie.version >= 3 && unlessRefused(swf.mergeMovies(movie)(movie));
  if (merged) {
    totals.merges++;
    expectSound('mergeMovies', merged.movie);
    const shapes = swf.tagsOfType('DefineShape');
    if (before.size === 0 && shapes(merged.movie).length !== shapes(movie).length) {
      fail('merging the movie with itself doubled a shape');
    }
  }

  // A DefineBits is copied as a DefineBitsJPEG2, which version 1 lacks.
  const version = Math.max(movie.version, 2);
  for (const target of [swf.createMovie({ version }), { ...movie, version }]) {
    const copy = unlessRefused(swf.copyCharacter(movie, last.id)(target));
    if (!copy) continue;
    totals.copies++;
    expectSound('copyCharacter', copy.movie);
  }
};

for (const { name, bytes } of corpusFiles()) {
  const decoded = swf.decodeMovie(bytes);
  totals.files++;
  if (decoded._tag === 'Left') failures.push(`${name}: ${decoded.left.message}`);
  else check(name, { ...decoded.right, compression: 'none' });
}

console.log(totals);
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
