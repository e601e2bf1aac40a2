import fc from 'fast-check';
import { decodeMovie, encodeMovie, place, showFrame } from 'swf-codec';
import { expect, it } from 'vitest';
import { editField, jobRunner, rowAtPath, textToEdit } from '../../src/inspector/index.js';
import { valueToText, valuesFromText } from '../../src/inspector/model/typed-values.js';
import { left, right } from '../support/index.js';
import { fileOf, opened, snapshotWith } from './support.js';

const saved = ({ file }) => {
  const run = jobRunner();
  run({ kind: 'open', file: structuredClone(file) });
  return right(run({ kind: 'save' }));
};

it('reads back the text that it shows for any value', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'"\\\n\u202e 1a', '\ud800') });
  const values = fc.oneof(texts, fc.double(), fc.boolean(), fc.bigInt(), fc.uint8Array());
  const readsBack = (value) => expect(valuesFromText(valueToText(value), value)[0]).toEqual(value);
  fc.assert(
    fc.property(values, (value) => void readsBack(value)),
    { seed: 1 },
  );
});

it.each([
  [' 0x1F ', 1, [31]],
  ['-2.5e1', 1, [-25]],
  ['', 1, ['']],
  ['12px', 1, ['12px']],
  ['12', 'word', ['12', 12]],
  ['"a\\nb"', '', ['a\nb']],
  ['"open', '', ['"open']],
  ['0a FF', new Uint8Array(), [Uint8Array.of(10, 255)]],
  ['0a F', new Uint8Array(), ['0a F']],
])('reads %j', (text, old, expected) => expect(valuesFromText(text, old)).toEqual(expected));

it('edits values, and leaves flags, lengths and records to the encoder', () => {
  const snapshot = snapshotWith([place(2, 3)]);
  const at = (...path) => textToEdit(snapshot, rowAtPath(snapshot.root, path));
  expect([at('tags', 0, 'depth'), at('version'), at('compression')]).toEqual(['3', '10', 'zlib']);
  for (const path of [['tags', 0, 'hasId'], ['tags', 0], ['fileLength'], ['frameCount']])
    expect(at(...path)).toBeUndefined();
});

it("gives the encoder's error", () => {
  const snapshot = snapshotWith([place(2, 3)]);
  const path = ['tags', 0, 'depth'];
  expect(left(editField(snapshot, path, '70000'))).toMatchObject({ kind: 'range', path });
  expect(left(editField(snapshot, path, '')).message).toContain('found ""');
  expect(left(editField(snapshot, ['compression'], 'zip')).path).toEqual(['compression']);
});

it('takes a name or a number for an enumeration', () => {
  const path = ['tags', 0, 'blendMode'];
  const start = snapshotWith([place(2, 3, { blendMode: 'multiply' })]);
  const reserved = right(editField(start, path, '200'));
  expect(reserved.movie.tags[0].blendMode).toBe(200);
  expect(right(editField(reserved, path, 'screen')).movie.tags[0].blendMode).toBe('screen');
});

it('shows a tag as what its new bytes read as', () => {
  const broken = fileOf([{ type: 'RemoveObject2', depth: 1 }], { compression: 'none' });
  broken[21]--;
  const snapshot = opened(broken);
  expect(snapshot.movie.tags[0].type).toBe('Malformed');
  const mended = right(editField(snapshot, ['tags', 0, 'data'], '05 00'));
  expect(mended.movie.tags[0]).toEqual({ type: 'RemoveObject2', depth: 5 });
});

it.each([
  { compression: 'none' },
  { compression: 'zlib', wire: { zlibLevel: 9, afterStream: Uint8Array.of(1) } },
  { compression: 'lzma', version: 13 },
  { compression: 'zlib', scaleform: true },
  { version: 5, charset: 'shift-jis' },
])('saves the edit and nothing else: %j', (fields) => {
  const labelled = (name) => fileOf([{ type: 'FrameLabel', name }, showFrame()], fields);
  const snapshot = opened(labelled('あ'), { charset: fields.charset });
  expect(saved(snapshot)).toEqual(labelled('あ'));
  expect(saved(right(editField(snapshot, ['tags', 0, 'name'], '日本')))).toEqual(labelled('日本'));
});

it('saves a file whose header misstates its length as the encoder would', () => {
  const file = fileOf([{ type: 'FrameLabel', name: 'a' }]);
  file[4] += 9;
  const expected = { ...right(decodeMovie(file)), tags: [{ type: 'FrameLabel', name: 'abc' }] };
  expect(saved(opened(file))).toEqual(file);
  const edited = right(editField(opened(file), ['tags', 0, 'name'], 'abc'));
  expect(saved(edited)).toEqual(right(encodeMovie(expected)));
});
