import { Command } from 'commander';
import { inflatedInFull, streamError, type Compression } from '../../movie/envelope/index.js';
import type { Tag } from '../../tags/model.js';
import { EXIT_FOUND, explain } from '../errors.js';
import { findMovies } from '../find-movies.js';
import { inputName, readMovieFile } from '../input.js';
import { fileOptions, withReadOptions } from '../options.js';
import { inOrder, jobsOption } from '../parallel/in-order.js';
import type { ManyFilesFlags, Task } from '../parallel/model.js';
import { startProgress } from '../progress.js';
import { roundTrip, type RoundTrip } from '../round-trip.js';
import { formatCount, formatCounted, print, printJson, styled } from '../terminal.js';

interface Flags extends ManyFilesFlags {
  readonly json?: boolean;
}

const emptyTotals = () => ({
  files: { total: 0, exact: 0, differing: 0, unreadable: 0, damaged: 0 },
  tags: { total: 0, typed: 0, unknown: 0, malformed: 0 },
  compressed: { zlib: { total: 0, identical: 0 }, lzma: { total: 0, identical: 0 } },
});

type Totals = ReturnType<typeof emptyTotals>;

/** What became of one file. */
interface Report {
  readonly outcome: RoundTrip['outcome'];
  readonly reason?: string;
  readonly tags: Totals['tags'];
  readonly compression?: Compression;
  readonly identical?: boolean;
  /** `isHarmless` says that nothing of the movie is lost. */
  readonly damage?: { readonly message: string; readonly isHarmless: boolean } | undefined;
}

const countTags = (tags: readonly Tag[], totals = emptyTotals().tags): Totals['tags'] => {
  for (const tag of tags) {
    totals.total++;
    totals[tag.type === 'Unknown' ? 'unknown' : tag.type === 'Malformed' ? 'malformed' : 'typed']++;
    if (tag.type === 'DefineSprite') countTags(tag.tags, totals);
  }
  return totals;
};

const reportOf = (trip: RoundTrip): Report => {
  if (trip.outcome === 'unreadable') return { ...trip, tags: countTags([]) };
  const { movie, ...result } = trip;
  // What inflates from a damaged stream comes back exact too.
  const { tags, compression, wire = {} } = movie;
  const error = streamError(wire);
  // Some writers leave out the stream's last bytes.
  const isHarmless = error?.kind === 'truncated' && inflatedInFull(wire);
  const damage = error && { message: error.message, isHarmless };
  return { ...result, tags: countTags(tags), compression, damage };
};

const count = (report: Report, { files, tags, compressed }: Totals): void => {
  const { outcome, compression = 'none' } = report;
  files.total++;
  files[outcome]++;
  if (report.damage) files.damaged++;
  for (const key of ['total', 'typed', 'unknown', 'malformed'] as const)
    tags[key] += report.tags[key];
  if (compression === 'none') return;
  compressed[compression].total++;
  if (report.identical) compressed[compression].identical++;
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

/** Checks one file. */
export const task: Task<Flags, string, Report> = async (flags) => async (path) =>
  reportOf(await checkFile(path, flags));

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
  for await (const [path, report] of inOrder(['check', task], flags, paths)) {
    count(report, totals);
    progress.show(`${formatCount(totals.files.total)}/${formatCount(paths.length)} ${path}`);
    const { outcome, reason, damage } = report;
    if (reason !== undefined) fail(path, outcome, reason);
    if (damage?.isHarmless) show(path, 'damaged', `${damage.message}, after the whole movie`);
    else if (damage) fail(path, 'damaged', damage.message);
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
      .option('--json', 'print the totals as JSON')
      .addOption(jobsOption()),
  ).action(check);
