import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { differingShare, drawImageFile, pixelAt, type Picture } from '../support/pictures.js';
import { pitchHeard } from '../support/pitch.js';
import type { Ruffle } from '../support/ruffle.js';
import { command } from './command.js';
import { COLOURS, drawing, quarters, tone } from './files.js';

const FONT = process.env.CYRILLIC_FONT ?? '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';
const FRAMES = 20;

interface Bench {
  readonly ruffle: Ruffle;
  /** A game as it is, and with one file of its extracted folder written anew. */
  patch(
    game: string,
    file: string,
    content: string | Uint8Array,
    ...flags: string[]
  ): Promise<Uint8Array[]>;
  /** A measure of error must be within a limit, and that of the control beyond it. */
  record(name: string, actual: number, control: number, limit: number): void;
}

const cropped = (
  picture: Picture,
  x: number,
  y: number,
  width: number,
  height: number,
): Picture => ({
  width,
  height,
  data: Uint8Array.from(
    Array.from({ length: width * height }, (_, at) =>
      pixelAt(picture, x + (at % width), y + Math.floor(at / width)),
    ).flat(),
  ),
});

/** A strip of a white picture, from the first ink on its left. */
const fromFirstInk = (picture: Picture, top: number, height: number, width: number): Picture => {
  const rows = Array.from({ length: height }, (_, row) => top + row);
  let x = 0;
  while (x < picture.width && rows.every((y) => pixelAt(picture, x, y)[0]! > 180)) x++;
  return cropped(picture, x, top, width, height);
};

const pictures = async (ruffle: Ruffle, movies: Uint8Array[]): Promise<Picture[]> => {
  const shown = [];
  for (const movie of movies) shown.push((await ruffle.play(movie, { frames: FRAMES })).picture);
  return shown;
};

/** The menu's "2 Player" is 32 pixels high and grey, in a font that the other entries share. */
const text = async ({ ruffle, patch, record }: Bench): Promise<void> => {
  const [words, top, height, baseline] = ['Вдвоём', 92, 42, 123.4];
  const movies = await patch(
    'pspwxp/games/board/tictactoe.swf',
    '2.txt',
    `${words}\r\n`,
    '--add-characters',
    `1=${FONT}`,
    '--subset',
  );
  const [before, after] = (await pictures(ruffle, movies)) as [Picture, Picture];
  const font = `@font-face { font-family: F; src: url(data:font/ttf;base64,${readFileSync(FONT, 'base64')}) }`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="480" height="272"><style>${font}</style>
    <text x="20" y="${baseline}" font-family="F" font-size="32" fill="#6f6f6f" text-rendering="geometricPrecision">${words}</text></svg>`;
  const expected = await drawImageFile(ruffle.blankPage, svg, { background: '#fff' });
  const line = (picture: Picture) => fromFirstInk(picture, top, height, 160);
  const error = (picture: Picture) => differingShare(line(picture), line(expected), 96);
  record('Cyrillic text, against the browser', error(after), error(before), 0.01);

  const moved = (y: number, rows: number) =>
    differingShare(cropped(before, 0, y, 480, rows), cropped(after, 0, y, 480, rows), 0);
  const others = moved(0, top) + moved(top + height, 272 - top - height);
  record('the other texts, against the original', others, moved(top, height), 0);
};

/** The background is a JPEG of 400 by 300 pixels in a shape of that size. The ball hides its middle. */
const bitmapAndShape = async ({ ruffle, patch, record }: Bench): Promise<void> => {
  const game = 'flash-games/swfs/kickups.swf';
  const [original, fitted] = await patch(game, '11.png', quarters, '--fit', 'shapes');
  const [, drawn] = await patch(game, '12.svg', drawing);
  const [before, bitmap, shape] = (await pictures(ruffle, [original!, fitted!, drawn!])) as [
    Picture,
    Picture,
    Picture,
  ];
  const wrongQuarters = (picture: Picture): number =>
    COLOURS.filter(
      (colour, at) =>
        String(pixelAt(picture, at % 2 ? 340 : 60, at < 2 ? 60 : 240)) !== String(colour),
    ).length;
  record(
    'a fitted bitmap, in quarters of the wrong colour',
    wrongQuarters(bitmap),
    wrongQuarters(before),
    0,
  );

  const expected = cropped(await drawImageFile(ruffle.blankPage, drawing), 2, 2, 140, 290);
  const error = (picture: Picture) =>
    differingShare(cropped(picture, 2, 2, 140, 290), expected, 48);
  record('an SVG shape, against the browser', error(shape), error(before), 0.005);
};

/** The title screen plays sound 16. */
const sound = async ({ ruffle, patch, record }: Bench): Promise<void> => {
  const [original, patched] = await patch(
    'pspwxp/games/other/crabball.swf',
    '16.wav',
    tone(1000, 3),
  );
  const error = async (movie: Uint8Array) =>
    Math.abs((await pitchHeard(ruffle, movie, FRAMES)) - 1000);
  record('a 48 kHz WAV, in hertz from its pitch', await error(patched!), await error(original!), 0);
};

/** Patches real games through the commands, and plays them with networking off. */
export const playPatchedGames = async (
  ruffle: Ruffle,
  wild: string,
  scratch: string,
): Promise<boolean> => {
  let held = true;
  const bench: Bench = {
    ruffle,
    patch: async (game, file, content, ...flags) => {
      const [input, folder] = [
        join(wild, 'games', game),
        join(scratch, `${basename(game)}-${file}`),
      ];
      await command('extract', input, '-o', folder);
      writeFileSync(join(folder, file), content);
      await command('patch', input, '--from', folder, '-o', `${folder}.swf`, ...flags);
      return [readFileSync(input), readFileSync(`${folder}.swf`)];
    },
    record: (name, actual, control, limit) => {
      const ok = actual <= limit && control > limit;
      held &&= ok;
      const [a, b] = [actual, control].map((error) => Number(error.toFixed(4)));
      console.log(`${ok ? 'ok  ' : 'FAIL'} ${name}: ${a}, control ${b}, limit ${limit}`);
    },
  };
  for (const proof of [text, bitmapAndShape, sound]) await proof(bench);
  return held;
};
