import { isDeepStrictEqual } from 'node:util';
import { isLeft } from 'fp-ts/lib/Either.js';
import {
  allActions,
  decodeMovie,
  encodeMovie,
  mapActions,
  push,
  type Action,
  type Movie,
} from '../../src/index.js';
import { corpusFiles } from '../support/corpus.js';
import { must, type Bench } from './proof.js';

const MOVIES = 60;
const FRAMES = 5;
const LARGEST_FILE = 20_000;

/** Names by which a script reaches for a clock, chance, its own size or address, or the network. */
const UNREPEATABLE =
  /"(Date|random|getTimer|GetTime|RandomNumber|getBytes\w+|_url|GetUrl2|load\w*|send\w*|connect|\w*Socket|Net\w+)"/;

/** Whether a movie has a function, and a jump back to a label before it. */
const hasLoopAndFunction = (actions: readonly Action[]): boolean =>
  actions.some(({ type }) => type === 'DefineFunction' || type === 'DefineFunction2') &&
  actions.some(
    (action, index) =>
      (action.type === 'Jump' || action.type === 'If') &&
      actions.slice(0, index).some((at) => at.type === 'Label' && at.name === action.target),
  );

/** A jump to a bare offset has no label by which it could follow its target. */
const jumpsBlindly = (action: Action): boolean =>
  (action.type === 'Jump' || action.type === 'If') && typeof action.target === 'number';

const candidates = (corpus: string): { name: string; bytes: Buffer; movie: Movie }[] =>
  [...corpusFiles(corpus)].flatMap(({ name, bytes }) => {
    const decoded = bytes.length <= LARGEST_FILE ? decodeMovie(bytes) : undefined;
    if (decoded === undefined || isLeft(decoded)) return [];
    const actions = allActions()(decoded.right).map(({ action }) => action);
    const suits =
      hasLoopAndFunction(actions) &&
      actions.some(({ type }) => type === 'Trace') &&
      !actions.some(jumpsBlindly) &&
      !UNREPEATABLE.test(JSON.stringify(actions));
    return suits ? [{ name, bytes, movie: decoded.right }] : [];
  });

/** Puts `inserted` before every third action, so that nearly every jump and body changes length. */
const withInsertions = (movie: Movie, inserted: readonly Action[]) => {
  let seen = 0;
  const edited = mapActions((action) => (seen++ % 3 === 0 ? [...inserted, action] : action))(movie);
  return { file: must(encodeMovie(edited)), places: Math.ceil(seen / 3) };
};

/** Real scripts trace the same after harmless actions are put all through them. */
export const scripts = async ({ ruffle, corpus, record }: Bench): Promise<void> => {
  const all = candidates(corpus);
  const chosen = all.filter((_, index) => (index * MOVIES) % all.length < MOVIES);
  const traceOf = async (file: Uint8Array) => (await ruffle.play(file, { frames: FRAMES })).trace;
  const totals = { movies: 0, places: 0, lines: 0, controls: 0, noticed: 0 };
  const changed: string[] = [];
  for (const [index, { name, bytes, movie }] of chosen.entries()) {
    const before = await traceOf(bytes);
    if (before.length === 0) continue;
    const { file, places } = withInsertions(movie, [push('harmless'), { type: 'Pop' }]);
    if (!isDeepStrictEqual(await traceOf(file), before)) changed.push(name);
    totals.movies++;
    totals.places += places;
    totals.lines += before.length;
    if (index % 6 !== 0) continue;
    // The control shows that the inserted actions really run.
    const loud = withInsertions(movie, [push('heard'), { type: 'Trace' }]);
    totals.controls++;
    if ((await traceOf(loud.file)).includes('heard')) totals.noticed++;
  }
  record(
    'insertions leave the trace of corpus movies alone',
    totals.movies >= MOVIES / 2 && changed.length === 0 && totals.noticed === totals.controls,
    `${totals.movies - changed.length} of ${totals.movies} movies (of ${all.length} that suit), ` +
      `${totals.places} insertions, ${totals.lines} lines; ` +
      `${totals.noticed} of ${totals.controls} controls differ ${changed.join(' ')}`,
  );
};
