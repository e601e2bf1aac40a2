// Findings whose presence or severity rests on what players do.
import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { fromHex, right } from '../support/index.js';
import { anyTag, file, read, shortTag } from '../tags/support.js';
import { movieOf, shape } from './fixtures.js';

const { place, showFrame, sprite } = swf;
const decoded = (hex) => right(swf.decodeMovie(fromHex(hex)));
const found = (movie) =>
  swf
    .validate(movie)
    .map(({ severity, code, rule, path }) =>
      `${severity} ${rule ?? code} ${swf.formatPath(path)}`.trim(),
    );

const solids = (count) => Array(count).fill({ type: 'Solid', color: swf.rgb(0, 0, 0) });
const oldShape = (fillStyles, records = []) => ({
  ...shape(1, fillStyles, records),
  type: 'DefineShape',
});
const choose = (fillStyle0) => ({ type: 'StyleChange', fillStyle0 });
const line = { type: 'Line', dx: 1, dy: 0 };
const label = { type: 'FrameLabel', name: 'a' };
const labels = (frame) => ({
  type: 'DefineSceneAndFrameLabelData',
  scenes: [],
  labels: [{ frame, name: 'a' }],
});
const tagOf = (code, body) => read(anyTag, shortTag(code, body));

describe('validate', () => {
  it.each([
    [[], [oldShape(solids(255))]],
    [[], [shape(1, solids(256))]],
    [['error too-many-styles tags[0].fillStyles'], [oldShape(solids(256))]],
    [
      ['error too-many-styles tags[0].records[0].newStyles.fillStyles'],
      [
        oldShape(
          [],
          [{ type: 'StyleChange', newStyles: { fillStyles: solids(256), lineStyles: [] } }],
        ),
      ],
    ],
    [['error style-out-of-range tags[0].records[0].fillStyle0'], [shape(1, [], [choose(1), line])]],
    [
      ['warning style-out-of-range tags[0].records[0].fillStyle0'],
      [shape(1, [], [choose(1), choose(0), line])],
    ],
    [[], [labels(1), showFrame(), label, showFrame()]],
    [['warning label-past-last-frame tags[0].labels[0].frame'], [labels(1), showFrame()]],
    [
      ['warning label-past-last-frame tags[0].tags[1]'],
      [sprite(1, [showFrame(), label]), showFrame()],
    ],
    [[], [tagOf(39, `0100 0100 ${shortTag(43, '6100')} 0000`)]],
    [['warning file-attributes-not-first tags[1]'], [showFrame(), tagOf(69, '01000000')]],
    [['error file-attributes-not-first tags[1]'], [showFrame(), tagOf(69, '08000000')]],
    [['warning malformed-tag tags[0]'], [tagOf(74, '01')]],
    [['warning malformed-tag tags[0]'], [tagOf(32, '0100 ff')]],
    [['error malformed-tag tags[0]'], [tagOf(32, '0100 ff'), place(1, 1)]],
    [['error malformed-tag tags[0]'], [tagOf(26, '02')]],
    [['warning stray-zeros tags[0]'], [tagOf(37, `0100 00 ${'00'.repeat(16)} 8000 00 686900`)]],
    [
      ['warning empty-export-name tags[1].assets[0].name'],
      [sprite(1), swf.exportAssets({ '': 1 })],
    ],
  ])('gives %j (%#)', (findings, tags) => expect(found(movieOf(tags))).toEqual(findings));

  it.each([
    ['zlib', 6],
    ['lzma', 13],
  ])('knows that %s came with version %d', (compression, version) => {
    expect(found(movieOf([], { compression, version }))).toEqual([]);
    expect(found(movieOf([], { compression, version: version - 1 }))).toEqual([
      'warning compression-too-new compression',
    ]);
  });

  it('tells junk after the last frame from a cut that takes frames', () => {
    const cut = '4000 3fe1 09000000 07';
    expect(found(decoded(file(cut, { frames: 1 })))).toEqual(['warning cut-tag tags[1]']);
    expect(found(decoded(file(cut, { frames: 2 })))).toEqual(['error cut-tag tags[1]']);
  });

  it('finds a length that hides tags, until an edit corrects it', () => {
    const movie = decoded('4657530a 0f000000 00 0018 0300 4000 4000 4000 0000');
    expect(found(movie)).toEqual(['error short-file-length']);
    expect(found({ ...movie, tags: [showFrame()] })).toEqual([]);
  });
});

describe('an event mask that hides a handler', () => {
  const placement = tagOf(26, '80 0100 0000 00000000 02000000 01000000 00 00000000');
  const saved = (clipActions) =>
    right(swf.decodeMovie(right(swf.encodeMovie(movieOf([{ ...placement, clipActions }])))));
  const onLoad = { events: ['load'], actions: [] };

  it('is an error', () => {
    expect(found(movieOf([placement]))).toEqual([
      'error hidden-handler tags[0].clipActions[0].events',
    ]);
  });

  it('gains the event of a new handler, and does not wake the hidden one', () => {
    const movie = saved([onLoad, ...placement.clipActions]);
    expect(movie.tags[0].wire.allEvents).toEqual({ declared: 0b01, actual: 0b11 });
    expect(found(movie)).toEqual(['error hidden-handler tags[0].clipActions[1].events']);
  });

  it('is right once the hidden handler is gone', () => {
    expect(saved([onLoad]).tags[0].wire).toBeUndefined();
  });
});
