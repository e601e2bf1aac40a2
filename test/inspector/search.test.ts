import { doAction, exportAssets, formatPath, getUrl, place, showFrame, sprite } from 'swf-codec';
import { expect, it } from 'vitest';
import { search } from '../../src/inspector/index.js';
import { snapshotWith } from './support.js';

const snapshot = snapshotWith([
  sprite(1, [doAction([getUrl('http://example.com/?depth=3')]), showFrame()]),
  exportAssets({ Hero: 1 }),
  place(1, 3),
  place(12, 30),
  { type: 'DoABC', lazy: true, name: '', abc: new TextEncoder().encode('\0é\x09HighScore\0') },
]);
const hits = (query) => [...search(snapshot, query)].flat();

it.each([
  ['  ', []],
  ['showframe', ['tags[0].tags[1]']],
  ['EXAMPLE.com', ['tags[0].tags[0].actions[0].url']],
  ['geturl', ['tags[0].tags[0].actions[0].type']],
  ['hero', ['tags[0]', 'tags[1].assets[0].name', 'tags[2]']],
  ['#1', ['tags[0]', 'tags[1].assets[0].id', 'tags[2]']],
  ['depth=3', ['tags[0].tags[0].actions[0].url', 'tags[2].depth']],
  ['Depth = 30', ['tags[3].depth']],
  ['0x15', ['tags[0]']],
  ['0xffff', []],
  ['(', []],
])('finds %j', (query, paths) =>
  expect(hits(query).map(({ path }) => formatPath(path))).toEqual(paths),
);

it('finds a name in ActionScript 3, and gives its bytes', () => {
  const [{ bytes, detail }] = hits('highs');
  expect(Buffer.from(snapshot.file.bytes.subarray(bytes.start, bytes.end)).toString()).toBe(
    'HighS',
  );
  expect(detail).toBe('abc: "HighScore"');
});
