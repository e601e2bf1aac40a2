import { describe, expect, it } from 'vitest';
import { fromHex } from '../support/index.js';
import {
  BOX,
  BOX_HEX,
  anyTag,
  expectCanonical,
  expectKept,
  le,
  rgba,
  shortTag,
  tagIn,
  writeError,
} from './support.js';

const UUID = '00112233445566778899aabbccddeeff';

it.each([
  ['FreeCharacter', 3, '0201', { id: 258 }],
  ['PathsArePostScript', 25, '', {}],
  ['SyncFrame', 29, '', {}],
  ['FreeAll', 31, '', {}],
  ['DefineVideo', 38, '0100 612e6d6f7600', { id: 1, path: 'a.mov' }],
  ['DefineVideo', 38, '612e6d6f7600', { path: 'a.mov' }],
  ['NameCharacter', 40, '0100 6100', { id: 1, name: 'a' }],
  ['NameCharacter', 40, '0100 6100 0100', { id: 1, name: 'a', kind: 'bitmap' }],
  ['NameCharacter', 40, '0100 6100 0600', { id: 1, name: 'a', kind: 'symbol' }],
  ['NameCharacter', 40, '0100 6100 ffff', { id: 1, name: 'a', kind: 'sound' }],
  ['NameCharacter', 40, '0100 6100 0000', { id: 1, name: 'a', kind: 0 }],
  ['SerialNumber', 41, '312d3200', { serial: '1-2' }],
  ['SerialNumber', 41, `${'31'.repeat(25)}00`, { serial: '1'.repeat(25) }],
  [
    'GenCommand',
    49,
    '0b00 0200 6300',
    { targets: ['movieClip', 'button', 'global'], depth: 2, command: 'c' },
  ],
  [
    'GenCommand',
    49,
    '0400 0200 1000 0300 6300',
    { targets: ['graphic'], depth: 2, play: 'loop', frame: 3, command: 'c' },
  ],
  [
    'GenCommand',
    49,
    '0500 0200 2000 0300 00',
    { targets: ['movieClip', 'graphic'], depth: 2, play: 'once', frame: 3, command: '' },
  ],
  [
    'GenCommand',
    49,
    '0600 0200 4000 0300 00',
    { targets: ['button', 'graphic'], depth: 2, play: 'singleFrame', frame: 3, command: '' },
  ],
  ['CharacterSet', 51, '040302f1', { value: 0xf1020304 }],
  ['FontRef', 52, '0100 6600', { id: 1, fileName: 'f' }],
  ['DebugID', 63, UUID, { uuid: fromHex(UUID) }],
  ['DebugID', 63, 'aabb', { uuid: fromHex('aabb') }],
  ['PlaceImagePrivate', 85, '0100', { id: 1 }],
  ['PlaceImagePrivate', 85, '0100 0200', { id: 1, depth: 2 }],
  ['PlaceImagePrivate', 85, `0100 0200 ${BOX_HEX}`, { id: 1, depth: 2, bounds: BOX }],
  ['DefineBitsPtr', 1023, '040302f1', { pointer: 0xf1020304 }],
])('%s (%d) reads "%s"', (type, code, body, fields) =>
  expectCanonical(anyTag, shortTag(code, body), { type, ...fields }),
);

it('keeps what the layout of a rare tag does not use', () => {
  expectKept(anyTag, shortTag(3, '0100 0200'), { type: 'FreeCharacter', id: 1 });
  expectKept(anyTag, shortTag(29, 'aabb'), { type: 'SyncFrame' });
});

describe('ProductInfo', () => {
  const info = {
    type: 'ProductInfo',
    product: 'adobeFlex',
    edition: 'none',
    majorVersion: 4,
    minorVersion: 6,
    build: 2n ** 64n - 1n,
    compiledAt: 2n ** 53n + 1n,
  };
  const hex = (product, edition) =>
    shortTag(41, `${le(4, product)} ${le(4, edition)} 04 06 ffffffffffffffff 0100000000002000`);

  it.each([6, 10])('holds 64-bit numbers exactly, in SWF %d', (version) =>
    expectCanonical(tagIn(version), hex(3, 6), info),
  );

  it('names the products and editions', () => {
    ['unknown', 'flexForJ2ee', 'flexForDotNet', 'adobeFlex', 4].forEach((product, index) =>
      expectCanonical(anyTag, hex(index, 6), { ...info, product }),
    );
    [
      'developer',
      'commercial',
      'nonCommercial',
      'educational',
      'notForResale',
      'trial',
      'none',
      7,
    ].forEach((edition, index) => expectCanonical(anyTag, hex(3, index), { ...info, edition }));
  });
});

describe('DefineTextFormat', () => {
  const format = (...records) => ({ type: 'DefineTextFormat', id: 1, bounds: BOX, records });

  it.each([
    ['Characters', '02 4100 4230', { codes: [0x41, 0x3042] }],
    ['Style', '80 03', { style: 3 }],
    ['Font', '81 0200', { fontId: 2 }],
    ['Height', '82 00f0', { height: 0xf000 }],
    ['Color', '83 01020304', { color: rgba(1, 2, 3, 4) }],
    ['Script', '84 01', { script: 1 }],
    ['Kerning', '85 ffff', { kerning: -1 }],
    ['Align', '88 02', { align: 2 }],
    ['Indent', '89 feff', { indent: -2 }],
    ['LeftMargin', '8a fdff', { leftMargin: -3 }],
    ['RightMargin', '8b fcff', { rightMargin: -4 }],
    ['LineSpacing', '8c fbff', { lineSpacing: -5 }],
  ])('has a %s record', (type, hex, fields) =>
    expectCanonical(anyTag, shortTag(42, `0100 ${BOX_HEX} ${hex} 00`), format({ type, ...fields })),
  );

  it('refuses a run of no characters, which would end the list', () => {
    expect(writeError(anyTag, format({ type: 'Characters', codes: [] })).path).toEqual([
      'records',
      0,
    ]);
  });
});
