/** Patched ActionScript 3 movies must behave in Ruffle as the patch says. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flatMap, isLeft, right, type Either } from 'fp-ts/lib/Either.js';
import {
  decodeAbc,
  editMethod,
  encodeAbc,
  replaceString,
  type Abc,
  type DisassembledBody,
  type Instruction,
} from '../src/abc/index.js';
import type { CodecError } from '../src/combinators/index.js';
import { decodeMovie, encodeMovie } from '../src/index.js';
import { corpusFolder } from './support/corpus.js';
import { withRuffle } from './support/ruffle.js';

type Patch = (abc: Abc) => Either<CodecError, Abc>;

const WITH_BRANCHES = ['control_flow_bool', 'op_lookupswitch', 'try_catch'];
const [OLD, NEW] = ['if (true)', `patched: é€😀 ${'long '.repeat(30)}end`];

const valueOf = <A>(result: Either<CodecError, A>): A => {
  if (isLeft(result)) throw new Error(result.left.message);
  return result.right;
};

const movieNamed = (name: string): Uint8Array =>
  readFileSync(join(corpusFolder(), 'ruffle', 'avm2', `${name}.swf`));

const patched = (file: Uint8Array, patch: Patch): Uint8Array => {
  const movie = valueOf(decodeMovie(file));
  const tags = movie.tags.map((tag) =>
    'abc' in tag
      ? { ...tag, abc: valueOf(flatMap(encodeAbc)(flatMap(patch)(decodeAbc(tag.abc)))) }
      : tag,
  );
  return valueOf(encodeMovie({ ...movie, tags }));
};

const withNops = (body: DisassembledBody): DisassembledBody => ({
  ...body,
  code: body.code.flatMap((item): Instruction[] =>
    item.type === 'Label' || item.type === 'LoopLabel' ? [item] : [{ type: 'Nop' }, item],
  ),
});

const moveEveryTarget: Patch = (abc) =>
  abc.bodies.reduce<ReturnType<Patch>>(
    (result, { method }) => flatMap(editMethod(method, withNops))(result),
    right(abc),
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
  }
});
