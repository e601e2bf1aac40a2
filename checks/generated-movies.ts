/**
 * Valid movies must play in Ruffle with no parse error, no undecodable image, sound or video, and no
 * verify error. It takes, optionally, how many movies to play and a seed.
 */
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { arbitraryMovie } from '../src/fuzz/index.js';
import type { Movie, Tag } from '../src/index.js';
import { judge, type Verdict } from './generated-movies/complaints.js';
import { controlsFrom } from './generated-movies/controls.js';
import { exhibitsOf, type Exhibit } from './generated-movies/exhibits.js';
import { withRuffle, type Ruffle } from './support/ruffle.js';

const [numRuns = 300, seed = 1] = process.argv.slice(2).map(Number);
const movies = fc.sample(arbitraryMovie(), { numRuns, seed });

/** The default movies have few of some payloads, and the controls need one of each. */
const withPayloads = (tags: readonly Tag['type'][], count: number): readonly Movie[] =>
  fc.sample(arbitraryMovie({ tags, versions: [10], maxTags: 4 }), { numRuns: count, seed });

const supplement = [
  ...withPayloads(['VideoFrame'], 8),
  ...withPayloads(['DefineSound', 'SoundStreamBlock'], 8),
];

/** Ruffle may wait at an import and read no further, and it verifies a lazy block only on use. */
const withoutWaiting = (movie: Movie): readonly Exhibit[] => {
  const tags = movie.tags
    .filter(({ type }) => !type.startsWith('ImportAssets'))
    .map((tag) => (tag.type === 'DoABC' ? { ...tag, lazy: false } : tag));
  if (isDeepStrictEqual(tags, movie.tags)) return [];
  return [{ kind: 'movie with no import or lazy block', movie: { ...movie, tags } }];
};

const playsOf = (movie: Movie): readonly Exhibit[] => [
  { kind: 'movie', movie },
  ...withoutWaiting(movie),
  ...exhibitsOf(movie.version, movie.tags),
];

/**
 * Ruffle logs nothing for a bad MP3 frame. Our MP3s are never silent, so silence counts as a fault.
 */
const verdictOn = async (ruffle: Ruffle, { kind, movie }: Exhibit): Promise<Verdict> => {
  const verdict = await judge(ruffle, movie);
  if (verdict.isAudible || !kind.startsWith('mp3')) return verdict;
  const complaints = [...verdict.complaints, { kind: 'sound', message: 'It is silent.' } as const];
  return { ...verdict, complaints };
};

await withRuffle(async (ruffle) => {
  const plays = [...movies, ...supplement].map(playsOf);
  const failures: string[] = [];

  const controls = controlsFrom(plays.flat());
  for (const control of controls) {
    const { complaints } = await verdictOn(ruffle, control);
    if (complaints.some(({ kind }) => kind === control.expected)) continue;
    failures.push(`A faulty ${control.kind} was not noticed: ${JSON.stringify(complaints)}`);
  }
  console.log(`Controls: ${controls.length - failures.length} of ${controls.length} were noticed.`);

  const tally: Record<string, { played: number; heard: number }> = {};
  for (const [index, exhibits] of plays.entries()) {
    for (const exhibit of exhibits) {
      const { complaints, isAudible } = await verdictOn(ruffle, exhibit);
      const counts = (tally[exhibit.kind] ??= { played: 0, heard: 0 });
      counts.played++;
      counts.heard += Number(isAudible);
      for (const { kind, message } of complaints) {
        failures.push(`Movie ${index}, ${exhibit.kind}: ${kind}: ${message}`);
      }
    }
  }
  console.table(Object.fromEntries(Object.entries(tally).sort(([a], [b]) => a.localeCompare(b))));
  for (const kind of ['adpcm sound', 'adpcm stream']) {
    if (!tally[kind]?.heard) failures.push(`No ${kind} was heard.`);
  }
  for (const failure of failures) console.error(failure);
  assert.equal(failures.length, 0, 'Ruffle must notice each control, and no other fault.');
  console.log(
    `${movies.length} default movies and ${supplement.length} more played with no complaint.`,
  );
});
