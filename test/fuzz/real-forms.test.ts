import fc from 'fast-check';
import * as swf from 'swf-codec';
import { arbitraryMovie } from 'swf-codec/fuzz';
import { expect, it } from 'vitest';
import { right, toHex } from '../support/index.js';
import { ofType, recordsIn } from './support.js';

const sample = (options) =>
  fc.sample(arbitraryMovie({ compression: ['none'], maxItems: 2, ...options }), 80);
const bodyOf = (tag) =>
  toHex(
    swf.tagsOfType('Unknown')(
      right(
        swf.decodeMovie(right(swf.encodeMovie(swf.createMovie({ tags: [tag] }))), {
          tagSet: swf.leaveUndecoded('control')(swf.standardTagSet),
        }),
      ),
    )[0].data,
  );
const someRecord = (test) => (movie) => recordsIn(movie).some(test);
const hasRule = (name) => (movie) => swf.validate(movie).some(({ rule }) => rule === name);

it.each([
  [
    'EnableDebugger without its zeros',
    { tags: ['EnableDebugger'] },
    (movie) => ofType(movie, 'EnableDebugger').some((tag) => !bodyOf(tag).startsWith('0000')),
  ],
  ['a negative indent', { tags: ['DefineEditText'] }, someRecord(({ indent }) => indent < 0)],
  [
    'a label past the last frame',
    { tags: ['DefineSceneAndFrameLabelData'] },
    hasRule('label-past-last-frame'),
  ],
  [
    'AVM1 beside ActionScript 3',
    { tags: ['DoABC', 'DoAction', 'FileAttributes'], versions: [10] },
    hasRule('avm1-in-actionscript-3'),
  ],
  [
    'an undocumented action',
    { tags: ['DoAction'] },
    someRecord(({ type }) => /^(FSCommand2|StrictMode)$/.test(type)),
  ],
  ['hasImage', { tags: ['PlaceObject3'] }, someRecord(({ hasImage }) => hasImage)],
])('%s comes only when disputed forms are asked for', (_, options, has) => {
  expect(sample(options).some(has)).toBe(false);
  expect(sample({ ...options, disputed: true }).some(has)).toBe(true);
});

it("has the habits of Adobe's tools, as a reader meets them", () => {
  const movies = sample({ tags: ['DefineFont3', 'EnableDebugger2'], unusual: true });
  const read = recordsIn(
    movies.map((movie) => right(swf.decodeMovie(right(swf.encodeMovie(movie))))),
  );
  for (const habit of [
    { name: 1 },
    { glyphs: { noEndOffset: true } },
    { reserved: { stored: expect.any(Number) } },
  ])
    expect(read.map(({ wire }) => wire)).toContainEqual(expect.objectContaining(habit));
  expect(read.some(({ fillStyle1 }) => fillStyle1 === 1)).toBe(true);
});
