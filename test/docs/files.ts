// The files that the manual's samples open, all made by the library itself.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encodeAbc } from '../../src/abc/index.js';
import { abcFromText } from '../../src/assembler/index.js';
import * as draw from '../../src/draw/index.js';
import * as swf from '../../src/index.js';
import * as media from '../../src/media/index.js';
import { encodePng } from '../../src/render/index.js';
import { scaleformTagSet } from '../../src/scaleform/index.js';

const { orThrow } = swf;
const fileOf = (tags, fields = {}, options = {}) =>
  orThrow(swf.encodeMovie(swf.createMovie({ ...fields, tags }), options));

/** A font in which each letter is a triangle of one height. */
const fontOf = (letters, height) => {
  const codes = [...new Set(letters)].map((letter) => letter.charCodeAt(0)).sort((a, b) => a - b);
  const records = [
    { type: 'StyleChange', fillStyle0: 1 },
    { type: 'Line', dx: 5000, dy: -height },
    { type: 'Line', dx: 5000, dy: height },
    { type: 'Line', dx: -10000, dy: 0 },
  ];
  const flags = { shiftJis: false, smallText: false, ansi: false, italic: false, bold: false };
  const glyphs = codes.map(() => ({ records }));
  return { type: 'DefineFont3', id: 3, name: 'Peak', language: 'none', ...flags, codes, glyphs };
};

const square = (id, fill) =>
  orThrow(draw.defineShape(draw.shape({ path: draw.path().rectangle(0, 0, 8, 8), fill }), { id }));
const pixel = (...rgba) => ({ width: 1, height: 1, data: Uint8Array.from(rgba) });

const game = (url) => {
  const font = fontOf('Play', 16000);
  const steps = [swf.place(1, 1), swf.showFrame(), swf.move(1, { matrix: { translateX: 40 } })];
  const tags = [
    square(1, '#d03'),
    font,
    orThrow(media.importPixels(pixel(255, 0, 0, 255), { id: 7 })),
    swf.sprite(12, [...steps, swf.showFrame()]),
    orThrow(draw.defineText(draw.text('Play', { font, size: 12, y: 20 }), { id: 14 })),
    swf.exportAssets({ Logo: 7, Hero: 12 }),
    swf.place(12, 1),
    swf.place(14, 2),
    swf.doAction([swf.getUrl(url)]),
    ...Array.from({ length: 30 }, () => swf.showFrame()),
  ];
  return fileOf(tags, { frameSize: swf.rect(0, 0, 800, 600) });
};

const HERO = `
  class game::Hero extends Object, sealed {
    constructor () {
      returnvoid
    }
    method isDead (): Boolean {
      pushstring "http://old.example/scores"
      convert_b
      returnvalue
    }
    static constructor () {
      returnvoid
    }
  }
  script main {
    initializer () {
      returnvoid
    }
    class game::Hero
  }`;

const shooter = () => {
  const abc = orThrow(encodeAbc(orThrow(abcFromText(HERO))));
  return fileOf([{ type: 'DoABC', lazy: true, name: '', abc }, swf.showFrame()]);
};

const menu = () => {
  const image = { id: 1, format: 'dds', width: 64, height: 32, exportName: '', fileName: 'ui.dds' };
  const tags = [
    { type: 'DefineExternalImage2', ...image },
    swf.textField(2, swf.rect(0, 0, 2000, 400), { text: 'Start' }),
    swf.showFrame(),
  ];
  return fileOf(tags, { scaleform: true }, { tagSet: scaleformTagSet });
};

/** The contents of each file, by its path. */
export const sampleFiles = () => {
  const file = game('http://old.example/more-games');
  const po = orThrow(media.textsToPo()(orThrow(swf.decodeMovie(file))));
  const otherFont = swf.createMovie({ tags: [fontOf('PlayИграть', 12000)] });
  return {
    'game.swf': file,
    'movie.swf': file,
    'games/game.swf': file,
    'old.swf': file,
    'new.swf': game('https://new.example/more-games'),
    'shooter.swf': shooter(),
    'badge.swf': fileOf([square(1, '#06c'), swf.place(1, 1), swf.showFrame()]),
    'menu.gfx': menu(),
    'ru.po': po.replace(/msgstr ""\n$/, 'msgstr "Играть"\n'),
    'DejaVuSans.ttf': orThrow(media.fontToTtf(3)(otherFont)),
    'title.txt': 'Pay',
    'logo.png': orThrow(encodePng(pixel(0, 0, 255, 255))),
    'my-parser.mjs': 'export const parse = (file) => ({ version: file[3] });',
  };
};

/** Writes files, given by their paths, into a folder. */
export const writeFiles = (folder, files) => {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
};
