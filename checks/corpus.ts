/**
 * Counts the tags of real files that are typed, and checks that decoded values alone rebuild the
 * files.
 */
import { isDeepStrictEqual } from 'node:util';
import { inflateSync, constants } from 'node:zlib';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';
import {
  DEFAULT_MOVIE_LIMITS,
  decodeMovie,
  encodeMovie,
  isBytes,
  withoutWire,
  type CodecError,
  type Tag,
} from '../src/index.js';
import { openEnvelope } from '../src/movie/envelope/index.js';
import { scriptsOf } from './differential/scripts.js';
import { corpusFiles } from './support/corpus.js';

const MOST_FILES_WITH_MALFORMED = 10;
const LEAST_SHARE_OF_LISTS = 0.995;
const LEAST_SHARE_OF_IDENTICAL_CWS = 0.97;

/** Listed here and not taken from the tag set, which is what is being checked. */
const CODES_WITHOUT_LAYOUT = new Set([16, 27, 30, 44, 47, 50, 53, 54, 55, 67, 68, 79, 80, 81, 92]);
const hasLayout = (code: number): boolean =>
  code === 1023 || (code <= 94 && !CODES_WITHOUT_LAYOUT.has(code));

const must = <A>(result: Either<CodecError, A>): A => {
  if (isLeft(result)) throw new Error(result.left.message);
  return result.right;
};

const same = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

/** The header and the inflated body; by Node's zlib where it applies, as a second opinion. */
const inflated = (file: Uint8Array): Buffer => {
  const body =
    file[0] === 'C'.charCodeAt(0)
      ? inflateSync(file.subarray(8), { finishFlush: constants.Z_SYNC_FLUSH })
      : must(openEnvelope(file, DEFAULT_MOVIE_LIMITS.maxInflatedBytes)).body;
  return Buffer.concat([file.subarray(0, 8), body]);
};

const everyTag = (tags: readonly Tag[]): readonly Tag[] =>
  tags.flatMap((tag) => (tag.type === 'DefineSprite' ? [tag, ...everyTag(tag.tags)] : [tag]));

const counts = { files: 0, exact: 0, sameMeaning: 0, cws: 0, identical: 0, scripts: 0, lists: 0 };
const tagCounts = { typed: 0, Unknown: 0, Malformed: 0 };
const unknownCodes = new Set<number>();
const malformed = new Map<string, string>();
const failures: string[] = [];

const survey = (name: string, tags: readonly Tag[]): void => {
  for (const tag of everyTag(tags)) {
    tagCounts['code' in tag ? tag.type : 'typed']++;
    if (tag.type === 'Unknown') unknownCodes.add(tag.code);
    if (tag.type === 'Unknown' && hasLayout(tag.code))
      failures.push(`${name}: code ${tag.code} has a layout, but is Unknown`);
    if (tag.type === 'Malformed')
      malformed.set(name, `code ${tag.code}, ${tag.data.length} bytes, ${tag.error.message}`);
    for (const script of scriptsOf(tag)) {
      counts.scripts++;
      if (!isBytes(script)) counts.lists++;
    }
  }
};

const check = (name: string, bytes: Buffer): void => {
  const movie = must(decodeMovie(bytes));
  survey(name, movie.tags);

  const again = must(encodeMovie(structuredClone(movie)));
  const identical = same(again, bytes);
  if (identical || same(inflated(again), inflated(bytes))) counts.exact++;
  else failures.push(`${name}: a clone encodes to other bytes`);
  if (bytes.toString('latin1', 0, 3) === 'CWS') {
    counts.cws++;
    if (identical) counts.identical++;
  }

  const meaning = withoutWire({ ...movie, compression: 'none' as const });
  const reread = withoutWire(must(decodeMovie(must(encodeMovie(meaning)))));
  if (isDeepStrictEqual(reread, meaning)) counts.sameMeaning++;
  else failures.push(`${name}: the meaning changes without wire`);
};

for (const { name, bytes } of corpusFiles()) {
  counts.files++;
  try {
    check(name, bytes);
  } catch (error) {
    failures.push(`${name}: ${(error as Error).message}`);
  }
}

const share = (what: string, part: number, whole: number, least: number): void => {
  const percent = whole === 0 ? '' : ` (${((100 * part) / whole).toFixed(2)}%)`;
  console.log(`${what}: ${part} of ${whole}${percent}`);
  if (part < least * whole) failures.push(`${what}: under ${least * 100}%`);
};

share('Exact after structuredClone', counts.exact, counts.files, 1);
share('Same meaning without wire', counts.sameMeaning, counts.files, 1);
share(
  'CWS files identical as whole files',
  counts.identical,
  counts.cws,
  LEAST_SHARE_OF_IDENTICAL_CWS,
);
share('Scripts read as lists', counts.lists, counts.scripts, LEAST_SHARE_OF_LISTS);
console.log(
  `Tags: ${tagCounts.typed} typed, ${tagCounts.Unknown} Unknown, ${tagCounts.Malformed} Malformed`,
);
console.log(`Unknown codes: ${[...unknownCodes].sort((a, b) => a - b).join(', ') || 'none'}`);
console.log(`Files with a Malformed tag: ${malformed.size}`);
for (const [name, cause] of malformed) console.log(`  ${name}: ${cause}`);
if (malformed.size > MOST_FILES_WITH_MALFORMED)
  failures.push(`More than ${MOST_FILES_WITH_MALFORMED} files hold a Malformed tag`);

for (const failure of failures) console.error(`FAILED ${failure}`);
if (failures.length > 0) process.exitCode = 1;
