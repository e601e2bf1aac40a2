import { constants, deflateSync } from 'node:zlib';
import * as swf from 'swf-codec';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { left, right } from '../support/index.js';

const tags = Array.from({ length: 12 }, (_, frame) => [
  { type: 'FrameLabel', name: `frame ${frame ** 3}` },
  swf.showFrame(),
]).flat();
const fileOf = (compression) =>
  right(swf.encodeMovie(swf.createMovie({ version: 13, compression, tags })));

const throughJson = (movie) => right(movieFromJson(JSON.parse(JSON.stringify(movieToJson(movie)))));
const streamFindings = (file) =>
  swf
    .validate(throughJson(right(swf.decodeMovie(file))))
    .filter(({ rule }) => /stream|checksum/.test(rule))
    .map(({ code, rule, severity }) => `${severity} ${code} ${rule}`);
const strictError = (file) => left(swf.decodeMovie(file, { strict: true }));

describe.each([
  ['zlib', 8],
  ['lzma', 17],
])('a %s stream', (compression, start) => {
  const sound = fileOf(compression);

  it('passes when it is sound, with bytes after it or not', () => {
    for (const file of [sound, Uint8Array.of(...sound, 1, 2, 3)]) {
      expect(right(swf.decodeMovie(file, { strict: true })).tags).toEqual(tags);
      expect(streamFindings(file)).toEqual([]);
    }
  });

  it('is refused and reported after any flip of a byte that changes the tags', () => {
    let changed = 0;
    for (let at = start; at < sound.length; at++) {
      const file = sound.with(at, sound[at] ^ 0x10);
      const movie = swf.decodeMovie(file).right;
      if (!movie || JSON.stringify(movie.tags) === JSON.stringify(tags)) continue;
      changed++;
      expect(strictError(file).message).toMatch(/^the compressed stream /);
      expect(streamFindings(file)).toHaveLength(1);
    }
    expect(changed).toBeGreaterThan(50);
  });

  it('is an error when a cut takes tags, and a warning when it takes only the ending', () => {
    expect(strictError(sound.slice(0, -1)).kind).toBe('truncated');
    expect(streamFindings(sound.slice(0, -1))).toEqual(['warning cut-tag cut-stream']);
    expect(streamFindings(sound.slice(0, -30))).toEqual(['error cut-tag cut-stream']);
  });
});

describe('damage', () => {
  it('is named when the checksum is wrong', () => {
    const file = fileOf('zlib');
    file[file.length - 1] ^= 1;
    expect(strictError(file).message).toBe('the compressed stream has a wrong checksum');
    expect(streamFindings(file)).toEqual(['warning malformed-tag wrong-checksum']);
  });

  it('is placed when a block has the reserved type, and is gone once the movie is saved', () => {
    const plain = fileOf('none');
    const start = deflateSync(plain.subarray(8, 60), { finishFlush: constants.Z_SYNC_FLUSH });
    const file = Uint8Array.of(0x43, ...plain.subarray(1, 8), ...start, 0x07, 1, 2, 3);
    expect(strictError(file)).toMatchObject({
      kind: 'invalid',
      offset: 60,
      message: `the compressed stream is damaged before byte ${start.length + 9} of the file`,
    });
    expect(streamFindings(file)).toEqual(['error malformed-tag damaged-stream']);
    expect(streamFindings(right(swf.encodeMovie(right(swf.decodeMovie(file)))))).toEqual([]);
  });
});
