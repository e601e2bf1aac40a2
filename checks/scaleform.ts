// Every GFX and CFX file in some folders is fully typed, exact, and safe to query and edit.
import assert from 'node:assert/strict';
import type { Either } from 'fp-ts/lib/Either.js';
import { firstDifference } from '../src/cli/round-trip.js';
import { isScaleformFile } from '../src/cli/scaleform.js';
import * as swf from '../src/index.js';
import { movieFromJson, movieToJson } from '../src/json/index.js';
import { externalAssets } from '../src/media/index.js';
import { scaleformTagSet } from '../src/scaleform/index.js';
import { corpusFiles } from './support/corpus.js';

type Movie = swf.Movie<swf.TagOf<typeof scaleformTagSet>>;

const options = { tagSet: scaleformTagSet };
const totals = { files: 0, passed: 0, scaleformTags: 0, tagsRemoved: 0, copies: 0 };

const right = <A>(result: Either<swf.CodecError, A>): A =>
  result._tag === 'Right' ? result.right : assert.fail(result.left.message);

const throughText = (json: unknown): unknown =>
  JSON.parse(Buffer.from(JSON.stringify(json)).toString());

const isStandard = ({ type }: swf.Typed): boolean =>
  swf.standardTagSet.tags.some((tag) => tag.type === type);

const expectTyped = (movie: Movie): void => {
  for (const { tag, path } of swf.allTags(options)(movie)) {
    if (tag.type === 'Malformed' || (tag.type === 'Unknown' && tag.code >= 1000)) {
      assert.fail(`${swf.formatPath(path)} is ${tag.type}, with code ${tag.code}`);
    }
    if (tag.type !== 'Unknown' && !isStandard(tag)) totals.scaleformTags++;
  }
};

const expectExact = (file: Uint8Array, movie: Movie): void => {
  const expectFile = (route: string, copy: Movie): void => {
    const offset = firstDifference(file, right(swf.encodeMovie(copy, options)));
    assert(offset === undefined, `${route}, it differs from byte ${offset}`);
  };
  expectFile('encoded again', movie);
  expectFile(
    'through JSON',
    right(movieFromJson(throughText(movieToJson(movie, options)), options)),
  );
  const untyped = throughText(movieToJson(right(swf.decodeMovie(file))));
  expectFile('through the JSON of the standard set', right(movieFromJson(untyped, options)));
};

const expectSound = (what: string, movie: Movie): void => {
  const [finding] = swf.validate(movie, options);
  assert(!finding, `${what}: ${finding?.message}`);
};

/** The files and rectangles that a character shows or plays, in order. */
const externalsOf = (movie: Movie, id: number): readonly unknown[] => {
  const needed = swf.dependenciesOf(id, options)(movie);
  assert(needed._tag === 'Some', `dependenciesOf does not find character ${id}`);
  return externalAssets(options)(movie)
    .filter((asset) => asset.id === id || needed.value.some((other) => other === asset.id))
    .map(({ fileName, rectangle }) => ({ fileName, rectangle }));
};

const expectEditable = (movie: Movie): void => {
  expectSound('as it is', movie);
  const lean = right(swf.removeUnusedCharacters(options)(movie));
  totals.tagsRemoved += movie.tags.length - lean.tags.length;
  expectSound('after removeUnusedCharacters', lean);

  // The last character of a type tends to need the most.
  const ids = new Map(
    movie.tags.flatMap((tag) =>
      tag.type.startsWith('Define') && 'id' in tag ? [[tag.type, tag.id] as const] : [],
    ),
  );
  for (const id of new Set(ids.values())) {
    if (id === undefined) continue;
    for (const target of [{ ...movie, tags: movie.tags.slice(0, 1) }, movie]) {
      const copy: { movie: Movie; id: number } = right(
        swf.copyCharacter(movie, id, options)(target),
      );
      totals.copies++;
      expectSound(`after copying character ${id}`, copy.movie);
      // In its own movie a copy also needs the originals of the fonts that it names.
      if (target !== movie)
        assert.deepEqual(externalsOf(copy.movie, copy.id), externalsOf(movie, id));
    }
  }
};

const folders = process.argv.slice(2);
for (const folder of folders) {
  for (const { name, bytes } of corpusFiles(folder)) {
    if (!isScaleformFile(bytes)) continue;
    totals.files++;
    try {
      const movie = right(swf.decodeMovie(bytes, options));
      expectExact(bytes, movie);
      expectTyped(movie);
      expectEditable({ ...movie, compression: 'none' });
      totals.passed++;
    } catch (thrown) {
      console.error(`${name}: ${thrown instanceof Error ? thrown.message : thrown}`);
    }
  }
}

console.log(totals);
if (totals.files === 0) console.error('There is no GFX or CFX file. Give folders that hold some.');
process.exitCode = totals.files > 0 && totals.passed === totals.files ? 0 : 1;
