// Real games in Ruffle, with its networking off: Cyrillic shows, and the other texts stay as they were.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import * as swf from 'swf-codec';
import { missingCharacters, replaceFont, replaceText } from 'swf-codec/media';
import { isDefinition, valueOf } from '../edits-player/trial.js';
import { differingShare, drawImageFile, type Picture } from '../support/pictures.js';
import type { Ruffle } from '../support/ruffle.js';
import { DEJAVU } from './imports.js';

const WORDS = 'Жёлтый';
const STAGE = { width: 400, height: 200 };
/** Where the first baseline starts, and the size of the em, in pixels. */
const [LEFT, BASELINE, SIZE] = [20, 120, 80];
const GAMES = 3;

type StaticText = swf.DefineText | swf.DefineText2;
const isStatic = (tag: swf.Tag): tag is StaticText =>
  tag.type === 'DefineText' || tag.type === 'DefineText2';

/** A game's characters, with some of them placed on an empty stage, all in black. */
const showing = (
  movie: swf.Movie,
  placed: readonly (readonly [number, swf.Matrix])[],
): swf.Movie => ({
  ...movie,
  frameSize: { xMin: 0, yMin: 0, xMax: STAGE.width * 20, yMax: STAGE.height * 20 },
  tags: [
    ...movie.tags.filter((tag) => isDefinition(tag) && tag.type !== 'DefineSprite'),
    ...placed.map(([id, matrix], index): swf.Tag => ({
      type: 'PlaceObject2',
      move: false,
      depth: index + 1,
      id,
      matrix,
      colorTransform: BLACK,
    })),
    swf.showFrame(),
  ],
});
const BLACK = {
  ...swf.IDENTITY_COLOR_TRANSFORM,
  redMultiplier: 0,
  greenMultiplier: 0,
  blueMultiplier: 0,
  alphaOffset: 255,
};

const matrixOf = (scale: number, x: number, y: number): swf.Matrix => {
  const fixed = Math.round(scale * 0x10000) / 0x10000;
  return {
    ...swf.IDENTITY_MATRIX,
    scaleX: fixed,
    scaleY: fixed,
    translateX: Math.round(x),
    translateY: Math.round(y),
  };
};

/** Takes the start of a text's first line to its place on the stage, at the wanted size. */
const enlarging = ({ matrix, records: [first] }: StaticText): swf.Matrix => {
  const scale = (SIZE * 20) / first!.height!;
  const [x, y] = [matrix.translateX + (first!.x ?? 0), matrix.translateY + (first!.y ?? 0)];
  return matrixOf(scale, LEFT * 20 - x * scale, BASELINE * 20 - y * scale);
};

/** Each letter at the place that the tag gives it, since a text keeps its own letter spacing. */
const svgOf = (font: Buffer, { records: [run] }: StaticText): string => {
  let pen = LEFT;
  const starts = run!.glyphs.map(({ advance }) => {
    const step = (advance / run!.height!) * SIZE;
    return (pen += step) - step;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${STAGE.width}" height="${STAGE.height}">
    <style>@font-face { font-family: F; src: url(data:font/ttf;base64,${font.toString('base64')}) }</style>
    <text x="${starts.join(' ')}" y="${BASELINE}" font-family="F" font-size="${SIZE}"
      text-rendering="geometricPrecision">${WORDS}</text></svg>`;
};

/** Replaces a static text and a field in each of a few games, and looks at the result. */
export const checkPlayer = async (
  ruffle: Ruffle,
  movies: ReadonlyMap<string, swf.Movie>,
): Promise<void> => {
  const font = readFileSync(DEJAVU);
  const play = async (movie: swf.Movie, frames = 1): Promise<Picture> => {
    const file = valueOf(swf.encodeMovie({ ...movie, compression: 'none' }));
    return (await ruffle.play(file, { frames, size: STAGE })).picture;
  };
  const withLetters = (id: number, movie: swf.Movie): swf.Movie =>
    valueOf(missingCharacters([[id, WORDS]])(movie)).reduce(
      (edited, { fontId, characters }) =>
        valueOf(replaceFont(fontId, font, { mode: 'add', characters })(edited)),
      movie,
    );
  const differs = (a: Picture, b: Picture): boolean => differingShare(a, b, 0) > 0;

  let [games, fields] = [0, 0];
  for (const [name, movie] of movies) {
    if (games === GAMES) break;
    const texts = movie.tags
      .filter(isStatic)
      .filter(({ records }) => records[0]?.fontId !== undefined);
    const siblingsOf = (text: StaticText): StaticText[] =>
      texts.filter(
        (other) => other !== text && other.records[0]!.fontId === text.records[0]!.fontId,
      );
    const text = texts.find(
      (one) =>
        one.records.length === 1 &&
        one.matrix.scaleX === 1 &&
        one.matrix.scaleY === 1 &&
        siblingsOf(one).length > 2,
    );
    const field = movie.tags.find(
      (tag): tag is swf.DefineEditText =>
        tag.type === 'DefineEditText' && tag.useOutlines && !tag.html && !tag.variable,
    );
    if (!name.startsWith('games') || movie.version < 6 || movie.jumpDigests || !text || !field)
      continue;

    const added = withLetters(text.id, movie);
    const edited = valueOf(replaceText(text.id, WORDS, { align: 'left' })(added));
    const tag = edited.tags.filter(isStatic).find(({ id }) => id === text.id)!;
    const expected = await drawImageFile(ruffle.blankPage, svgOf(font, tag), {
      background: '#fff',
    });
    const error = async (shown: swf.Movie): Promise<number> =>
      differingShare(await play(showing(shown, [[text.id, enlarging(text)]])), expected, 128);
    assert((await error(edited)) < 0.002, `${name}: text ${text.id} does not show its new words`);
    assert((await error(added)) > 0.02, `${name}: the comparison cannot fail`);

    const others = siblingsOf(text)
      .slice(0, 8)
      .map(
        ({ id, bounds }, row) => [id, matrixOf(1, -bounds.xMin, row * 500 - bounds.yMin)] as const,
      );
    const before = await play(showing(movie, others));
    assert(differs(before, await play(showing(movie, []))), `${name}: the other texts do not show`);
    assert(!differs(before, await play(showing(edited, others))), `${name}: other texts changed`);
    assert(!differs(await play(movie, 3), await play(added, 3)), `${name}: the game changed`);
    games++;

    // Without the added letters, the same field stays blank.
    const typed = valueOf(replaceText(field.id, WORDS)(withLetters(field.id, movie)));
    const lacking = {
      ...movie,
      tags: movie.tags.map((one) => (one === field ? { ...field, text: WORDS } : one)),
    };
    const place = [[field.id, matrixOf(1, -field.bounds.xMin, -field.bounds.yMin)] as const];
    if (withLetters(field.id, movie) === movie) continue;
    const [shown, blank] = [await play(showing(typed, place)), await play(showing(lacking, place))];
    assert(differs(shown, blank), `${name}: field ${field.id} does not show its new words`);
    fields++;
  }
  assert(games === GAMES && fields > 0);
  console.log(
    `${games} games show Cyrillic in a static text, ${fields} in a field too; their other texts are unchanged`,
  );
};
