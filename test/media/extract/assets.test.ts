import fc from 'fast-check';
import { encode as encodePng } from 'fast-png';
import { createMovie, decodeMovie, encodeMovie, sprite } from 'swf-codec';
import { arbitraryMovie } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import {
  bitmapPixels,
  extractAsset,
  extractAssets,
  replaceBinaryData,
  replaceBitmap,
  replaceSound,
} from '../../../src/media/index.js';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { assetsOf, binary, fileOf, lossless, movieOf, named } from './support.js';

const namesOf = (assets) => [...assets].map(({ file }) => right(file).name);
const pixel = lossless('rgb32', 1, 1, [0, 1, 2, 3]);

describe('file names', () => {
  it.each([
    ['com.game.Level', '1_com.game.Level.bin'],
    ['../../etc/passwd', '1_etc_passwd.bin'],
    ['C:\\con', '1_C_con.bin'],
    ['a\u202egnp.\x1b[2J\u3164', '1_a_gnp_2J.bin'],
    ['背景', '1_背景.bin'],
    ['level.BIN', '1_level.bin'],
    ['..', '1.bin'],
  ])('makes %j into %s', (name, expected) => {
    expect(fileOf(binary(1), named(1, name)).name).toBe(expected);
  });

  it('keeps them short, plain and apart, whatever the ids and names', () => {
    const name = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 300, size: 'max' }),
      fc.constantFrom('a', 'A', '-2', '2', 'NUL', 'é'.repeat(999), ''),
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(3), name)), (pairs) => {
        const names = namesOf(
          assetsOf(...pairs.flatMap(([id, text]) => [binary(id), named(id, text)])),
        );
        expect(new Set(names.map((text) => text.normalize('NFD').toLowerCase())).size).toBe(
          pairs.length,
        );
        for (const text of names) {
          expect(text).toMatch(/^\d[^\p{C}\s/\\:*?"<>|~]*\.bin$/u);
          expect(Buffer.byteLength(text)).toBeLessThan(128);
        }
      }),
    );
  });
});

describe('extractAssets', () => {
  it('finds assets in sprites, with all their names', () => {
    const symbols = { type: 'SymbolClass', symbols: [{ id: 3, name: 'a.B' }] };
    const assets = assetsOf(sprite(2, [binary(3, 7)]), named(3, 'x/y'), symbols, binary(3));
    expect(assets).toMatchObject([
      { kind: 'binaryData', id: 3, names: ['x/y', 'a.B'], path: ['tags', 0, 'tags', 0] },
      { names: [], path: ['tags', 3] },
    ]);
    expect(namesOf(assets)).toEqual(['3_x_y.bin', '3-2.bin']);
  });

  it('reports a bad asset or an unreadable tag, and goes on', () => {
    const file = right(encodeMovie(movieOf({ ...pixel, width: 9 }, binary(3))));
    const cutSound = fromHex('46575306 14000000 00 0018 0000 8303 070000 0000');
    const tags = [cutSound, file].flatMap((bytes) => right(decodeMovie(bytes)).tags);
    const [sound, bitmap, data] = assetsOf(...tags);
    expect(sound).toMatchObject({ kind: 'sound', id: 7 });
    expect(left(sound.file).message).toMatch(/^tags\[0\]\.sampleCount: expected/);
    expect(left(bitmap.file).message).toMatch(/^tags\[1\]: expected 36 bytes/);
    expect(right(data.file).name).toBe('3.bin');
  });

  it('picks kinds without changing names, and can be iterated again', () => {
    const assets = extractAssets({ kinds: ['binaryData'] })(movieOf(pixel, binary(1)));
    expect([namesOf(assets), namesOf(assets)]).toEqual([['1-2.bin'], ['1-2.bin']]);
  });

  it('stops converting at maxTotalBytes', () => {
    const movie = movieOf(binary(1, 0, 0), binary(2, 0, 0), binary(3));
    const assets = [...extractAssets({ limits: { maxTotalBytes: 3 } })(movie)];
    expect(assets.map(({ file }) => file.left?.kind)).toEqual([undefined, 'limit', 'limit']);
  });

  it('does not throw on custom tags that have the types of standard ones', () => {
    const types = ['DefineSprite', 'DefineFont2', 'ExportAssets', 'SymbolClass', 'DefineShape'];
    const assets = assetsOf(...types.map((type) => ({ type, id: 1 })), binary(2));
    expect(assets.map(({ file }) => file._tag)).toEqual(['Left', 'Right']);
  });

  it('shares no bytes with the movie', () => {
    const tag = binary(1, 7);
    fileOf(tag).data.fill(0);
    expect([...tag.data]).toEqual([7]);
  });

  it('meets no surprise in generated movies', () => {
    fc.assert(
      fc.property(arbitraryMovie(), (movie) => {
        for (const { file } of extractAssets()(movie)) {
          if (file._tag === 'Left') expect(file.left.message).not.toContain('cannot be read');
          else if (file.right.mediaType === 'image/svg+xml') {
            expect(Buffer.from(file.right.data).toString()).not.toMatch(/NaN|Infinity|undefined/);
          }
        }
      }),
      { numRuns: 100 },
    );
  });
});

describe('replacing', () => {
  const sampling = { rate: 11025, bitsPerSample: 8, channels: 1 };
  const sound = (id, ...bytes) => ({
    type: 'DefineSound',
    id,
    codec: 'pcm',
    ...sampling,
    sampleCount: bytes.length,
    data: Uint8Array.from(bytes),
  });
  const others = [
    named(1, 'Logo'),
    { type: 'SymbolClass', symbols: [{ id: 2, name: 'game.Beep' }] },
    { type: 'ShowFrame', wire: { longHeader: true } },
  ];
  const movie = createMovie({
    compression: 'none',
    tags: [pixel, sound(2, 1), binary(3, 1), ...others],
  });
  const tagBytes = (tags) => toHex(right(encodeMovie({ ...movie, tags }))).slice(42, -4);
  const png = encodePng({ width: 2, height: 1, data: fromHex('010203ff 040506ff') });
  const wav = fileOf(sound(1, 5, 6)).data;

  it.each([
    [0, 'Logo', replaceBitmap('Logo', png), png],
    [1, 'game.Beep', replaceSound('game.Beep', wav), wav],
    [2, 3, replaceBinaryData(3, wav), wav],
  ])('changes tag %i, and no byte of another', (index, key, replace, given) => {
    const changed = right(replace(movie));
    const file = right(encodeMovie(changed));
    const pieces = movie.tags.with(index, changed.tags[index]).map((tag) => tagBytes([tag]));
    expect(toHex(file).slice(42, -4)).toBe(pieces.join(''));
    const again = right(decodeMovie(file));
    if (given === png) expect(toHex(right(bitmapPixels(key)(again)).data)).toBe('010203ff040506ff');
    else expect(right(extractAsset(key)(again)).data).toEqual(given);
  });

  it('takes pixels, and copies data', () => {
    const pixels = { width: 1, height: 1, data: Uint8Array.of(9, 8, 7, 255) };
    expect(right(bitmapPixels(1)(right(replaceBitmap(1, pixels)(movie))))).toEqual(pixels);
    expect(right(replaceBinaryData(3, wav)(movie)).tags[2].data.buffer).not.toBe(wav.buffer);
  });

  it.each([
    [replaceBitmap('Nope', png), 'no character has the export or class name "Nope"'],
    [replaceBitmap(9, png), 'no tag defines character 9'],
    [replaceBitmap(2, png), 'tags[1]: expected a bitmap, found a DefineSound'],
    [replaceSound(2, png), 'found a PNG image'],
    [replaceBinaryData(3, 'text'), 'expected a Uint8Array'],
  ])('refuses what does not fit (%#)', (replace, message) => {
    expect(left(replace(movie)).message).toContain(message);
  });
});
