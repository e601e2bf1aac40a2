import { quote, suggestion, summarize } from '../combinators/internal.js';
import { grown } from '../media/extract/svg/edges.js';
import { attempting } from '../movie/characters/attempting.js';
import { refusal, refuse } from '../movie/edit/errors.js';
import type { Color } from '../records/color.js';
import { STAGE, type Characters } from './characters.js';
import { stageFrame, symbolFrame, toPixels } from './framing.js';
import { boxAround, inverse, isEmpty, isWithin, mapBox, roundedOut } from './geometry.js';
import type { Animation, AnimationOptions, DisplayObject, FrameOrLabel } from './model.js';
import type { OpenMovie } from './open-movie.js';
import { checkedFrame, checkedOptions, type Settings } from './options.js';
import { straightPixels } from './raster/layer.js';
import { paintShot } from './raster/paint.js';
import { sceneOf } from './scene/build.js';
import type { Shot } from './scene/shot.js';
import { svgOf } from './svg/document.js';
import { lengthOf, objectAt } from './timeline/display-list.js';
import { plainObject } from './timeline/placements.js';
import { WHITE } from './tint.js';
import { startWork } from './work.js';

const idOf = (key: Settings['symbol'], { directory, library }: Characters): number => {
  if (typeof key === 'number') return key;
  const { exports, classes } = directory;
  const dotted = typeof key === 'string' ? key.replace('::', '.') : key;
  // The class of the stage is bound to the id 0.
  const id =
    exports.get(key) ??
    classes.get(key) ??
    classes.get(dotted) ??
    (library.names.get(0)?.has(key) ? 0 : undefined);
  if (id !== undefined) return id;
  const hint = suggestion(String(key), [...exports.keys(), ...classes.keys()]);
  const cause = `no character has the export or class name ${summarize(key)}${hint}`;
  return refuse(refusal('missing', [], `a character named ${summarize(key)}`, 'none', cause));
};

const rootOf = ({ symbol, ratio }: Settings, characters: Characters): DisplayObject => {
  const id = idOf(symbol, characters);
  if (id === 0) return plainObject('sprite', STAGE, 0);
  const kind = characters.kindOf(id);
  if (kind !== undefined) return { ...plainObject(kind, id, 0), ratio };
  const why = characters.whyNot(id);
  const isDefined = characters.directory.definitions.has(id);
  return refuse(
    refusal(
      isDefined ? 'invalid' : 'missing',
      [],
      'a character that can be drawn',
      why,
      `character ${id} cannot be drawn: ${why}`,
    ),
  );
};

const stageColor = ({ tags }: Characters): Color => ({
  ...(tags.find((tag) => tag.type === 'SetBackgroundColor')?.color ?? WHITE),
  alpha: 255,
});

const frameOfLabel = (label: string, labels: ReadonlyMap<string, number>): number => {
  const frame = labels.get(label);
  if (frame !== undefined) return frame;
  const cause = `no frame has the label ${quote(label)}${suggestion(label, [...labels.keys()])}`;
  return refuse(refusal('missing', [], `a frame labelled ${quote(label)}`, 'none', cause));
};

/** Finds the stage or a symbol, and measures it. */
export const animationOf = (movie: OpenMovie, options: AnimationOptions | undefined): Animation => {
  const { characters, timelines, drawings, bitmaps } = movie;
  const { limits, grids } = characters;
  const { version, frameRate, frameSize } = characters.movie;
  const settings = checkedOptions(options);
  const { zoom, ignoreStop, buttonState } = settings;
  const root = rootOf(settings, characters);
  const isStage = root.id === STAGE;
  const timeline = root.kind === 'sprite' ? timelines(root.id) : undefined;
  const labels = new Map(timeline?.labels);
  const framing = isStage ? stageFrame(frameSize, zoom) : symbolFrame(root, settings, movie);
  const matrix = toPixels(zoom, framing.origin);
  const view = { xMin: 0, xMax: framing.width, yMin: 0, yMax: framing.height };
  const background = settings.background ?? (isStage ? stageColor(characters) : undefined);

  const withShot = <A>(frame: FrameOrLabel = 1, use: (shot: Shot, object: DisplayObject) => A) =>
    attempting({}, characters.options, () => {
      const work = startWork(limits);
      const isLabel = typeof frame === 'string';
      const age = isLabel ? frameOfLabel(frame, labels) : checkedFrame(frame);
      const object = objectAt(
        root,
        age,
        { ignoreStop: ignoreStop || isLabel, buttonState },
        movie,
        work,
      );
      const nodes = sceneOf(object, matrix, { drawings, grids, zoom, work });
      if (!isStage && !isWithin(boxAround(nodes), grown(view, 1))) {
        work.warnings.add(
          `frame ${age} is cut off: name it in laterFrames, and the bounds will hold it`,
        );
      }
      const result = use({ nodes, view, background, zoom, version, bitmaps, work }, object);
      return { ...result, warnings: [...work.warnings] };
    });

  const first = objectAt(root, 1, { buttonState }, movie, startWork(limits));
  return {
    id: isStage ? 0 : root.id,
    ...framing,
    frameCount: lengthOf(first, timelines),
    frameRate,
    labels,
    ...(timeline?.stopsAt && { stopsAt: timeline.stopsAt }),
    displayList: (frame) =>
      withShot(frame, ({ nodes }, object) => {
        const box = boxAround(nodes);
        const bounds = isEmpty(box) ? {} : { bounds: roundedOut(mapBox(inverse(matrix), box)) };
        return { objects: isStage ? object.children : [object], ...bounds };
      }),
    svg: (frame) => withShot(frame, (shot) => ({ ...framing, svg: svgOf(shot) })),
    pixels: (rasterizer, frame) =>
      withShot(frame, (shot) => ({ ...framing, ...straightPixels(paintShot(shot, rasterizer)) })),
  };
};
