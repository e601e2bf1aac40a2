import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import * as swf from 'swf-codec';
import { brokenFileFromNoise, movieFromNoise } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import { right } from '../support/index.js';

// fast-check's own arrays are short, and favour a few values.
const noises = fc.sample(fc.integer(), 60).map((seed, length) => {
  let state = seed;
  return Uint8Array.from(
    { length: length * 24 },
    () => (state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 24,
  );
});

describe('movieFromNoise', () => {
  it.each([{}, { unusual: true }])(
    'gives the same valid movie for any bytes, with %j',
    (options) => {
      const uniform = [0, 1, 0xa5, 0xff].map((byte) => new Uint8Array(300).fill(byte));
      for (const noise of [...noises, ...uniform]) {
        const movie = movieFromNoise(noise, options);
        expect(swf.validate(movie)).toEqual([]);
        expect(right(swf.decodeMovie(right(swf.encodeMovie(movie))))).toEqual(movie);
        expect(movieFromNoise(Buffer.from(noise), options)).toEqual(movie);
      }
    },
  );

  it('reaches most tags', () => {
    const types = noises.flatMap((noise) => movieFromNoise(noise).tags.map(({ type }) => type));
    expect(new Set(types).size).toBeGreaterThan(40);
  });

  it.each([
    ['changed', (bytes, at) => bytes.with(at, bytes[at] ^ 0x10)],
    ['added', (bytes, at) => bytes.toSpliced(at, 0, 7)],
    ['lost', (bytes, at) => bytes.toSpliced(at, 1)],
  ])('keeps most tags when a byte is %s', (_, change) => {
    let [kept, all] = [0, 0];
    for (const noise of noises.slice(-40)) {
      const { tags } = movieFromNoise(noise);
      // So early in the noise, a generator that read it in sequence would keep nothing.
      const changed = movieFromNoise(Uint8Array.from(change([...noise], 36))).tags;
      kept += tags.filter((tag) => changed.some((other) => isDeepStrictEqual(tag, other))).length;
      all += tags.length;
    }
    expect(kept / all).toBeGreaterThan(0.6);
    expect(kept).toBeLessThan(all);
  });

  it('breaks that movie, in a way that the first bytes choose', () => {
    const broken = noises.map((noise) => brokenFileFromNoise(noise));
    expect(new Set(broken.map(({ fault }) => fault.kind)).size).toBeGreaterThan(6);
    broken.forEach(({ bytes, intact }, index) => {
      expect(intact).toEqual(movieFromNoise(noises[index]));
      expect(bytes).not.toEqual(right(swf.encodeMovie(intact)));
    });
    expect(brokenFileFromNoise(noises[9])).toEqual(broken[9]);
  });

  it('refuses what is not bytes', () => {
    expect(() => movieFromNoise('noise')).toThrow('expected a Uint8Array as noise');
  });
});
