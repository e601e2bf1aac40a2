// Fuzzes npm's swf-parser, and prints the smallest file for each way in which it fails.
// Run: npm run build && npx tsx examples/fuzz-swf-parser.ts [FILES = 2000] [SEED = 1]
import { Script, createContext } from 'node:vm';
import fc from 'fast-check';
import { getOrElseW } from 'fp-ts/lib/Either.js';
import { encodeMovie, isBytes, withoutWire, type CodecError, type Movie } from 'swf-codec';
import { arbitraryBrokenFile, arbitraryMovie } from 'swf-codec/fuzz';
import { parseSwf, swf } from 'swf-parser';

const [numRuns = 2000, seed = 1] = process.argv.slice(2).map(Number);
const TIME_LIMIT_MS = 1000;

const orThrow = getOrElseW((error: CodecError) => {
  throw new Error(error.message);
});
const fileOf = (movie: Movie): Uint8Array => orThrow(encodeMovie(movie));

const call = new Script('parseSwf(file)');
const context = createContext({ parseSwf });

/** The parser can loop for ever, and only a script can be stopped in the middle of that. */
const parse = (file: Uint8Array): readonly swf.Tag[] | 'hangs' | 'throws' => {
  context.file = file;
  try {
    return call.runInContext(context, { timeout: TIME_LIMIT_MS }).tags;
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    return code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? 'hangs' : 'throws';
  }
};

const THEIR_NAMES: Record<string, string> = {
  id: 'characterId',
  red: 'r',
  passwordHash: 'password',
};

/** Compares the numbers, flags and texts that both libraries have. */
const misreadings = (ours: object, theirs: object, name: string): string[] =>
  Object.entries(ours).flatMap(([key, value]) => {
    // It keeps the layout of a text field among the tag's other fields.
    const own = key === 'layout' && name === 'DefineEditText' ? theirs : Reflect.get(theirs, key);
    const read: unknown = own ?? Reflect.get(theirs, THEIR_NAMES[key] ?? key);
    if (key === 'type' || isBytes(value) || typeof read !== typeof value || read === null)
      return [];
    const field = Array.isArray(ours) ? name : key;
    if (typeof value === 'object') return misreadings(value, read as object, field);
    if (value === `\ufeff${read}`) return ['drops U+FEFF from the start of a string'];
    return Object.is(value, read) ? [] : [`misreads ${name}.${key}`];
  });

/** The generated movie is the expected answer. */
const ofValid = (movie: Movie): string[] => {
  const tags = parse(fileOf(movie));
  if (typeof tags === 'string') return [`${tags} on a valid file`];
  return movie.tags.flatMap((tag, index) => {
    const read = tags[index];
    // This is how it says that it could not read a tag.
    if (read === undefined || read.type === swf.TagType.RawBody) return [`refuses ${tag.type}`];
    return misreadings(tag, read, tag.type);
  });
};

/** A tag that it reads in one encoding, it must read in another. */
const ofUnusual = (movie: Movie): string[] => {
  const [usual, unusual] = [withoutWire(movie), movie].map(fileOf).map(parse);
  if (typeof usual === 'string' || typeof unusual === 'string') return [];
  return movie.tags.flatMap(({ type }, index) => {
    const refusals = [usual, unusual].map((tags) => tags?.[index]?.type === swf.TagType.RawBody);
    return refusals[0] === refusals[1] ? [] : [`refuses one encoding of ${type}`];
  });
};

/** A broken file may be refused. */
const ofBroken = ({ bytes }: { bytes: Uint8Array }): string[] =>
  parse(bytes) === 'hangs' ? ['hangs on a broken file'] : [];

/** Reports one new failure after another, each shrunk only to files that fail in the same way. */
const hunt = <A>(
  values: fc.Arbitrary<A>,
  failures: (value: A) => string[],
  show: (value: A) => string,
): void => {
  const known = new Set<string>();
  for (let left = numRuns; left > 0;) {
    let wanted: string | undefined;
    const passes = (value: A): boolean => {
      const found = failures(value);
      wanted ??= found.find((failure) => !known.has(failure));
      return wanted === undefined || !found.includes(wanted);
    };
    const run = fc.check(fc.property(values, passes), { numRuns: left, seed: seed + known.size });
    if (run.counterexample === null) return;
    if (wanted === undefined) throw run.errorInstance;
    known.add(wanted);
    left -= run.numRuns;
    console.log(`${wanted}\n  ${show(run.counterexample[0])}`);
  }
};

const hex = (file: Uint8Array): string =>
  `${file.length} bytes: ${Buffer.from(file).toString('hex')}`;
// It says that it has no LZMA, and takes all text as UTF-8.
const options = { compression: ['none', 'zlib'], versions: [6, 8, 10, 17] } as const;

hunt(arbitraryMovie(options), ofValid, (movie) => hex(fileOf(movie)));
hunt(arbitraryMovie({ ...options, unusual: true }), ofUnusual, (movie) => hex(fileOf(movie)));
hunt(
  arbitraryBrokenFile({ from: arbitraryMovie(options) }),
  ofBroken,
  ({ bytes, fault }) => `${hex(bytes)}\n  ${fault.message}`,
);
