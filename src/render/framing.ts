// How large a picture is, and where the origin lies in it.
import { TWIPS_PER_PIXEL } from '../media/extract/svg/markup.js';
import type { Matrix, Rect } from '../records/geometry.js';
import { LAST_RATIO } from './art/drawings.js';
import { NOWHERE, boxAround, isEmpty, roundedOut, scaling, union } from './geometry.js';
import type { ButtonState, DisplayObject, PictureArea } from './model.js';
import type { OpenMovie } from './open-movie.js';
import type { Settings } from './options.js';
import { sceneOf } from './scene/build.js';
import { longestIn, objectAt, type Pose } from './timeline/display-list.js';
import { startWork } from './work.js';

/** From a symbol's twips to the pixels of a picture. */
export const toPixels = (zoom: number, { x, y }: PictureArea['origin'] = { x: 0, y: 0 }): Matrix =>
  scaling(zoom / TWIPS_PER_PIXEL, zoom / TWIPS_PER_PIXEL, x, y);

/** The picture of a stage. */
export const stageFrame = ({ xMin, xMax, yMin, yMax }: Rect, zoom: number): PictureArea => {
  const pixels = (twips: number): number => (twips * zoom) / TWIPS_PER_PIXEL;
  return {
    width: Math.max(Math.round(pixels(xMax - xMin)), 1),
    height: Math.max(Math.round(pixels(yMax - yMin)), 1),
    origin: { x: pixels(0 - xMin), y: pixels(0 - yMin) },
  };
};

const VISIBLE_STATES: readonly ButtonState[] = ['up', 'over', 'down'];

/** The ways of showing a symbol that must line up. */
const posesOf = (
  root: DisplayObject,
  settings: Settings,
  movie: OpenMovie,
): readonly (readonly [DisplayObject, Pose])[] => {
  if (root.kind === 'morphShape')
    return [0, root.ratio, LAST_RATIO].map((ratio) => [{ ...root, ratio }, {}]);
  if (root.kind === 'button') {
    return [...new Set([...VISIBLE_STATES, settings.buttonState])].map((buttonState) => [
      root,
      { buttonState },
    ]);
  }
  const stops = root.kind === 'sprite' && movie.timelines(root.id).stopsAt !== undefined;
  return (stops ? [false, true] : [false]).map((ignoreStop) => [root, { ignoreStop }]);
};

/** The picture that holds every frame of a symbol, and of the longest timeline in it. */
export const symbolFrame = (
  symbol: DisplayObject,
  settings: Settings,
  movie: OpenMovie,
): PictureArea => {
  const { characters, drawings, timelines } = movie;
  const { zoom, laterFrames } = settings;
  const work = startWork(characters.limits);
  let box = NOWHERE;
  for (const [root, pose] of posesOf(symbol, settings, movie)) {
    const include = (age: number): DisplayObject => {
      const object = objectAt(root, age, pose, movie, work);
      box = union(
        box,
        boxAround(
          sceneOf(object, toPixels(zoom), { drawings, grids: characters.grids, zoom, work }),
        ),
      );
      return object;
    };
    const timeline = root.kind === 'sprite' ? timelines(root.id) : undefined;
    const stopsAt = pose.ignoreStop ? undefined : timeline?.stopsAt;
    let last = stopsAt ?? timeline?.frames.length ?? 1;
    for (let age = 1; age <= last; age++) {
      // Sprites go on playing after their parent stops, so count their frames from that stop.
      const start = Math.min(age, stopsAt ?? 1);
      last = Math.max(last, start - 1 + longestIn(include(age), timelines));
    }
    for (const age of laterFrames) if (age > last) include(age);
  }
  const { xMin, xMax, yMin, yMax } = isEmpty(box)
    ? { xMin: 0, xMax: 0, yMin: 0, yMax: 0 }
    : roundedOut(box);
  return {
    width: Math.max(xMax - xMin, 1),
    height: Math.max(yMax - yMin, 1),
    origin: { x: 0 - xMin, y: 0 - yMin },
  };
};
