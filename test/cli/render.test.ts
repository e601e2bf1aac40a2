import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { decode } from 'fast-png';
import { GifReader } from 'omggif';
import { doAction, encodeMovie, exportAssets, move, place, rect, textField } from 'swf-codec';
import { beforeEach, expect, it } from 'vitest';
import { trueType } from '../media/import/fonts.js';
import { BLUE, RED, at, box, clip, stage } from '../render/support.js';
import { right } from '../support/index.js';
import { commandLine } from './support.js';

const { run, path, write } = commandLine();
const json = (name) => JSON.parse(readFileSync(path(name), 'utf8'));
const png = (name) => decode(readFileSync(path(name)));

const MOVIE = right(
  encodeMovie(
    stage(
      box(1, RED),
      clip(
        2,
        [place(1, 1, at(-2)), doAction([{ type: 'Stop' }])],
        [{ type: 'FrameLabel', name: 'end' }, move(1, at(5))],
      ),
      clip(3, [place(3, 1)]),
      textField(4, rect(0, 0, 400, 400), { text: 'AB' }),
      exportAssets({ '../hero\x1b': 2, endless: 3, 77: 1 }),
      place(2, 1),
    ),
  ),
);
beforeEach(() => write('a.swf', MOVIE));

it('draws the stage', () => {
  const { status, stdout } = run([
    'render',
    'a.swf',
    '-o',
    'a.png',
    '--zoom',
    '2',
    '--background',
    '00f',
  ]);
  expect([status, stdout]).toEqual([
    0,
    'a.png: 1 frame of 60 by 60 pixels, with the origin at 0, 0\n',
  ]);
  expect([...png('a.png').data.subarray(15 * 4, 17 * 4)]).toEqual([...RED, ...BLUE]);
});

it('writes every frame into a GIF, and says that a stop() holds them still', () => {
  expect(run(['render', 'a.swf', '-o', 'a.gif', '--symbol', '2']).stderr).toMatch(
    /stops on frame 1 of 2; --ignore-stop/,
  );
  expect(new GifReader(readFileSync(path('a.gif'))).numFrames()).toBe(2);
});

it('fills a folder for each movie, goes on past a bad symbol, and replaces nothing', () => {
  write('in/b.swf', MOVIE);
  const words = [
    'render',
    'a.swf',
    'in',
    '-o',
    'out',
    '--symbol',
    'all',
    '--frame',
    'all',
    '--format',
    'svg',
  ];
  const { status, stderr } = run(words);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/symbol 3 \(endless\) was not drawn: .*contains itself/),
  ]);
  expect(readdirSync(path('out/b'))).toEqual([
    '1_77_0001.svg',
    '2_hero_0001.svg',
    '2_hero_0002.svg',
    'manifest.json',
  ]);
  const { pictures, failures } = json('out/a/manifest.json');
  expect(pictures[2]).toMatchObject({
    file: '2_hero_0002.svg',
    id: 2,
    frame: 2,
    width: 17,
    height: 10,
    origin: { x: 2, y: 0 },
    frameRate: 24,
  });
  expect(failures).toMatchObject([{ symbol: 3 }]);
  expect(run(words)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
});

it('packs a sheet, and leaves a JSON file of another kind alone', () => {
  const words = [
    'render',
    'a.swf',
    '--sheet',
    '--symbol',
    '2',
    '--symbol',
    '77',
    '--ignore-stop',
    '-o',
  ];
  expect(run([...words, 's.png']).status).toBe(0);
  const { frames, meta } = json('s.json');
  expect(Object.values(frames).map(({ spriteSourceSize }) => spriteSourceSize.x)).toEqual([
    0, 7, 0,
  ]);
  expect([meta.image, png('s.png').width]).toEqual(['s.png', meta.size.w]);
  write('mine.json', '{}');
  expect([run([...words, 'mine.png']).status, json('mine.json')]).toEqual([2, {}]);
});

it('takes a font file for text that has none', () => {
  write('f.ttf', trueType());
  expect(
    run([
      'render',
      'a.swf',
      '-o',
      '-',
      '--format',
      'svg',
      '--symbol',
      '4',
      '--font',
      '_serif=f.ttf',
    ]).stdout,
  ).toMatch(/textLength="320".*>AB</);
});

it.each([
  [['-o', 'b.svg', '--frame', '1-2'], /an SVG holds one frame/],
  [['-o', 'b.jpg'], /ends in \.png/],
  [['-o', 'b.png', '--zoom', '900'], /raise it with --max-pixels/],
])('refuses %j', (words, message) => {
  expect(run(['render', 'a.swf', ...words])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(path(words[1]))).toBe(false);
});
