import { decodeMovie, encodeMovie, framesOf, tagsOfType, validate } from 'swf-codec';
import * as draw from 'swf-codec/draw';
import { importFont, importImage, importSound, importSoundStream } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { jpeg, wav } from '../media/import/files.js';
import { trueType } from '../media/import/fonts.js';
import { left, right } from '../support/index.js';

const { button, composeMovie, layer, movieClip, path, shape, translate } = draw;
const [red, blue] = ['#f00', '#00f'].map((fill) =>
  shape({ path: path().rectangle(0, 0, 9, 9), fill }),
);
const STOP = [{ type: 'Stop' }];
const tone = wav(Buffer.alloc(1103), { bits: 8 });
const sound = right(importSound(tone));
const stream = right(importSoundStream(tone, { frameRate: 24 }));

/** Composes a movie, which must be valid and survive a round trip. */
const compose = (scene) => {
  const movie = right(composeMovie(scene));
  expect(validate(movie)).toEqual([]);
  expect(right(decodeMovie(right(encodeMovie(movie)))).tags).toEqual(movie.tags);
  return movie;
};

/** Each frame as a line: the tags' types, with their ids after # and their depths after @. */
const outline = (scene) =>
  framesOf(compose(scene)).map(({ tags }) =>
    tags
      .filter(({ type }) => type !== 'FileAttributes' && type !== 'SetBackgroundColor')
      .map(({ type, id, depth }) => `${type}${id ? `#${id}` : ''}${depth ? `@${depth}` : ''}`)
      .join(' '),
  );

it('sets the stage', () => {
  expect(
    compose({ width: 100.5, height: 50, frameRate: 29.97, background: '#010203' }),
  ).toMatchObject({
    version: 10,
    frameSize: { xMax: 2010, yMax: 1000 },
    frameRate: 29.96875,
    tags: [
      { type: 'FileAttributes' },
      { color: { red: 1, green: 2, blue: 3 } },
      { type: 'ShowFrame' },
    ],
  });
});

it('defines a thing once, before its first use, and stacks layers in order', () => {
  expect(outline({ length: 3, layers: [layer(blue, { from: 1, until: 2 }), red, red] })).toEqual([
    'DefineShape#1 PlaceObject2#1@2 PlaceObject2#1@3',
    'DefineShape#2 PlaceObject2#2@1',
    'RemoveObject2@1',
  ]);
});

it('writes only what changes from frame to frame', () => {
  const matrix = (progress) => translate(Math.min(progress * 3, 2), 0);
  const movie = compose({
    layers: [layer(red, { from: 1, until: 5, matrix, alpha: 0.3, name: 'a' })],
  });
  const [first, ...later] = tagsOfType('PlaceObject2')(movie);
  expect(first).toMatchObject({ name: 'a', colorTransform: { alphaMultiplier: 77 / 256 } });
  expect(later).toEqual(
    [1, 2].map((x) => ({ type: 'PlaceObject2', move: true, depth: 1, matrix: translate(x, 0) })),
  );
});

it('swaps content, blends and masks', () => {
  const flipbook = layer((_, frame) => [red, blue][frame], { blendMode: 'multiply' });
  expect(outline({ length: 2, layers: [flipbook] })[1]).toBe(
    'DefineShape#2 RemoveObject2@1 PlaceObject3#2@1',
  );
  const masked = compose({ layers: [red, layer(red, { mask: blue, from: 1 })] });
  expect(framesOf(masked)[1].tags.slice(1)).toMatchObject([
    { id: 2, depth: 2, clipDepth: 3 },
    { id: 1, depth: 3 },
  ]);
});

it('gives bitmaps, fonts and sounds ids of their own', () => {
  const font = right(importFont(trueType()));
  const layers = [draw.picture(right(importImage(jpeg()))), draw.text('A', { font, size: 9 })];
  const movie = compose({ layers, cues: { 0: { sounds: [sound, { sound, loops: 2 }] } } });
  expect(movie.tags.slice(2, -1)).toMatchObject([
    { type: 'DefineBitsJPEG2', id: 2 },
    { id: 1, fillStyles: [{ bitmapId: 2 }] },
    { type: 'DefineFont3', id: 4 },
    { id: 3, records: [{ fontId: 4 }] },
    { type: 'DefineSound', id: 5 },
    { id: 1 },
    { id: 3 },
    { type: 'StartSound', id: 5 },
    { type: 'StartSound', id: 5, info: { loops: 2 } },
  ]);
  expect(font.id).toBe(1);
});

it('lasts as long as its cues and its stream', () => {
  expect(outline({ stream, cues: { 1: { label: 'b', actions: STOP } } })).toEqual([
    'SoundStreamHead2 SoundStreamBlock',
    'FrameLabel DoAction SoundStreamBlock',
    'SoundStreamBlock',
  ]);
  expect(outline({ stream, length: 2 })).toHaveLength(2);
});

it("defines a clip's parts outside it, and exports it before its initializer", () => {
  const clip = movieClip({ layers: [red], init: STOP });
  expect(outline({ exports: { clip }, layers: [clip, draw.imported('a.swf', 'b')] })).toEqual([
    'DefineShape#2 DefineSprite#1 ExportAssets DoInitAction#1 ImportAssets2 PlaceObject2#1@1 PlaceObject2#3@2',
  ]);
});

it('makes a button whose states default to each other', () => {
  const movie = compose({
    layers: [button({ up: red, over: [red, blue], on: { release: STOP } })],
  });
  expect(tagsOfType('DefineButton2')(movie)[0]).toMatchObject({
    records: [
      { id: 2, depth: 1, states: ['up', 'over', 'down', 'hitTest'] },
      { id: 3, depth: 2, states: ['over', 'down'] },
    ],
    buttonActions: [{ transitions: ['overDownToOverUp'], actions: STOP }],
  });
});

const endless = movieClip({ layers: [layer(() => endless)] });
const failing = () => {
  throw new Error('Oops');
};

it.each([
  [
    { layers: [red, movieClip({ layers: [shape({ path: path(), fill: 'x' })] })] },
    'layers[1].layers[0].figures[0].fill: expected a colour',
  ],
  [{ layers: [endless] }, 'contains itself'],
  [
    { layers: [sound] },
    'layers[0]: expected a shape, picture, text, clip, button or import, found "DefineSound"',
  ],
  [{ layers: [layer(red, { matrix: failing })] }, 'fails with "Oops"'],
  [{ layers: [layer(red, { matrix: translate(NaN, 0) })] }, 'translateX'],
  [{ layers: [layer(red, { from: 3, until: 3 })] }, 'layers[0]: expected an end from 4'],
  [
    { layers: [layer(red, { mask: layer(red, { mask: red }) })] },
    'layers[0].mask: expected a mask without',
  ],
  [{ layers: [button({ up: red, on: { click: STOP } })] }, 'layers[0].on: expected one of press'],
  [
    { length: 2, cues: { 2: { label: 'late' } } },
    'length: expected a number of frames that holds the layers and cues, from 3',
  ],
  [{ cues: { intro: {} } }, 'cues.intro: expected a frame'],
  [{ frameRate: 12, stream }, "stream: expected a stream cut for the movie's 12 frames"],
  [{ background: '#0008' }, 'background: expected an opaque colour'],
  [null, 'expected a scene'],
])('refuses bad scene %#', (scene, message) => {
  expect(left(composeMovie(scene)).message).toContain(message);
});
