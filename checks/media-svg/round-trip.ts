// Shapes of real movies, extracted and imported again.
import * as E from 'fp-ts/lib/Either.js';
import {
  createMovie,
  decodeMovie,
  encodeMovie,
  place,
  rect,
  rgb,
  showFrame,
  type Movie,
  type Tag,
} from '../../src/index.js';
import { isBitmap, isShape, libraryOf, type ShapeTag } from '../../src/media/extract/library.js';
import { shapeSvg } from '../../src/media/extract/svg/shape.js';
import { replaceShape } from '../../src/media/index.js';
import { bitmapsShownBy } from '../../src/media/replace/shape-styles.js';
import { right } from '../../test/support/index.js';
import { corpusFiles } from '../support/corpus.js';
import type { Ruffle } from '../support/ruffle.js';
import type { Comparison } from './comparison.js';

const SHAPES_PER_MOVIE = Number(process.argv[3] ?? 12);
const CELL = 100;
const COLUMNS = 6;
const PER_SHEET = 36;
const SHEETS = 6;

/** What makes a shape worth a place on a sheet. */
const FEATURES = [
  /"Bitmap".*"tiled":true/,
  /"Bitmap".*"tiled":false/,
  /"Focal"/,
  /"Radial"/,
  /"Linear"/,
  /"linearRgb"/,
  /"miter"/,
  /"width":[01]\b/,
  /"nonZeroWinding":true/,
  /"newStyles"/,
];

/** A shape before and after, with the bitmaps that it shows. */
export interface Trip {
  readonly title: string;
  readonly before: ShapeTag;
  readonly after: ShapeTag | undefined;
  readonly bitmaps: readonly Tag[];
  readonly faults: readonly string[];
}

const sides = ({ bounds: { xMin, xMax, yMin, yMax } }: ShapeTag) => [xMin, xMax, yMin, yMax];

const tripOf = (name: string, before: ShapeTag, movie: Movie): Trip => {
  const ids = bitmapsShownBy(before);
  const bitmaps = movie.tags.filter((tag) =>
    isBitmap(tag) ? ids.has(tag.id) : tag.type === 'JPEGTables' && ids.size > 0,
  );
  const alone = { ...movie, tags: [...bitmaps, before] };
  const { markup, warnings } = shapeSvg(before, libraryOf(alone, undefined));
  const faults: string[] = [];
  // What `extract` could not write cannot come back.
  const onWarning = (message: string) => warnings.length === 0 && faults.push(message);
  const replaced = replaceShape(before.id, markup, { onWarning })(alone);
  const title = `${name} ${before.id}`;
  if (E.isLeft(replaced))
    return { title, before, after: undefined, bitmaps, faults: [replaced.left.message] };
  const after = replaced.right.tags.find(isShape)!;
  if (replaced.right.tags.length !== alone.tags.length) faults.push('a bitmap was added');
  if (E.isLeft(encodeMovie({ ...replaced.right, compression: 'none', tags: [after] })))
    faults.push('it cannot be encoded');
  return { title, before, after: warnings.length === 0 ? after : undefined, bitmaps, faults };
};

/** Whether a shape came back with the bounds that it had. */
export const keepsBounds = ({ before, after }: Trip): boolean =>
  after === undefined || String(sides(before)) === String(sides(after));

/** Takes some shapes of each movie out and puts them back: evenly spread ones, and the first with each feature. */
export const roundTrips = (): Trip[] =>
  [...corpusFiles()].flatMap(({ name, bytes }) => {
    const movie = decodeMovie(bytes);
    if (E.isLeft(movie)) return [];
    const shapes = movie.right.tags.filter(isShape);
    const stride = Math.ceil(shapes.length / SHAPES_PER_MOVIE);
    const styles = shapes.map(({ records: _records, ...rest }) => JSON.stringify(rest));
    const firsts = FEATURES.map((feature) => styles.findIndex((text) => feature.test(text)));
    return shapes
      .filter((_, index) => index % stride === 0 || firsts.includes(index))
      .map((shape) => tripOf(name, shape, movie.right));
  });

/** A movie that shows each shape in a cell, scaled by the old bounds. Ids are made distinct. */
const sheetOf = (trips: readonly Trip[], pick: (trip: Trip) => ShapeTag, nudge = 0): Uint8Array => {
  let lastId = 0;
  const tags = trips.flatMap((trip, index): Tag[] => {
    const ids = new Map(trip.bitmaps.filter(isBitmap).map(({ id }) => [id, ++lastId]));
    const renumber = (key: string, value: unknown) =>
      key === 'bitmapId' ? (ids.get(Number(value)) ?? 0xffff) : key === 'wire' ? undefined : value;
    const shape = { ...JSON.parse(JSON.stringify(pick(trip), renumber)), id: ++lastId };
    const { xMin, xMax, yMin, yMax } = trip.before.bounds;
    const scale =
      Math.ceil(((CELL - 10) * 20 * 0x1000) / Math.max(xMax - xMin, yMax - yMin, 200)) / 0x1000;
    const corner = (cell: number, least: number) =>
      Math.round((cell * CELL + 5 + nudge) * 20 - least * scale) + 0;
    const matrix = {
      scaleX: scale,
      scaleY: scale,
      translateX: corner(index % COLUMNS, xMin),
      translateY: corner(Math.floor(index / COLUMNS), yMin),
    };
    const bitmaps = trip.bitmaps.filter(isBitmap).map((tag) => ({ ...tag, id: ids.get(tag.id)! }));
    return [...bitmaps, shape, place(shape.id, index + 1, { matrix })];
  });
  const background = { type: 'SetBackgroundColor', color: rgb(0x7a, 0xa8, 0x9c) } as const;
  const frameSize = rect(0, 0, COLUMNS * CELL * 20, (PER_SHEET / COLUMNS) * CELL * 20);
  return right(
    encodeMovie(
      createMovie({ compression: 'none', frameSize, tags: [background, ...tags, showFrame()] }),
    ),
  );
};

/** Sheets of shapes in Ruffle, before and after, each feature in turn. The control is three pixels out of place. */
export async function* sheets(trips: readonly Trip[], ruffle: Ruffle): AsyncGenerator<Comparison> {
  // A movie has one JPEGTables, so bitmaps that need theirs cannot share a sheet.
  const usable = trips.filter(
    ({ after, bitmaps }) => after && bitmaps.every(({ type }) => type !== 'DefineBits'),
  );
  const texts = usable.map(({ before }) => JSON.stringify(before));
  const kinds = [...FEATURES, /./].map((feature) =>
    usable.filter((_, index) => feature.test(texts[index]!)),
  );
  // A large prime strides through each kind, so that its shapes come from many movies.
  const chosen = [
    ...new Set(
      usable.flatMap((_, turn) => kinds.flatMap((kind) => kind[(turn * 7919) % kind.length] ?? [])),
    ),
  ];
  const play = async (movie: Uint8Array) =>
    (await ruffle.play(movie, { renderer: 'wgpu-webgl' })).picture;
  let control;
  for (let sheet = 0; sheet < SHEETS && sheet * PER_SHEET < chosen.length; sheet++) {
    const shown = chosen.slice(sheet * PER_SHEET, (sheet + 1) * PER_SHEET);
    const expected = await play(sheetOf(shown, ({ before }) => before));
    const found = await play(sheetOf(shown, ({ after }) => after!));
    control ??= await play(sheetOf(shown, ({ before }) => before, 3));
    yield {
      title: `sheet ${sheet + 1} of ${shown.length} real shapes`,
      expected,
      found,
      control,
      faults: [],
    };
  }
}
