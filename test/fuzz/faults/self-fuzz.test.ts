import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import * as library from '../../../src/index.js';
import { fromHex, toHex } from '../../support/index.js';
import { hostileFiles } from './hostile-files.js';
import { tryOn } from './laws.js';

describe('decodeMovie', () => {
  it('never throws or hangs on a hostile file, and loses no byte of one that it reads', () => {
    const files = fc.stream(hostileFiles(fc.readConfigureGlobal().seed)).take(2000);
    const results = [...files].map(({ bytes }) => ({ hex: toHex(bytes), ...tryOn(bytes) }));
    expect(results.filter(({ breach }) => breach)).toEqual([]);
    expect(new Set(results.map(({ decodes }) => decodes))).toEqual(new Set([true, false]));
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
    expect(tryOn(file).breach).toBe('differs from byte 10');
    expect(tryOn(file).breach).toContain('throws RangeError');
    expect(tryOn(file, 50).breach).toBe('hangs');
  });
});
