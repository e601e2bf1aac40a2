import { createMovie, decodeMovie, encodeMovie, rect, rgb } from 'swf-codec';
import { extractAsset } from 'swf-codec/media';
import { right } from '../../support/index.js';

export const [BLACK, RED] = [rgb(0, 0, 0), rgb(255, 0, 0)];

/** Ink from 0 to 400 across, and 800 up. */
export const BLOCK = {
  records: [
    { type: 'StyleChange', moveTo: { x: 0, y: 0 }, fillStyle1: 1 },
    { type: 'Line', dx: 0, dy: -800 },
    { type: 'Line', dx: 400, dy: 0 },
    { type: 'Line', dx: 0, dy: 800 },
    { type: 'Line', dx: -400, dy: 0 },
  ],
};

export const LETTERS = ' ABCVé';

/** At a height of 1024, a letter is 500 twips wide and a space 200; A then V is 100 closer. */
export const font = (letters = LETTERS, fields = {}) => ({
  type: 'DefineFont2',
  id: 1,
  name: 'Block',
  language: 'none',
  ...{ shiftJis: false, smallText: false, ansi: false, italic: false, bold: false },
  glyphs: [...letters].map((letter) => (/\s/.test(letter) ? { records: [] } : BLOCK)),
  codes: [...letters].map((letter) => letter.charCodeAt(0)),
  layout: {
    ...{ ascent: 900, descent: 200, leading: 100 },
    advances: [...letters].map((letter) => (letter === ' ' ? 200 : 500)),
    bounds: [...letters].map(() => rect(0, 0, 0, 0)),
    kerning: [{ left: 65, right: 86, adjustment: -100 }],
  },
  ...fields,
});

export const run = (words, fields = {}, advances = [], letters = LETTERS) => ({
  ...fields,
  glyphs: [...words].map((letter, at) => ({
    index: letters.indexOf(letter),
    advance: advances[at] ?? (letter === ' ' ? 200 : 500),
  })),
});

export const staticText = ([first, ...others], id = 2) => ({
  type: 'DefineText',
  id,
  bounds: { xMin: 0, xMax: 900, yMin: 200, yMax: 1000 },
  matrix: { scaleX: 1, scaleY: 1, skew0: 0, skew1: 0, translateX: 0, translateY: 0 },
  records: [{ fontId: 1, height: 1024, color: BLACK, x: 0, y: 1000, ...first }, ...others],
});

export const field = (text, fields = {}) => ({
  type: 'DefineEditText',
  id: 3,
  bounds: rect(0, 0, 2000, 400),
  ...{ wordWrap: false, multiline: true, password: false, readOnly: true, autoSize: false },
  ...{ noSelect: false, border: false, wasStatic: false, html: false, useOutlines: true },
  ...{ fontId: 1, height: 240, variable: '', text, ...fields },
});

export const movieOf = (...tags) => createMovie({ tags });

/** The result of an edit, after a trip through a file. */
export const saved = (edited) => right(decodeMovie(right(encodeMovie(right(edited)))));

export const wordsOf = (movie, id = 2) =>
  Buffer.from(right(extractAsset(id)(movie)).data).toString();

/** Runs an edit with some options, and gives its movie and warnings. */
export const warned = (edit) => {
  const warnings = [];
  return { movie: saved(edit({ onWarning: (message) => warnings.push(message) })), warnings };
};
