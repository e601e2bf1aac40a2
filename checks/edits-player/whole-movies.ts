// Edits after which a movie must play as it did.
import { isLeft } from 'fp-ts/lib/Either.js';
import * as swf from '../../src/index.js';
import { FRAMES, isDefinition, valueOf, type Sample, type Trial } from './trial.js';

const idsOf = (movie: swf.Movie): readonly number[] =>
  movie.tags.flatMap((tag) => (isDefinition(tag) && 'id' in tag ? (tag.id ?? []) : []));

/** A movie that places nothing after its first frames, and nothing at every fourth depth. */
const thinned = ({ name, movie }: Sample): Sample => {
  let frame = 0;
  const tags = movie.tags.filter((tag) => {
    if (tag.type === 'ShowFrame') frame++;
    return !('depth' in tag) || (frame < FRAMES && Number(tag.depth) % 4 !== 0);
  });
  return { name: `${name}, thinned`, movie: { ...movie, tags } };
};

/**
 * Trials of `removeUnusedCharacters`. Few real files have unused characters, so each is also tried
 * with some of its placements taken out. The control also removes what the placed characters need.
 */
export function* removals(samples: readonly Sample[]): Generator<Trial> {
  for (const { name, movie } of [...samples, ...samples.map(thinned)]) {
    const lean = swf.removeUnusedCharacters()(movie);
    if (isLeft(lean) || lean.right === movie) continue;
    const placed = new Set(movie.tags.map((tag) => 'depth' in tag && 'id' in tag && tag.id));
    const tags = movie.tags.filter(
      (tag) => !isDefinition(tag) || ('id' in tag && placed.has(tag.id)),
    );
    yield { name, before: movie, after: lean.right, control: { ...movie, tags } };
  }
}

/** Trials of `withoutWire`. The control also resets the matrix of each placement. */
export function* plainEncodings(samples: readonly Sample[]): Generator<Trial> {
  const unmoved = swf.mapTags((tag) =>
    'depth' in tag && 'matrix' in tag ? { ...tag, matrix: swf.IDENTITY_MATRIX } : tag,
  );
  for (const { name, movie } of samples) {
    const after = swf.withoutWire(movie);
    if (!swf.movieEq().equals(after, movie)) {
      yield { name, before: movie, after, control: unmoved(after) };
    }
  }
}

/** The sprite that needs the most among a movie's last few, with the ids of all that it needs. */
const richSprite = (movie: swf.Movie): readonly number[] =>
  swf
    .tagsOfType('DefineSprite')(movie)
    .slice(-3)
    .map(({ id }) => {
      const needs = swf.dependenciesOf(id)(movie);
      return [id, ...(needs._tag === 'Some' ? needs.value : [])];
    })
    .reduce((most, ids) => (ids.length > most.length ? ids : most), []);

const hasInitActions = ({ tags }: swf.Movie): boolean =>
  tags.some(({ type }) => type === 'DoInitAction');

/**
 * Trials of copying a sprite between movies. The control copies a shape under ids that are taken.
 */
export function* copies(samples: readonly Sample[]): Generator<Trial> {
  // An init action is meant to run in the movie that it is copied to, and may draw.
  const donors = samples.filter(({ movie }) => !hasInitActions(movie));
  let next = 0;
  for (const { name, movie } of samples) {
    for (let tries = 0; tries < donors.length; tries++) {
      const donor = donors[next++ % donors.length]!;
      const [id, ...needs] = donor.movie === movie ? [] : richSprite(donor.movie);
      if (id === undefined || needs.length < 2) continue;
      const after = valueOf(swf.copyCharacter(donor.movie, id)(movie)).movie;
      const at = movie.tags.findIndex(isDefinition);
      const [shape] = swf.tagsOfType('DefineShape')(donor.movie);
      if (!shape) continue;
      const pasted = idsOf(movie)
        .slice(0, 20)
        .map((taken) => ({ ...shape, id: taken }));
      const control = { ...movie, tags: movie.tags.toSpliced(at, 0, ...pasted) };
      yield { name: `${name} with a sprite of ${donor.name}`, before: movie, after, control };
      break;
    }
  }
}

const hasCode = (movie: swf.Movie): boolean =>
  swf.allActions()(movie).length > 0 || movie.tags.some((tag) => 'abc' in tag);

/**
 * A movie is merged into a library that holds another's characters and half of its own, and its
 * timeline is placed. The control places the other movie's timeline.
 */
export function* merges(samples: readonly Sample[]): Generator<Trial> {
  const still = samples.filter(({ movie }) => !hasCode(movie) && idsOf(movie).length > 1);
  for (const [index, { name, movie }] of still.entries()) {
    const ids = idsOf(movie);
    const stage = {
      ...movie,
      tags: movie.tags.filter(({ type }) => type === 'SetBackgroundColor'),
    };
    const other = still[(index + 1) % still.length]!.movie;
    const first = valueOf(swf.mergeMovies(other)(stage));
    const library = valueOf(swf.copyCharacters(movie, ids.slice(0, ids.length / 2))(first.movie));
    const merged = valueOf(swf.mergeMovies(movie, { renameExports: true })(library.movie));
    const showing = (id: number): swf.Movie => ({
      ...merged.movie,
      tags: [...merged.movie.tags, swf.place(id, 1), swf.showFrame()],
    });
    yield { name, before: movie, after: showing(merged.id), control: showing(first.id) };
  }
}
