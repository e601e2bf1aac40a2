import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import * as library from '../../../src/index.js';
import { fromHex, toHex } from '../../support/index.js';
import { hostileFiles } from './hostile-files.js';
import { tryOn } from './laws.js';

describe('decodeMovie', () => {
  it('never throws or hangs on a hostile file, and loses no byte of one that it reads', () => {
    const rounds = fc.stream(hostileFiles(fc.readConfigureGlobal().seed)).take(60);
    const files = [...rounds].flat().map(({ bytes }) => bytes);
    const results = tryOn(files).map((result, at) => ({ ...result, hex: toHex(files[at]) }));
    expect(results.filter(({ breach }) => breach)).toEqual([]);
    expect(new Set(results.map(({ decodes }) => decodes))).toEqual(new Set([true, false]));
  });

  it.each([
    [
      'wide codes that only a cut kerning pair needs',
      '46575305 24000000 00 0018 0000 130c 0100 84 00 00 0000 0200 0000 0000 0000 0100 0001 0000',
    ],
    [
      'a font with no glyphs and one byte of its kerning count',
      '4657530a 21000000 00 0018 0000 100c 0100 84 00 00 0000 0200 0000 0102 83fa 00 0000',
    ],
  ])('keeps %s', (_, hex) => {
    expect(tryOn([fromHex(hex)])).toEqual([{ decodes: true }]);
  });

  it('is watched by a check that can fail', () => {
    const file = fromHex('4657530a 0f000000 00 0018 0000 0000');
    const { right: movie } = library.decodeMovie(file);
    vi.spyOn(library, 'decodeMovie')
      .mockReturnValueOnce({ _tag: 'Right', right: { ...movie, frameRate: 25 } })
      .mockImplementationOnce(() => new Array(-1))
      .mockImplementationOnce(() => {
        for (;;);
      });
    expect(tryOn([file])[0].breach).toBe('differs from byte 10');
    expect(tryOn([file])[0].breach).toContain('throws RangeError');
    expect(tryOn([file], 200)[0].breach).toBe('hangs');
  });
});
