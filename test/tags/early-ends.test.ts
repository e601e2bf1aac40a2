import { describe, expect, it } from 'vitest';
import { withoutWire } from 'swf-codec';
import { anyTag, longTag, read, shortTag, written } from './support.js';

const pair = { id: 1, name: 'A' };

describe('a tag that ends early', () => {
  it.each([
    ['ExportAssets', 56, '0200 0100 4100', { assets: [pair] }],
    ['ImportAssets', 57, '7500 0200 0100 4100 02', { assets: [pair] }],
    ['ImportAssets2', 71, '7500 01 00 0200 0100 4100', { assets: [pair] }],
    ['SymbolClass', 76, '0200 0100 4100', { symbols: [pair] }],
    [
      'DefineSceneAndFrameLabelData',
      86,
      '01 00 4100',
      { scenes: [{ frame: 0, name: 'A' }], labels: [] },
    ],
    ['DefineFontName', 88, '0100 4100', { name: 'A', copyright: '' }],
    ['DefineEditText', 37, '0100 00 0000', { variable: '' }],
    ['DefineEditText', 37, '0100 00 8000 00 4142', { text: 'AB' }],
    ['DefineButton', 7, '0100 01 0200 0100 00', { records: [{ id: 2 }], actions: [] }],
    ['DefineFont2', 48, '0100 84 00 00 0000', { glyphs: [] }],
    ['DefineMorphShape', 46, '0100 00 00 00000000 00 00 0000', { endEdges: { records: [] } }],
    ['EnableTelemetry', 93, '', {}],
    ['DefineVideo', 38, '612e6d6f76', { path: 'a.mov' }],
    ['FrameLabel', 43, '4142', { name: 'AB' }],
  ])('is still a %s (%d, "%s")', (type, code, body, fields) => {
    const tag = read(anyTag, shortTag(code, body));
    expect(tag).toMatchObject({ type, ...fields });
    expect(written(anyTag, structuredClone(tag))).toBe(shortTag(code, body));
    expect(withoutWire(read(anyTag, written(anyTag, withoutWire(tag))))).toStrictEqual(
      withoutWire(tag),
    );
  });

  it.each([
    [56, '0900 0100 4100', { assets: [pair, pair] }, '0200 0100 4100 0100 4100'],
    [43, '4142', { anchor: true }, '414200 01'],
    [37, '0100 00 0000', { text: 'A' }, '0100 00 8000 00 4100'],
    [7, '0100', { actions: [{ type: 'Stop' }] }, '0100 00 0700'],
    [86, '00', { labels: [{ frame: 1, name: 'A' }] }, '00 01 01 4100'],
  ])('is completed when an edit needs what it lacks (%d)', (code, body, fields, whole) => {
    const edited = { ...read(anyTag, shortTag(code, body)), ...fields };
    const reread = read(anyTag, written(anyTag, edited));
    expect(withoutWire(reread)).toStrictEqual(read(anyTag, shortTag(code, whole)));
  });
});

describe('a tag that writers lay out in two ways', () => {
  it.each([
    ['Protect without its reserved field', shortTag(24, '24312400'), 'passwordHash', '$1$'],
    [
      'ProductInfo with a byte more',
      shortTag(41, `03000000 06000000 0405 ${'00'.repeat(17)}`),
      'majorVersion',
      4,
    ],
    [
      'DefineShape with 256 lines',
      longTag(2, `0100 00 00 ff0001 ${'1400112233'.repeat(256)} 09 00`),
      'lineStyles.length',
      256,
    ],
    [
      'DefineShape with 255 lines',
      longTag(2, `0100 00 00 ff ${'1400112233'.repeat(255)} 08 00`),
      'lineStyles.length',
      255,
    ],
    [
      'DefineShape with 256 black fills',
      longTag(2, `0100 00 ff0001 ${'00000000'.repeat(256)} 00 90 00`),
      'fillStyles.length',
      256,
    ],
  ])('is read as meant: %s', (_, hex, path, value) => {
    const tag = read(anyTag, hex);
    expect(tag).toHaveProperty(path, value);
    expect(written(anyTag, tag)).toBe(hex);
    expect(withoutWire(read(anyTag, written(anyTag, withoutWire(tag))))).toStrictEqual(
      withoutWire(tag),
    );
  });
});
