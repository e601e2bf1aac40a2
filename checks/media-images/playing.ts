import { deflateSync } from 'node:zlib';
import { composeMovie, layer, picture, translate } from '../../src/draw/index.js';
import { encodeMovie, type Movie } from '../../src/index.js';
import { importImage, replaceBitmap, type ReplaceBitmapOptions } from '../../src/media/index.js';
import { must, swf } from '../player/proof.js';
import type { Picture } from '../support/pictures.js';
import type { Ruffle } from '../support/ruffle.js';
import { difference, pixelsOfTag, type Report } from './compare.js';
import { magick, READERS } from './programs.js';
import { translucent, VARIANTS } from './variants.js';

const [CELL, COLUMNS] = [70, 8];
/** Out of 255. Ruffle's JPEG decoder rounds and smooths in its own way. */
const MEAN_ERROR = 2;
/** The same, after scaling or compressing a photograph. */
const MEAN_LOSS = 5;

const crop = (sheet: Picture, [x, y]: readonly [number, number], size: Picture): Uint8Array =>
  Buffer.concat(
    Array.from({ length: size.height }, (_, row) => {
      const start = ((y + row) * sheet.width + x) * 4;
      return sheet.data.subarray(start, start + size.width * 4);
    }),
  );

/** Every imported JPEG shows in Ruffle as we read it. */
export const checkPlaying = async (ruffle: Ruffle, report: Report): Promise<void> => {
  const jpegs = VARIANTS.filter(({ file, refusal }) => file[0] === 0xff && !refusal).map(
    ({ name, file }, index) => ({
      name,
      tag: must(importImage(file)),
      corner: [(index % COLUMNS) * CELL, Math.floor(index / COLUMNS) * CELL] as const,
    }),
  );
  const layers = jpegs.map(({ tag, corner }) =>
    layer(picture(tag), { matrix: translate(...corner) }),
  );
  const size = { width: COLUMNS * CELL, height: Math.ceil(jpegs.length / COLUMNS) * CELL };
  const { picture: sheet, log } = await ruffle.play(swf({ ...size, background: '#0f0', layers }));
  for (const { name, tag, corner } of jpegs) {
    const ours = pixelsOfTag(tag);
    const { mean } = difference(crop(sheet, corner, ours), ours.data);
    report(`${name} in Ruffle`, mean <= MEAN_ERROR, `mean ${mean.toFixed(2)}`);
  }
  const complaints = log.filter((line) => /jpeg|bitmap/i.test(line));
  report("Ruffle's log", complaints.length === 0, complaints.join('; ') || 'nothing about bitmaps');
};

/** A replaced bitmap shows as ImageMagick draws the image. Without `fit`, a larger one must not. */
export const checkReplacing = async (ruffle: Ruffle, report: Report): Promise<void> => {
  const [width, height] = [67, 45];
  const data = magick(
    `-size ${width}x${height} xc:blue -quality 90 -sampling-factor 1x1 -type TrueColor jpg:-`,
  );
  const alpha = deflateSync(Buffer.alloc(width * height, 255));
  const layers = [picture({ type: 'DefineBitsJPEG3', id: 1, data, alpha })];
  const movie: Movie = must(composeMovie({ width, height, background: '#3c8', layers }));
  const { id } = movie.tags.find((tag) => tag.type === 'DefineBitsJPEG3')!;
  const expected = READERS.ImageMagick(magick('- -background #3c8 -flatten png:-', translucent));
  const larger = magick('- -scale 300% png:-', translucent);
  const trials: readonly [Uint8Array, ReplaceBitmapOptions, string, boolean][] = [
    [translucent, { keepJpeg: true }, 'DefineBitsJPEG3', true],
    [larger, { fit: 'shapes', keepJpeg: true }, 'DefineBitsJPEG3', true],
    [larger, { fit: 'pixels' }, 'DefineBitsLossless2', true],
    [larger, { fit: 'none' }, 'DefineBitsLossless2', false],
  ];
  for (const [file, options, type, matches] of trials) {
    const replaced = must(replaceBitmap(id, file, options)(movie));
    // Ruffle's canvas renderer multiplies translucent pixels by their alpha a second time.
    const played = await ruffle.play(must(encodeMovie(replaced)), { renderer: 'wgpu-webgl' });
    const { mean } = difference(played.picture.data, expected);
    const held = mean <= MEAN_LOSS === matches && replaced.tags.some((tag) => tag.type === type);
    report(`replaced with ${JSON.stringify(options)}`, held, `mean ${mean.toFixed(2)}`);
  }
};
