// node bench/compare.js CORPUS_FOLDER WILD_FOLDER [--revision REVISION] [--rounds COUNT]
// Times the present build beside that of a git revision.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { FIRST_RELEASE, builtRevision } from '../checks/support/revision.js';
import {
  GRAPHICS_FILES,
  geometricMean,
  inTurns,
  printTable,
  rangeOf,
  uncompressed,
} from './support.js';
import { median } from './timing.js';

const CORPUS_FILES = [
  ...GRAPHICS_FILES,
  'jpexs/as2_long/as2_long.swf',
  'arakne/Fixtures/lang_fr_801.swf',
  'jpexs/flex/TestFlex.swf',
  'jpexs/graphics/graphics.swf',
];

const GAMES = [
  'games/flash-games-directory/Toxic.swf',
  'games/flash-games-directory/penguin_diner.swf',
  'games/flash-games-directory/super-mario-flash.swf',
  'games/flash-games-directory/strikeforce_kitty.swf',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    revision: { type: 'string', default: FIRST_RELEASE },
    rounds: { type: 'string', default: '5' },
  },
});
const [corpus, wild] = positionals;
const rounds = Number(values.rounds);
if (positionals.length !== 2 || !Number.isInteger(rounds) || rounds < 1) {
  console.error(
    'Usage: node bench/compare.js CORPUS_FOLDER WILD_FOLDER [--revision REVISION] [--rounds COUNT]',
  );
  process.exit(2);
}

const files = [
  ...CORPUS_FILES.map((name) => [name, uncompressed(corpus, name)]),
  ...GAMES.map((name) => [name, uncompressed(wild, name)]),
];
const builds = { now: '.', then: builtRevision(values.revision) };
const script = fileURLToPath(new URL('time-build.js', import.meta.url));

/** For each build, the times of decoding and of encoding in each round. */
const measure = (input) => {
  const timer = (build) => () =>
    JSON.parse(execFileSync(process.execPath, [script, build], { input }));
  const [then, now] = inTurns(rounds, timer(builds.then), timer(builds.now));
  return { now, then };
};

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
const measured = files.map(([name, bytes]) => ({ name, times: measure(bytes) }));

['Decoding', 'Encoding'].forEach((work, index) => {
  const rows = measured.map(({ name, times }) => {
    const [now, then] = [times.now, times.then].map((side) => side.map((pair) => pair[index]));
    const ratios = now.map((time, round) => time / then[round]);
    return [basename(name), median(now), median(then), median(now) / median(then), rangeOf(ratios)];
  });
  printTable(
    work,
    ['File', 'Now, ms', `${values.revision}, ms`, 'Ratio', 'Ratio by round'],
    [...rows, ['Geometric mean', '', '', geometricMean(rows.map((row) => row[3])), '']],
  );
});
