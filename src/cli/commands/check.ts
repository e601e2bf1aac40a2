import { Command } from 'commander';
import { inflatedInFull, streamError } from '../../movie/envelope/index.js';
import type { Tag } from '../../tags/model.js';
import { EXIT_FOUND, explain } from '../errors.js';
import { findMovies } from '../find-movies.js';
import { inputName, readMovieFile } from '../input.js';
import { fileOptions, withReadOptions, type ReadFlags } from '../options.js';
import { startProgress } from '../progress.js';
import { roundTrip, type RoundTrip } from '../round-trip.js';
import { formatCount, formatCounted, print, printJson, styled } from '../terminal.js';

interface Flags extends ReadFlags {
  readonly json?: boolean;
}

const emptyTotals = () => ({
  files: { total: 0, exact: 0, differing: 0, unreadable: 0, damaged: 0 },
  tags: { total: 0, typed: 0, unknown: 0, malformed: 0 },
  compressed: { zlib: { total: 0, identical: 0 }, lzma: { total: 0, identical: 0 } },
});

type Totals = ReturnType<typeof emptyTotals>;

const countTags = (tags: readonly Tag[], totals: Totals['tags']): void => {
  for (const tag of tags) {
    totals.total++;
    totals[tag.type === 'Unknown' ? 'unknown' : tag.type === 'Malformed' ? 'malformed' : 'typed']++;
    if (tag.type === 'DefineSprite') countTags(tag.tags, totals);
  }
};

const count = (trip: RoundTrip, totals: Totals): void => {
  totals.files.total++;
  totals.files[trip.outcome]++;
  if (trip.outcome === 'unreadable') return;
  const { tags, compression } = trip.movie;
  countTags(tags, totals.tags);
  if (compression === 'none') return;
  totals.compressed[compression].total++;
  if (trip.outcome === 'exact' && trip.identical) totals.compressed[compression].identical++;
};

const printTotals = ({ files, tags, compressed }: Totals): void => {
  const n = formatCount;
  print([
    styled(
      files.exact === files.total && files.damaged === 0 ? 'green' : 'red',
      `${n(files.exact)} of ${formatCounted(files.total, 'file')} exact`,
    ),
    `, ${n(files.differing)} differing, ${n(files.unreadable)} unreadable`,
    files.damaged > 0 ? `; ${n(files.damaged)} with a damaged stream` : '',
  ]);
  print(
    `${formatCounted(tags.total, 'tag')}: ` +
      `${n(tags.typed)} typed, ${n(tags.unknown)} Unknown, ${n(tags.malformed)} Malformed`,
  );
  for (const [name, { total, identical }] of Object.entries(compressed)) {
    if (total === 0) continue;
    const percent = (Math.floor((identical / total) * 1000) / 10).toFixed(1);
    const all = formatCounted(total, `${name} file`);
    print(`${n(identical)} of ${all} identical as whole files (${percent}%)`);
  }
};

const checkFile = (path: string, flags: Flags): Promise<RoundTrip> =>
  readMovieFile(path, flags).then(
    ({ swf }) => roundTrip(swf, fileOptions(flags, swf)),
    (thrown) => ({
      outcome: 'unreadable',
      reason: explain(thrown).slice(`${inputName(path)}: `.length),
    }),
  );

const check = async (given: readonly string[], flags: Flags): Promise<void> => {
  const paths = await findMovies(given);
  const totals = emptyTotals();
  const failures: { file: string; outcome: string; reason: string }[] = [];
  const progress = startProgress();
  const show = (file: string, outcome: string, reason: string): void => {
    progress.clear();
    if (!flags.json) print([styled('red', outcome), ` ${inputName(file)}: ${reason}`]);
  };
  const fail = (file: string, outcome: string, reason: string): void => {
    process.exitCode = EXIT_FOUND;
    failures.push({ file, outcome, reason });
    show(file, outcome, reason);
  };
  for (const [index, path] of paths.entries()) {
    progress.show(`${formatCount(index + 1)}/${formatCount(paths.length)} ${path}`);
    const trip = await checkFile(path, flags);
    count(trip, totals);
    if (trip.outcome !== 'exact') fail(path, trip.outcome, trip.reason);
    // What inflates from a damaged stream comes back exact too.
    const wire = (trip.outcome !== 'unreadable' && trip.movie.wire) || {};
    const damage = streamError(wire);
    if (!damage) continue;
    totals.files.damaged++;
    // Some writers leave out the stream's last bytes, and nothing of the movie is lost.
    if (damage.kind !== 'truncated' || !inflatedInFull(wire)) fail(path, 'damaged', damage.message);
    else show(path, 'damaged', `${damage.message}, after the whole movie`);
  }
  progress.clear();
  if (flags.json) await printJson({ ...totals, failures });
  else printTotals(totals);
};

/** `swf-codec check`. */
export const checkCommand = (): Command =>
  withReadOptions(
    new Command('check')
      .description('decode and encode files again, and compare the result with the original')
      .argument('<paths...>', 'SWF files, folders to search, or - for standard input')
      .option('--json', 'print the totals as JSON'),
  ).action(check);
