import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import {
  createMovie,
  doAction,
  encodeMovie,
  exportAssets,
  getUrl,
  orThrow,
  place,
  rect,
  showFrame,
  sprite,
  textField,
  type Tag,
} from 'swf-codec';
import { sunset } from '../../examples/start/sunset.js';

/** The movie that `npm start` makes. */
export const SUNSET = orThrow(sunset);

const sound = (id: number, data: Uint8Array): Tag => ({
  type: 'DefineSound',
  id,
  ...{ codec: 'pcm', rate: 11025, bitsPerSample: 8, channels: 1 },
  sampleCount: data.length,
  data,
});

/** A red JPEG that is half transparent, which takes WebAssembly to show. */
const redBitmap = (id: number): Tag => {
  const data = Buffer.from('ff0000ff'.repeat(64), 'hex');
  return {
    type: 'DefineBitsJPEG3',
    id,
    data: jpeg.encode({ width: 8, height: 8, data }, 100).data,
    alpha: deflateSync(new Uint8Array(64).fill(128)),
  };
};

const font = (id: number, name: string): Tag => ({
  type: 'DefineFont2',
  id,
  ...{ shiftJis: false, smallText: false, ansi: false, italic: false, bold: false },
  language: 'none',
  name,
  glyphs: [
    {
      records: [
        { type: 'StyleChange', fillStyle0: 1 },
        { type: 'Line', dx: 900, dy: 0 },
        { type: 'Line', dx: 0, dy: -900 },
        { type: 'Line', dx: -900, dy: 900 },
      ],
    },
  ],
  codes: ['<'.charCodeAt(0)],
});

/** One of each kind of asset, with some text in every place that takes any, and one finding. */
export const movieSaying = (words: string): Uint8Array =>
  orThrow(
    encodeMovie(
      createMovie({
        tags: [
          font(1, words.slice(0, 250)),
          textField(2, rect(0, 0, 8000, 2000), { text: words, fontId: 1, fontHeight: 240 }),
          redBitmap(3),
          sound(
            4,
            Uint8Array.from({ length: 11025 }, (_, at) => 128 + 99 * Math.sin(at / 4)),
          ),
          sprite(5, [place(2, 1, { name: words }), showFrame()]),
          exportAssets({ [words]: 5 }),
          { type: 'FrameLabel', name: words, anchor: false },
          doAction([getUrl(words)]),
          place(5, 1),
          place(77, 2),
          showFrame(),
        ],
      }),
    ),
  );

/** Over 4 MB when compressed, in some 100,000 tags. */
export const largeMovie = (): Uint8Array => {
  const noise = (seed: number) =>
    createHash('shake128', { outputLength: 200_000 }).update(String(seed)).digest();
  const frames = SUNSET.tags.filter(({ type }) => type === 'PlaceObject2' || type === 'ShowFrame');
  const tags = [
    ...SUNSET.tags,
    ...Array.from({ length: 20 }, (_, at) => sound(100 + at, noise(at))),
    ...Array.from({ length: 150 }, (_, at) => sprite(200 + at, frames)),
  ];
  return orThrow(encodeMovie({ ...SUNSET, tags }));
};
