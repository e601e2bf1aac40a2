import { pipe } from 'fp-ts/lib/function.js';
import * as swf from 'swf-codec';
import { u8 } from 'swf-codec/combinators';
import { describe, expect, it } from 'vitest';
import { fromHex, right } from '../support/index.js';
import { bitmapFill, bounds, font, functionOf, movieOf, shape, tagSet } from './fixtures.js';

const { doAction, exportAssets, importAssets, initialize, place, sprite } = swf;
const found = (movie, options) =>
  swf.validate(movie, options).map(({ code, path }) => `${code} ${swf.formatPath(path)}`);

const matrix = swf.IDENTITY_MATRIX;
const black = swf.rgb(0, 0, 0);
const solid = { type: 'Solid', color: black };
const gradient = (...ratios) => ({
  type: 'Linear',
  matrix,
  spread: 'pad',
  interpolation: 'rgb',
  stops: ratios.map((ratio) => ({ ratio, color: black })),
});
const restyled = (fillStyles, choices) => ({
  type: 'StyleChange',
  newStyles: { fillStyles, lineStyles: [] },
  ...choices,
});
const text = (index) => ({
  type: 'DefineText',
  id: 2,
  bounds,
  matrix,
  records: [{ fontId: 1, height: 20, glyphs: [] }, { glyphs: [{ index, advance: 0 }] }],
});
const attributes = right(
  swf.decodeMovie(fromHex('4657530a 15000000 00 0018 0000 4411 00000000 0000')),
).tags[0];
const getUrl2 = { type: 'GetUrl2', load: 'movie', into: 'level', method: 'none' };
const oldImport = importAssets('u', { a: 1 }, { version: 7 });

describe('validate', () => {
  it.each([
    ['id-out-of-range tags[0].id', [shape(0)]],
    ['id-out-of-range tags[0].id', [shape(65536)]],
    ['id-defined-twice tags[1].id', [shape(1), sprite(1)]],
    ['id-defined-twice tags[1].assets[0].id', [shape(1), importAssets('u', { a: 1 })]],
    ['id-used-early tags[0].tags[0].id', [sprite(2, [place(1, 1)]), shape(1)]],
    ['id-used-early tags[0].tags[0].id', [sprite(1, [place(1, 1)])]],
    ['id-undefined tags[0].fillStyles[0].bitmapId', [shape(1, [bitmapFill(2)])]],
    ['tag-too-new tags[1]', [sprite(1), exportAssets({ a: 1 })], 4],
    ['tag-too-new tags[0]', [oldImport], 4],
    ['tag-too-new tags[1]', [sprite(1), initialize(1, [])], 5],
    ['action-too-new tags[0].actions[0]', [doAction([getUrl2, getUrl2])], 3],
    ['import-ignored tags[0]', [oldImport], 8],
    ['init-without-sprite tags[0].id', [initialize(1, [])]],
    ['init-without-sprite tags[1].id', [shape(1), initialize(1, [])]],
    ['init-repeated tags[2].id', [sprite(1), initialize(1, []), initialize(1, [])]],
    ['empty-export-name tags[1].assets[0].name', [shape(1), exportAssets({ '': 1 })]],
    ['empty-import-url tags[0].url', [importAssets('', { a: 1 })]],
    ['too-few-stops tags[0].fillStyles[0].stops', [shape(1, [gradient(0)])]],
    [
      'stops-out-of-order tags[0].records[0].newStyles.fillStyles[0].stops[2].ratio',
      [shape(1, [], [restyled([gradient(0, 9, 8)])])],
    ],
    [
      'style-out-of-range tags[0].records[1].fillStyle1',
      [shape(1, [solid, solid], [restyled([solid]), { type: 'StyleChange', fillStyle1: 2 }])],
    ],
    ['glyph-out-of-range tags[2].records[1].glyphs[0].index', [...font(1, 'A'), text(1)]],
    ['file-attributes-not-first tags[1]', [swf.showFrame(), attributes]],
    [
      'raw-jump tags[0].actions[0].body[0].target',
      [doAction([functionOf([{ type: 'Jump', target: -3 }])])],
    ],
    ['script-as-bytes tags[0].actions', [doAction(fromHex('0700'))]],
    ['script-as-bytes tags[0].actions', [doAction(fromHex('830900'))]],
    [
      'malformed-action tags[0].actions[0]',
      [doAction([{ type: 'MalformedAction', code: 0x81, data: fromHex('01') }])],
    ],
    ['unencodable tags[0].depth', [swf.remove(-1)]],
    ['unencodable tags[0].assets', [{ type: 'ExportAssets' }]],
  ])('finds %s', (expected, tags, version = 10) => {
    expect(found(movieOf(tags, { version }))).toEqual([expected]);
  });

  it.each([
    ['the highest id', [shape(65535), place(65535, 1)]],
    ['no bitmap', [shape(1, [bitmapFill(65535)])]],
    ['the main class', [{ type: 'SymbolClass', symbols: [{ id: 0, name: 'Main' }] }]],
    ['an imported sprite', [oldImport, initialize(1, []), place(1, 1)], 7],
    ['equal ratios', [shape(1, [gradient(9, 9)])]],
    [
      'new styles',
      [
        shape(
          1,
          [solid],
          [restyled([solid, solid], { fillStyle0: 1 }), { type: 'StyleChange', fillStyle0: 2 }],
        ),
      ],
    ],
    ['the last glyph', [...font(1, 'A'), text(0)]],
    ['FileAttributes in an old movie', [attributes], 6],
    [
      'a definition that is not decoded',
      [{ type: 'Unknown', code: 999, data: fromHex('0100') }, place(1, 1)],
    ],
  ])('accepts %s', (_, tags, version = 10) => {
    expect(found(movieOf(tags, { version }))).toEqual([]);
  });

  it('finds a tag that is cut short and cannot be read', () => {
    const movie = right(swf.decodeMovie(fromHex('4657530a 10000000 00 0018 0000 4302 ff')));
    expect(found(movie)).toEqual(['cut-tag tags[0]', 'malformed-tag tags[0]']);
  });

  it('gives findings as data', () => {
    expect(swf.validate(movieOf([place(4, 1)]))).toEqual([
      {
        code: 'id-undefined',
        severity: 'error',
        path: ['tags', 0, 'id'],
        message: 'tags[0].id: no tag defines character 4',
      },
    ]);
  });

  it('sees into custom tags', () => {
    const movie = movieOf([
      { type: 'Widget', id: 1, skin: 2, onClick: [{ type: 'Jump', target: -3 }] },
      { type: 'Forest', root: { id: 1, children: [{ id: 3, children: [] }] } },
    ]);
    expect(found(movie, { tagSet })).toEqual([
      'id-undefined tags[0].skin',
      'raw-jump tags[0].onClick[0].target',
      'tag-too-new tags[1]',
      'id-undefined tags[1].root.children[0].id',
    ]);
    expect(found(movie)).toEqual(['unencodable tags[0].type']);
  });

  it('does not take a replaced tag for the standard one', () => {
    const own = pipe(swf.standardTagSet, swf.replaceTags(swf.tag(56, 'ExportAssets', { n: u8 })));
    expect(found(movieOf([{ type: 'ExportAssets', n: 1 }]), { tagSet: own })).toEqual([]);
  });

  it.each([null, 3, {}, movieOf([null]), movieOf(7)])('answers for %j', (junk) => {
    expect(swf.validate(junk).map(({ code }) => code)).toEqual(['unencodable']);
  });
});
