import fc from 'fast-check';
import { doAction, encodeMovie, movieByteMap, place, showFrame, sprite } from 'swf-codec';
import { arbitraryMovie } from 'swf-codec/fuzz';
import { expect, it } from 'vitest';
import {
  describeRow,
  openedLike,
  placeOf,
  rowAtBit,
  rowAtPath,
  subjectOf,
  usageOf,
  visibleRows,
} from '../../src/inspector/index.js';
import { right } from '../support/index.js';
import { fileOf, opened, snapshotWith } from './support.js';

const namesIn = (row) => row.children().map(({ name }) => name);

const expectWholeMap = (file) => {
  const snapshot = opened(file);
  const { entries, bytes } = right(movieByteMap(file));
  const leaves = entries.filter(({ leaf }) => leaf);
  const place = ({ start, end, role, path }) => `${start} ${end} ${role === 'value' && path}`;
  const found = leaves.map(({ start }) => place(rowAtBit(snapshot.root, start)));
  expect(found.join('\n')).toBe(leaves.map(place).join('\n'));
  expect(usageOf(snapshot).reduce((sum, { size }) => sum + size, 0)).toBe(bytes.length);
};

it('finds, a tag at a time, the fields that the byte map of the whole file has', () => {
  for (const movie of fc.sample(arbitraryMovie(), { seed: 3, numRuns: 12 }))
    expectWholeMap(right(encodeMovie(movie)));
});

it('does so wherever a file is cut', () => {
  const tags = [sprite(1, [place(2, 3), showFrame()]), showFrame()];
  const file = fileOf(tags, { compression: 'none' });
  for (let length = 21; length <= file.length; length++) expectWholeMap(file.subarray(0, length));
});

it('maps the glyphs of a font only when they are opened', () => {
  const glyph = { records: [{ type: 'Line', dx: 5, dy: 9 }] };
  const file = fileOf([{ type: 'DefineFont', id: 1, glyphs: Array(200).fill(glyph) }]);
  expectWholeMap(file);
  const dy = rowAtPath(opened(file).root, ['tags', 0, 'glyphs', 100, 'records', 0, 'dy']);
  expect([dy.value, dy.end - dy.start]).toEqual([9, 5]);
  expect(subjectOf(dy)).toEqual({ kind: 'character', id: 1, frame: 2 });
});

it('shows a label in its place, though it has no bits', () => {
  const actions = [
    { type: 'Jump', target: 'end' },
    { type: 'Label', name: 'end' },
    { type: 'Stop' },
  ];
  const { root } = snapshotWith([doAction(actions)]);
  expect(namesIn(rowAtPath(root, ['tags', 0, 'actions']))).toEqual([
    '[0]',
    '[1]',
    '[2]',
    '(terminator)',
  ]);
  expect(placeOf(rowAtPath(root, ['tags', 0, 'actions', 1]))).toBe('no bits of its own');
});

it('leads a path to the header, or to the nearest row that there is', () => {
  const { root } = snapshotWith([showFrame()]);
  expect(placeOf(rowAtPath(root, ['frameSize', 'xMax']))).toBe('0xa, bit 4 · 15 bits');
  expect(rowAtPath(root, ['tags', 0, 'wire', 'longHeader']).path).toEqual(['tags', 0]);
  expect(rowAtPath(root, ['wire', 'fileLength']).name).toBe('Header');
});

it('keeps the same rows open in an edited movie', () => {
  const [old, edited] = [3, 4].map((depth) => snapshotWith([sprite(1, [place(2, depth)])]).root);
  const open = new Set(
    [
      ['tags', 0],
      ['tags', 0, 'tags', 0],
    ].map((path) => rowAtPath(old, path)),
  );
  const rows = visibleRows(edited, openedLike(old, open, edited));
  expect(rows.find(({ name }) => name === 'depth').value).toBe(4);
  expect(rows).toHaveLength(visibleRows(old, open).length);
});

it('escapes what cannot be seen', () => {
  const snapshot = snapshotWith([{ type: 'FrameLabel', name: 'a\u202eb\n' }]);
  expect(describeRow(snapshot, rowAtPath(snapshot.root, ['tags', 0])).text).toBe(
    'name "a\\u202eb\\n"',
  );
});

it('previews a placement as its frame, its id as the character, and a script as itself', () => {
  const { root } = snapshotWith([sprite(1, [showFrame(), place(2, 3), doAction([]), showFrame()])]);
  const at = (...path) => subjectOf(rowAtPath(root, ['tags', 0, 'tags', ...path]));
  expect(at(1, 'depth')).toEqual({ kind: 'character', id: 1, frame: 2 });
  expect(at(1, 'id')).toEqual({ kind: 'character', id: 2, frame: 1 });
  expect(at(2)).toEqual({ kind: 'script', path: ['tags', 0, 'tags', 2], index: 0 });
});
