import { describe, expect, it } from 'vitest';
import { fromHex } from '../support/index.js';
import {
  anyTag,
  expectCanonical,
  expectKept,
  read,
  shortTag,
  writeError,
  written,
} from './support.js';

/** Out of order, with two names for one id and two ids for one name. */
const pairs = [
  { id: 258, name: 'b' },
  { id: 1, name: 'a' },
  { id: 258, name: 'a' },
];
const PAIRS = '0300 0201 6200 0100 6100 0201 6100';

describe('ExportAssets', () => {
  it('keeps its pairs in order, duplicates included', () => {
    expectCanonical(anyTag, shortTag(56, PAIRS), { type: 'ExportAssets', assets: pairs });
    expectCanonical(anyTag, shortTag(56, '0000'), { type: 'ExportAssets', assets: [] });
  });

  it.each([
    [[{ id: 65536, name: 'a' }], 'assets[0].id: 65536 is outside 0..65535'],
    [
      [pairs[0], { id: 1, name: 'a\0b' }],
      'assets[1].name: expected a string without NUL, found "a\\u0000b"',
    ],
    [Array(65536).fill(pairs[0]), 'assets: 65536 items are more than the 65535 that fit'],
  ])('refuses what it cannot hold (%#)', (assets, message) => {
    expect(writeError(anyTag, { type: 'ExportAssets', assets }).message).toBe(message);
  });
});

it('SymbolClass binds any id, defined or not', () => {
  expectCanonical(anyTag, shortTag(76, PAIRS), { type: 'SymbolClass', symbols: pairs });
});

it('ImportAssets is a URL and such pairs', () => {
  expectCanonical(anyTag, shortTag(57, `7500 ${PAIRS}`), {
    type: 'ImportAssets',
    url: 'u',
    assets: pairs,
  });
});

describe('ImportAssets2', () => {
  const imports = { type: 'ImportAssets2', url: 'u', downloadNow: true, assets: pairs };
  const SHA1 = '0102030405'.repeat(4);
  const hex = (flags) => shortTag(71, `7500 ${flags} ${PAIRS}`);

  it('has two flags after the URL, the second for a digest', () => {
    expectCanonical(anyTag, hex('01 00'), imports);
    expectCanonical(anyTag, hex(`00 01 ${SHA1}`), {
      ...imports,
      downloadNow: false,
      digest: fromHex(SHA1),
    });
  });

  it('keeps other values of the flags, until a digest is added', () => {
    expectKept(anyTag, hex('07 02'), imports);
    expect(written(anyTag, { ...read(anyTag, hex('07 02')), digest: fromHex(SHA1) })).toBe(
      hex(`07 01 ${SHA1}`),
    );
  });

  it('refuses a digest of another length', () => {
    expect(writeError(anyTag, { ...imports, digest: fromHex('00') }).message).toBe(
      'digest: expected 20 bytes, found 1 byte',
    );
  });
});

describe('DoInitAction', () => {
  const hex = shortTag(59, '0201 81 0200 0300 06 00');
  const init = {
    type: 'DoInitAction',
    id: 258,
    actions: [{ type: 'GotoFrame', frame: 3 }, { type: 'Play' }],
  };

  it("is a sprite's id and its actions", () => expectCanonical(anyTag, hex, init));

  it("takes a compiler's bytes as they are, and they decode as the list", () => {
    expect(written(anyTag, { ...init, actions: fromHex('81 0200 0300 06 00') })).toBe(hex);
  });
});
