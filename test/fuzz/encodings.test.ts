import fc from 'fast-check';
import { decodeMovie, encodeMovie, validate, withoutWire } from 'swf-codec';
import { arbitraryEncodingOf, arbitraryMovie } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import { arbitraryCase } from '../../src/fuzz/loop/cases.js';
import { right } from '../support/index.js';
import { recordsIn, smallest } from './support.js';

const originals = fc.sample(arbitraryMovie({ versions: [5, 10], compression: ['none'] }), 150);

describe('encodings of generated movies', () => {
  const before = structuredClone(originals);
  const pairs = originals.map((movie, seed) => [
    movie,
    fc.sample(arbitraryEncodingOf(movie), { seed, numRuns: 1 })[0],
  ]);

  it('mean the same, are valid, and are mostly longer', () => {
    let longer = 0;
    for (const [movie, unusual] of pairs) {
      const file = right(encodeMovie(unusual));
      expect(withoutWire(right(decodeMovie(file, { strict: true })))).toEqual(movie);
      expect(validate(unusual)).toEqual([]);
      if (file.length > right(encodeMovie(movie)).length) longer++;
    }
    expect(longer).toBeGreaterThan(pairs.length * 0.8);
  });

  it('leave the given movies alone', () => expect(originals).toEqual(before));

  it('make every kind of legal choice, and no other', () => {
    const wires = recordsIn(pairs.map(([, unusual]) => unusual)).flatMap(({ wire }) => wire ?? []);
    const keys = new Set(wires.flatMap(Object.keys));
    const legal = [
      ['longHeader', 'tags'],
      ['bits', 'scaleBits', 'skewBits', 'translateBits', 'fillBits', 'lineBits'],
      ['glyphBits', 'advanceBits', 'wideCodes', 'wideOffsets'],
      ['hasScale', 'hasSkew', 'hasOffsets', 'hasMultipliers', 'general'],
      ['fillStyles', 'lineStyles', 'frame', 'scenes'],
    ].flat();
    // These need a rare value: a label, or a line of no length.
    for (const rare of ['labels', 'vertical']) keys.delete(rare);
    // A valid movie's EnableDebugger has this one to begin with.
    keys.delete('hasReserved');
    expect([...keys].sort()).toEqual(legal.sort());
    for (const { tags } of wires) if (tags) expect(tags).toEqual({ longEnd: true });
  });
});

it('shrinks to the movie as it was given', () => {
  const movie = originals.find(({ tags }) => tags.length > 5);
  expect(smallest(arbitraryEncodingOf(movie), () => true)).toEqual(movie);
});

it('keeps the compression and the charset', () => {
  const movie = {
    ...originals[0],
    version: 5,
    compression: 'zlib',
    charset: 'shift-jis',
    tags: [{ type: 'FrameLabel', name: '表' }],
  };
  for (const unusual of fc.sample(arbitraryEncodingOf(movie), 10)) {
    expect(withoutWire(unusual)).toEqual(movie);
  }
});

it('refuses a movie that cannot be encoded', () => {
  expect(() => arbitraryEncodingOf({ ...originals[0], frameRate: -1 })).toThrow(/frameRate/);
});

describe('the unusual files of the commands', () => {
  it('are what their movies encode to', () => {
    const cases = fc.sample(arbitraryCase({ mode: 'unusual', maxTags: 3 }), 40);
    for (const { bytes, movie } of cases) expect(bytes).toEqual(right(encodeMovie(movie)));
  });
});
