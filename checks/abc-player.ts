/**
 * Patched ActionScript 3 movies must behave in Ruffle as the patch says. It takes the corpus, and
 * optionally the folder of production files.
 */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { flatMap, isRight, right, type Either } from 'fp-ts/lib/Either.js';
import {
  decodeAbc,
  disassemble,
  editMethod,
  encodeAbc,
  replaceString,
  type Abc,
  type DisassembledBody,
  type Instruction,
  type MethodBody,
} from '../src/abc/index.js';
import type { CodecError } from '../src/combinators/index.js';
import { decodeMovie, encodeMovie, orThrow } from '../src/index.js';
import { demanding, obfuscated, overlapped, withTrace, type Sizes } from './abc/patches.js';
import { corpusFolder } from './support/corpus.js';
import { withRuffle } from './support/ruffle.js';

type Patch = (abc: Abc) => Either<CodecError, Abc>;

const WITH_BRANCHES = ['control_flow_bool', 'op_lookupswitch', 'try_catch'];
/** A production file that is unpacked by a method full of junk. */
const PACKED = 'others/video-plyer/ckplayer/ckplayer.swf';
const [OLD, NEW] = ['if (true)', `patched: é€😀 ${'long '.repeat(30)}end`];

const movieNamed = (name: string): Uint8Array =>
  readFileSync(join(corpusFolder(), 'ruffle', 'avm2', `${name}.swf`));

const patched = (file: Uint8Array, patch: Patch): Uint8Array => {
  const movie = orThrow(decodeMovie(file));
  const tags = movie.tags.map((tag) =>
    'abc' in tag
      ? { ...tag, abc: orThrow(flatMap(encodeAbc)(flatMap(patch)(decodeAbc(tag.abc)))) }
      : tag,
  );
  return orThrow(encodeMovie({ ...movie, tags }));
};

const withNops = (body: DisassembledBody): DisassembledBody => ({
  ...body,
  code: body.code.flatMap((item): Instruction[] =>
    item.type === 'Label' || item.type === 'LoopLabel' ? [item] : [{ type: 'Nop' }, item],
  ),
});

type Change = (body: DisassembledBody) => DisassembledBody;

const inMethods =
  (change: Change, chosen: (abc: Abc, body: MethodBody) => boolean = () => true): Patch =>
  (abc) =>
    abc.bodies
      .filter((body) => chosen(abc, body))
      .reduce<ReturnType<Patch>>(
        (result, { method }) => flatMap(editMethod(method, change))(result),
        right(abc),
      );

const moveEveryTarget = inMethods(withNops);

const hasJunk = (abc: Abc, body: MethodBody): boolean => {
  const listing = disassemble(abc)(body);
  return isRight(listing) && 'original' in (listing.right.wire ?? {});
};

const MARK = 'edited';

/**
 * Makes each method that holds junk bytes trace a mark, and adds Nops so that its jumps must move.
 */
const markJunk: Patch = (abc) => {
  const [traced, code] = withTrace(abc, MARK);
  return inMethods((body) => withNops({ ...body, code: [...code, ...body.code] }), hasJunk)(traced);
};

const unmarked = (trace: readonly string[]): readonly string[] => {
  assert(trace.includes(MARK), 'An edited method must run.');
  return trace.filter((line) => line !== MARK);
};

/** A control, which must fail: the same patch, but with one of the body's sizes left as it was. */
const keeping =
  (size: Sizes, patch: Patch): Patch =>
  (abc) => {
    const edited = orThrow(patch(abc));
    const bodies = edited.bodies.map((body, at) => ({ ...body, [size]: abc.bodies[at]![size] }));
    return right({ ...edited, bodies });
  };

/** The control of the handlers: each range ends where it starts. */
const catchNothing = inMethods((body) => ({
  ...body,
  exceptions: body.exceptions.map((handler) => ({ ...handler, to: handler.from })),
}));

/** A control, which must trace differently: the methods that hold junk bytes return at once. */
const skipJunk = inMethods(
  (body) => ({ ...body, code: [{ type: 'ReturnVoid' }], exceptions: [] }),
  hasJunk,
);

await withRuffle(async (ruffle) => {
  const traceOf = async (file: Uint8Array) => (await ruffle.play(file, { frames: 2 })).trace;

  const file = movieNamed('control_flow_bool');
  const before = await traceOf(file);
  assert(before.includes(OLD), 'The movie must trace the old string.');
  assert.deepEqual(
    await traceOf(patched(file, replaceString(OLD, NEW))),
    before.map((line) => (line === OLD ? NEW : line)),
  );
  console.log('A replaced string is traced.');

  assert.deepEqual(await traceOf(patched(file, replaceString('trace', 'gone'))), before);
  assert.deepEqual(
    await traceOf(patched(file, replaceString('trace', 'gone', { rename: true }))),
    [],
  );
  console.log('A name is replaced only on request.');

  for (const name of WITH_BRANCHES) {
    const original = movieNamed(name);
    const expected = await traceOf(original);
    assert(expected.length > 0, `${name} must trace something.`);
    assert.deepEqual(await traceOf(patched(original, moveEveryTarget)), expected);
    console.log(`${name} traces the same ${expected.length} lines with every target moved.`);

    const junk = patched(original, obfuscated);
    assert.deepEqual(await traceOf(junk), expected, 'The junk itself must be harmless.');
    assert.deepEqual(unmarked(await traceOf(patched(junk, markJunk))), expected);
    const overlapping = patched(junk, overlapped);
    assert.deepEqual(unmarked(await traceOf(patched(overlapping, markJunk))), expected);
    assert.deepEqual(await traceOf(patched(junk, inMethods(demanding))), expected);
    console.log('  So it does when edited with junk, overlaps, or code that needs more room.');
  }

  // Ruffle may panic on a frame that is too small, which is a failure as well.
  const failing = (movie: Uint8Array) => traceOf(movie).catch(() => []);
  for (const size of ['maxStack', 'localCount', 'maxScopeDepth'] as const) {
    assert.notDeepEqual(await failing(patched(file, keeping(size, inMethods(demanding)))), before);
  }
  const catching = patched(movieNamed('try_catch'), obfuscated);
  assert.notDeepEqual(await traceOf(patched(catching, catchNothing)), await traceOf(catching));
  console.log('Controls: a size that is not raised, or a range that is lost, changes the trace.');

  const wild = process.argv[3];
  const real = [movieNamed('verification'), ...(wild ? [readFileSync(join(wild, PACKED))] : [])];
  for (const original of real) {
    const play = (movie: Uint8Array) => ruffle.play(movie, { frames: 30 });
    const expected = await play(original);
    const edited = await play(patched(original, markJunk));
    assert.deepEqual(unmarked(edited.trace), expected.trace);
    assert(isDeepStrictEqual(edited.picture, expected.picture), 'The picture must be the same.');
    const { trace, picture } = await play(patched(original, skipJunk));
    assert(
      !isDeepStrictEqual([trace, picture], [expected.trace, expected.picture]),
      'The control must differ.',
    );
  }
  console.log(
    `Real movies with junk play the same when edited: ${real.length}. Their controls do not.`,
  );
});
