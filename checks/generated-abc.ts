/**
 * Ruffle must verify and accept every body of generated ActionScript 3. It verifies a body when
 * that is first called, so each is made to trace its own number, and all the numbers must appear.
 * It takes the number of movies, and a seed.
 */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  assemble,
  decodeAbc,
  disassemble,
  encodeAbc,
  intern,
  type Abc,
  type DisassembledBody,
  type Instruction,
} from '../src/abc/index.js';
import { arbitraryMovie } from '../src/fuzz/index.js';
import { encodeMovie, orThrow, type Movie } from '../src/index.js';
import { withRuffle, type Playback } from './support/ruffle.js';

const [numRuns = 12, seed = 1] = process.argv.slice(2).map(Number);

// prettier-ignore
const TAGS = [
  'FileAttributes', 'DoABC', 'DoABCDefine', 'SymbolClass', 'StartSound2', 'DefineSprite',
  'DefineButton2', 'DefineBitsLossless', 'DefineFont3', 'DefineBinaryData',
];

type BodyEdit = (body: DisassembledBody) => DisassembledBody;

const withBodies = (abc: Abc, edit: BodyEdit): Abc => ({
  ...abc,
  bodies: abc.bodies.map((body) => orThrow(assemble(abc)(edit(orThrow(disassemble(abc)(body)))))),
});

/** A movie with its blocks changed, and none of them lazy. */
const withBlocks = (movie: Movie, edit: (abc: Abc) => Abc): Movie => ({
  ...movie,
  tags: movie.tags.map((tag) => {
    if (!('abc' in tag)) return tag;
    const abc = orThrow(encodeAbc(edit(orThrow(decodeAbc(tag.abc)))));
    return tag.type === 'DoABC' ? { ...tag, abc, lazy: false } : { ...tag, abc };
  }),
});

/** A movie whose bodies trace their numbers, from 0, and the instructions of each body. */
const traced = (movie: Movie): readonly [Movie, readonly (readonly Instruction[])[]] => {
  const listings: (readonly Instruction[])[] = [];
  const edited = withBlocks(movie, (abc) => {
    const [empty, withEmpty] = intern(abc.strings, '');
    const [name, strings] = intern(withEmpty, 'trace');
    const [namespace, namespaces] = intern(abc.namespaces, { kind: 'package', name: empty });
    const [multiname, multinames] = intern(abc.multinames, { type: 'QName', namespace, name });
    return withBodies({ ...abc, strings, namespaces, multinames }, (body) => ({
      ...body,
      maxStack: Math.max(body.maxStack, 2),
      // A script can look nothing up until it has pushed its scope.
      code: body.code.toSpliced(
        body.code[1]?.type === 'PushScope' ? 2 : 0,
        0,
        { type: 'FindPropStrict', multiname },
        { type: 'PushShort', value: listings.push(body.code) - 1 },
        { type: 'CallPropVoid', multiname, argumentCount: 1 },
      ),
    }));
  });
  return [edited, listings];
};

/** Faults in code that never runs, which only a verifier can find. */
const CONTROLS: Readonly<Record<string, readonly Instruction[]>> = {
  'a pop of an empty stack': [{ type: 'Pop' }, { type: 'ReturnVoid' }],
  'a register out of range': [{ type: 'Kill', register: 999 }, { type: 'ReturnVoid' }],
  'paths that meet with different stacks': [{ type: 'PushNull' }],
};

const withFault =
  (fault: readonly Instruction[]): BodyEdit =>
  (body) => ({
    ...body,
    code: [
      { type: 'GetLocal0' },
      { type: 'IfTrue', target: 'rest' },
      ...fault,
      { type: 'Label', name: 'rest' },
      ...body.code,
    ],
  });

const errorsIn = ({ log }: Playback): readonly string[] =>
  log.filter((line) => /Error #|avm2|ABC|symbol ?class/i.test(line) && !/stub/i.test(line));

// Loading takes most of the time, so the movies are long. Each is one frame, which runs every block.
const movies = fc.sample(
  arbitraryMovie({ versions: [9, 10, 19, 43], tags: TAGS, maxTags: 200, maxItems: 3 })
    .filter(({ tags }) => tags.some((tag) => 'abc' in tag))
    .map((movie): Movie => ({ ...movie, frameRate: 30 })),
  { numRuns, seed },
);

await withRuffle(async (ruffle) => {
  const play = (movie: Movie): Promise<Playback> =>
    ruffle.play(orThrow(encodeMovie(movie)), { size: { width: 8, height: 8 } });
  const failures: string[] = [];
  const opcodes = new Set<string>();
  let bodies = 0;
  for (const [index, movie] of movies.entries()) {
    const [tracing, listings] = traced(movie);
    const [plain, playback] = [await play(movie), await play(tracing)];
    const numbers = new Set(playback.trace);
    const missed = listings.filter((_, number) => !numbers.has(String(number))).length;
    const errors = new Set([...errorsIn(plain), ...errorsIn(playback)]);
    for (const error of errors) failures.push(`movie ${index}: ${error}`);
    if (missed > 0) failures.push(`movie ${index}: ${missed} of ${listings.length} did not run`);
    bodies += listings.length;
    for (const { type } of listings.flat()) if (type !== 'Label') opcodes.add(type);
  }
  assert.deepEqual(failures, []);
  assert(opcodes.size >= 140, `only ${opcodes.size} opcodes were played`);
  console.log(`Ruffle ran all ${bodies} bodies of ${numRuns} movies: ${opcodes.size} opcodes.`);

  for (const [name, fault] of Object.entries(CONTROLS)) {
    const [tracing] = traced(movies[0]!);
    const playback = await play(withBlocks(tracing, (abc) => withBodies(abc, withFault(fault))));
    assert.match(errorsIn(playback).join('\n'), /VerifyError/, `Ruffle took ${name}`);
    assert(!playback.trace.includes('0'), `Ruffle ran a body with ${name}`);
    console.log(`It refused ${name}.`);
  }
});
