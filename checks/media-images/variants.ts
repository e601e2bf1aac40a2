import { exif, withExif } from '../../test/media/import/files.js';
import { ffmpeg, magick, run, type READERS } from './programs.js';

/** A file, and what must become of it. */
export interface Variant {
  readonly name: string;
  readonly file: Uint8Array;
  /** A program that must read it as we do, besides Chromium. */
  readonly reader?: keyof typeof READERS;
  /** The words of our refusal, for a coding that SWF does not have. */
  readonly refusal?: RegExp;
}

// Neither side is a multiple of 8, so that blocks, rows and passes all end early.
const photo = magick('rose: -resize 67x45! ppm:-');
/** The same photograph, fading out towards the bottom. */
export const translucent = magick(
  '- ( -size 67x45 gradient: ) -alpha off -compose CopyOpacity -composite -depth 8 png32:-',
  photo,
);

const cjpeg = (args: string): Buffer => run(`cjpeg ${args}`, photo);

const byCjpeg = [
  ...['-baseline', '-grayscale', '-rgb', '-optimize', '-quality 3', '-quality 100', '-restart 1'],
  ...['1x1', '2x1', '1x2', '4x1', '3x1', '4x2', '2x2,2x1,1x2'].map((each) => `-sample ${each}`),
  ...['', '-restart 2B', '-grayscale', '-rgb'].map((each) => `-progressive ${each}`),
  '-grayscale -sample 2x2',
].map((args): Variant => ({ name: `cjpeg ${args}`, file: cjpeg(args), reader: 'ImageMagick' }));

const byMagick = [
  ...['', '-interlace Plane', '-sampling-factor 2x2'].map(
    (each) => `-colorspace CMYK ${each} jpg:-`,
  ),
  ...['png8:-', 'png24:-', 'png32:-', 'png48:-', 'png64:-', '-interlace PNG png32:-'],
  ...['-colorspace Gray png:-', '-alpha off -monochrome -interlace PNG png:-'],
  ...['gif:-', '-interlace GIF gif:-', '-alpha off gif87:-', '-alpha off -colors 2 gif:-'],
  ...['( +clone -negate ) gif:-', '-repage 80x60+5+7 gif:-'],
  ...['bmp:-', 'bmp2:-', '-alpha off bmp3:-', '-alpha off -monochrome bmp3:-'],
  ...['16', '200 -compress RLE'].map((each) => `-alpha off -type Palette -colors ${each} bmp3:-`),
].map((args): Variant => ({
  name: `ImageMagick ${args}`,
  file: magick(`- ${args}`, args.includes('jpg') ? photo : translucent),
  reader: 'ImageMagick',
}));

const byFfmpeg = [
  ...['yuvj420p', 'yuvj422p', 'yuvj444p'].map((format) => `mjpeg -pix_fmt ${format}`),
  ...['rgba', 'pal8', 'ya8', 'monob', 'rgba -pred mixed'].map((each) => `png -pix_fmt ${each}`),
  ...['bgr24', 'rgb565le', 'rgb555le', 'pal8', 'monob'].map((each) => `bmp -pix_fmt ${each}`),
  'gif',
].map((args): Variant => ({
  name: `ffmpeg ${args}`,
  file: ffmpeg(`-c:v ${args} -f ${args === 'gif' ? 'gif' : 'image2pipe'}`, translucent),
  // ffmpeg does not smooth a JPEG's subsampled colours, as the others do.
  reader: args.startsWith('mjpeg') ? 'ImageMagick' : 'ffmpeg',
}));

const plain = cjpeg('-baseline');
const placeOf = (file: Buffer, marker: string): number => file.indexOf(marker, 0, 'hex');
const spliced = (file: Buffer, start: number, end: number, hex = ''): Buffer =>
  Buffer.concat([file.subarray(0, start), Buffer.from(hex, 'hex'), file.subarray(end)]);
const without = (file: Buffer, marker: string, at = placeOf(file, marker)): Buffer =>
  spliced(file, at, at + 2 + file.readUInt16BE(at + 2));

const [frame, scan] = [placeOf(plain, 'ffc0'), placeOf(plain, 'ffda')];
const EDITED: Readonly<Record<string, Uint8Array>> = {
  'no Huffman tables': spliced(plain, placeOf(plain, 'ffc4'), scan),
  'stray bytes in the header': spliced(plain, frame, frame, '000102ffff'),
  'stray bytes after the scan': spliced(plain, plain.length - 2, plain.length - 2, '00'.repeat(40)),
  'a scan that ends early': spliced(plain, scan + 400, plain.length - 2),
  'one Huffman table left out': without(plain, 'ffc4'),
  'a quantization step of 0': plain.with(placeOf(plain, 'ffdb') + 60, 0),
  'a second image behind': Buffer.concat([plain, cjpeg('-grayscale')]),
  'RGB without an Adobe marker': without(cjpeg('-rgb'), 'ffee'),
  'RGB by its Adobe marker alone': spliced(
    without(plain, 'ffe0'),
    2,
    2,
    'ffee000e41646f626500640000000000',
  ),
  'CMYK without an Adobe marker': without(magick('- -colorspace CMYK jpg:-', photo), 'ffee'),
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6, 7, 8].map((turn) => [
      `EXIF orientation ${turn}`,
      withExif(plain, exif(turn, turn % 2 === 0 ? 'MM' : 'II')),
    ]),
  ),
};

/** Files of each format, as the usual programs write them and as cameras depart from that. */
export const VARIANTS: readonly Variant[] = [
  ...byCjpeg,
  ...byMagick,
  ...byFfmpeg,
  ...Object.entries(EDITED).map(([name, file]): Variant => ({
    name: `JPEG with ${name}`,
    file,
    reader: 'ImageMagick',
  })),
  { name: 'cjpeg -arithmetic', file: cjpeg('-arithmetic'), refusal: /arithmetic/ },
];
