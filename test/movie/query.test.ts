import { none } from 'fp-ts/lib/Option.js';
import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { fromHex } from '../support/index.js';
import {
  bitmap,
  bitmapFill,
  font,
  functionOf,
  htmlField,
  movieOf,
  shape,
  some,
  tagSet,
} from './fixtures.js';

const { place, showFrame, sprite } = swf;

const movie = movieOf([
  bitmap(1),
  shape(2, [bitmapFill(1), bitmapFill(65535)]),
  sprite(5, [place(2, 1), showFrame()]),
  swf.exportAssets({ logo: 2 }),
  {
    type: 'SymbolClass',
    symbols: [
      { id: 0, name: 'Main' },
      { id: 5, name: 'a.Clip' },
    ],
  },
  place(5, 1),
  showFrame(),
]);

describe('queries', () => {
  it('find a character by id, export name and class name', () => {
    const logo = { id: 2, tag: movie.tags[1], path: ['tags', 1] };
    expect(some(swf.characterById(2)(movie))).toEqual(logo);
    expect(some(swf.characterByExportName('logo')(movie))).toEqual(logo);
    expect(some(swf.characterByClassName('a.Clip')(movie)).tag).toBe(movie.tags[2]);
    expect(swf.characterById(3)(movie)).toEqual(none);
    expect(swf.characterByExportName('constructor')(movie)).toEqual(none);
    expect(swf.characterByClassName('Main')(movie)).toEqual(none);
  });

  it('list tags in file order, through sprites', () => {
    expect(
      swf
        .tagsOfType('PlaceObject2')(movie)
        .map(({ id }) => id),
    ).toEqual([2, 5]);
    expect(
      swf
        .allTags()(movie)
        .slice(2, 6)
        .map(({ path }) => swf.formatPath(path)),
    ).toEqual(['tags[2]', 'tags[2].tags[0]', 'tags[2].tags[1]', 'tags[3]']);
  });

  it('visit a list once for each sprite that shares it', () => {
    const shared = [showFrame()];
    expect(
      swf.tagsOfType('ShowFrame')(movieOf([sprite(1, shared), sprite(2, shared)])),
    ).toHaveLength(2);
  });

  it('list actions with their paths', () => {
    const scripted = movieOf([
      sprite(1, [swf.doAction([functionOf([{ type: 'Play' }]), { type: 'Stop' }])]),
    ]);
    expect(
      swf
        .allActions()(scripted)
        .map(({ path }) => swf.formatPath(path)),
    ).toEqual([
      'tags[0].tags[0].actions[0]',
      'tags[0].tags[0].actions[0].body[0]',
      'tags[0].tags[0].actions[1]',
    ]);
  });

  it('give frames with the labels of both kinds of tag', () => {
    const labels = [
      { frame: 0, name: 'a' },
      { frame: 1, name: 'b' },
    ];
    const table = { type: 'DefineSceneAndFrameLabelData', scenes: [], labels };
    const label = { type: 'FrameLabel', name: 'a' };
    expect(swf.framesOf(movieOf([table, label, showFrame(), showFrame(), swf.remove(1)]))).toEqual([
      { labels: ['a'], tags: [table, label] },
      { labels: ['b'], tags: [] },
    ]);
  });

  it.each([
    ['an empty movie', [], 1],
    ['ids that mean none', movie.tags, 6],
    ['a dangling reference', [place(9, 1)], 10],
    ['an import', [swf.importAssets('u', { a: 4 })], 5],
    [
      'a tag that is not decoded',
      [shape(1), { type: 'Unknown', code: 999, data: fromHex('0200') }],
      3,
    ],
    ['no room at the top', [shape(1), shape(65534)], 2],
  ])('find a free id despite %s', (_, tags, id) => {
    expect(some(swf.nextFreeId()(movieOf(tags)))).toBe(id);
  });

  it('find no free id when all are taken', () => {
    const assets = Array.from({ length: 65534 }, (_, index) => ({ id: index + 1, name: 'a' }));
    expect(swf.nextFreeId()(movieOf([swf.importAssets('u', assets)]))).toEqual(none);
  });
});

describe('dependenciesOf', () => {
  const needs = (id, tags) => some(swf.dependenciesOf(id, { tagSet })(movieOf(tags)));

  it('follows ids however far', () => {
    expect(needs(5, movie.tags)).toEqual([1, 2]);
    expect(needs(1, movie.tags)).toEqual([]);
    expect(swf.dependenciesOf(9)(movie)).toEqual(none);
  });

  it('follows classes, and the fonts and images of HTML', () => {
    const html = `<font FACE='r&amp;d, serif'><img src="logo"></font>`;
    const tags = [...movie.tags, ...font(6, 'R&D'), ...font(7, 'Other'), htmlField(8, html)];
    expect(needs(8, tags)).toEqual([1, 2, 6]);
    const byClass = sprite(9, [swf.move(1, { className: 'a.Clip' })]);
    expect(needs(9, [...tags, byClass])).toEqual([1, 2, 5]);
  });

  it('follows custom tags, and takes one character from an import', () => {
    const widget = { type: 'Widget', id: 3, skin: 2, onClick: [] };
    expect(needs(3, [swf.importAssets('u', { a: 1, b: 2 }), widget])).toEqual([2]);
  });

  it('ends on characters that need each other', () => {
    expect(needs(1, [sprite(1, [place(2, 1)]), sprite(2, [place(1, 1)])])).toEqual([2]);
  });
});
