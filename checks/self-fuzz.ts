// Gives decodeMovie broken and byte-mutated files: it must not throw or hang, and each file that it
// reads must be written back to the byte.
//
//   nice npx tsx checks/self-fuzz.ts CORPUS_DIR [COUNT = 1000000] [SEED = 1]
import { decodeMovie, encodeMovie } from '../src/index.js';
import { hostileFiles } from '../test/fuzz/faults/hostile-files.js';
import { tryOn } from '../test/fuzz/faults/laws.js';
import { corpusFiles } from './support/corpus.js';

const [count = 1_000_000, seed = 1] = process.argv.slice(3).map(Number);
if (!(count >= 1) || !Number.isInteger(seed)) throw new Error('COUNT and SEED are whole numbers.');

const LARGEST_FILE = 30_000;
const LARGEST_MOVIE = 1000;
const MOST_OF_A_TYPE = 300;

/** Real tags, each in a movie of its own, so that a change is likely to hit something. */
const realMovies = () => {
  const byType = new Map();
  for (const { bytes } of corpusFiles()) {
    const decoded = bytes.length <= LARGEST_FILE ? decodeMovie(bytes) : undefined;
    if (decoded?._tag !== 'Right') continue;
    const { version, frameSize, frameRate, tags } = decoded.right;
    for (const tag of tags) {
      const found = byType.get(tag.type) ?? byType.set(tag.type, new Map()).get(tag.type);
      if (found.size === MOST_OF_A_TYPE) continue;
      const movie = { version, compression: 'none' as const, frameSize, frameRate, tags: [tag] };
      const file = encodeMovie(movie);
      if (file._tag === 'Left' || file.right.length > LARGEST_MOVIE) continue;
      // Keep one tag of each version and size, so that the sample is varied.
      found.set(`${version} ${file.right.length}`, movie);
    }
  }
  return [...byType.values()].flatMap((found) => [...found.values()]);
};

const real = realMovies();

function* results() {
  for (const round of hostileFiles(seed, real)) {
    const judged = tryOn(round.map(({ bytes }) => bytes));
    yield* round.map((file, index) => ({ ...file, ...judged[index] }));
  }
}

const totals = {};
const breaches = new Map();
let tried = 0;
for (const { sort, bytes, breach, decodes } of results()) {
  totals[sort] ??= { files: 0, decoded: 0, breaches: 0 };
  totals[sort].files++;
  if (decodes) totals[sort].decoded++;
  if (breach) {
    totals[sort].breaches++;
    const kind = breach.replace(/\d+/g, 'N');
    if (!(breaches.get(kind)?.length <= bytes.length)) {
      breaches.set(kind, bytes);
      console.log(`file ${tried}: ${breach}\n  ${Buffer.from(bytes).toString('hex')}`);
    }
  }
  if (++tried >= count) break;
  if (tried % 50_000 === 0) console.log(`${tried} files, ${breaches.size} kinds of breach`);
}

const { user, system } = process.cpuUsage();
console.table(totals);
console.log(
  `${tried} files from generated movies and ${real.length} real tags, seed ${seed}, ` +
    `${Math.round((user + system) / 1e6)} s of CPU: ${breaches.size} kinds of breach`,
);
process.exitCode = breaches.size > 0 ? 1 : 0;
