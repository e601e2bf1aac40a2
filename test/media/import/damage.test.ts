import fc from 'fast-check';
import { createMovie, encodeMovie } from 'swf-codec';
import { importFont, importImage, importSound } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { right } from '../../support/index.js';
import { bmp, gif, join, jpeg, le16, mp3Frame, png, wav } from './files.js';
import { GPOS, KERN, trueType } from './fonts.js';

const image = (file) => importImage(file, { limits: { maxPixels: 10_000 } });
const runs = { size: [4, 2], depth: 4, compression: 2, table: '00000000', rows: '0400 0000 0400' };

it.each([
  ['PNG', image, png({ type: 3, PLTE: '010203', rows: '00 00' })],
  ['BMP', image, bmp(runs)],
  ['GIF', image, gif()],
  ['JPEG', image, jpeg()],
  ['font', (file) => importFont(file, { characters: 'ABCD' }), trueType({ GPOS, kern: KERN })],
  ['WAV', importSound, wav(le16(1, 2))],
  ['MP3', importSound, join(mp3Frame(1), mp3Frame(2))],
])('a damaged %s gives a printable error, or a tag that encodes', (_, read, file) => {
  right(read(file));
  const changes = fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { maxLength: 3 });
  fc.assert(
    fc.property(changes, fc.option(fc.nat(file.length), { freq: 2 }), (bytes, cut) => {
      const damaged = Uint8Array.from(file);
      for (const [at, value] of bytes) damaged[at] = value;
      const result = read(damaged.subarray(0, cut ?? undefined));
      if (result._tag === 'Left') expect(result.left.message).toMatch(/^\P{Cc}+$/u);
      else right(encodeMovie(createMovie({ tags: [result.right] })));
    }),
    { numRuns: 300 },
  );
});
