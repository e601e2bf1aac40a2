// Makes movies that show named sprites of a real file side by side, for a player to draw.
import { orThrow, type Movie, type Tag } from '../../src/index.js';
import { packed } from '../../src/render/files/packing.js';
import { rendererOf, type Animation, type RendererOptions } from '../../src/render/index.js';

/** Few sprites have this colour, so both a white fill and a black one show against it. */
export const BACKGROUND = { red: 0x7a, green: 0xa8, blue: 0x9c, alpha: 255 };

/** Ruffle stores a scale-9 grid and draws without it, so it is no oracle for one. */
const DROPPED =
  /^(DoInitAction|DoABC|DoABCDefine|DefineScalingGrid|DefineSound|StartSound2?|SoundStream.*|ImportAssets2?)$/;
const OF_THE_STAGE =
  /^(PlaceObject\d?|RemoveObject\d?|ShowFrame|DoAction|SetBackgroundColor|FrameLabel|FileAttributes|DefineSceneAndFrameLabelData)$/;

const isPlainStop = (actions) =>
  Array.isArray(actions) && actions.length === 1 && actions[0].type === 'Stop';

const withoutScripts = (tags): Tag[] =>
  tags.flatMap((tag) => {
    if (DROPPED.test(tag.type) || (tag.type === 'DoAction' && !isPlainStop(tag.actions))) return [];
    if (tag.type === 'DefineSprite') return [{ ...tag, tags: withoutScripts(tag.tags) }];
    return [tag.clipActions ? { ...tag, clipActions: undefined } : tag];
  });

/** The characters of a movie, with no script but a plain `stop()`, and an empty stage. */
export const libraryOnly = ({ jumpDigests: _, ...movie }: Movie): Movie => ({
  ...movie,
  compression: 'none',
  tags: withoutScripts(movie.tags).filter((tag) => !OF_THE_STAGE.test(tag.type)),
});

/** Up to `count` named sprites, spread over the file, that paint something and fit a square. */
export const chooseSprites = (
  movie: Movie,
  count: number,
  side: number,
  options: RendererOptions,
): number[] => {
  const { symbols, animation } = orThrow(rendererOf(options)(movie));
  const sprites = symbols.filter(({ kind }) => kind === 'sprite');
  const stride = Math.max(Math.floor(sprites.length / count / 3), 1);
  const suits = (symbol: number) => {
    const found = animation({ symbol });
    if (found._tag === 'Left' || Math.max(found.right.width, found.right.height) > side)
      return false;
    return orThrow(found.right.displayList()).bounds !== undefined;
  };
  const fitting = sprites.filter(({ id }, index) => index % stride === 0 && suits(id));
  return fitting
    .filter((_, index) => index % Math.ceil(fitting.length / count) === 0)
    .map(({ id }) => id);
};

/** Around each sprite, so that what Ruffle paints outside our bounds is seen. */
export const MARGIN = 2;
/** For the shifted controls. */
const SPARE = 4;

/** A movie whose stage, at the size given, shows each sprite in the rectangle given. */
export const exhibit = (movie: Movie, animations: readonly Animation[], zoom: number) => {
  const cells = animations.map(({ width, height }) => ({
    width: width + 2 * MARGIN + SPARE,
    height: height + 2 * MARGIN + SPARE,
  }));
  const sheet = packed(cells);
  const size = {
    width: Math.ceil(sheet.width / zoom) * zoom,
    height: Math.ceil(sheet.height / zoom) * zoom,
  };
  const twips = (pixels: number) => (pixels * 20) / zoom;
  const places = cells.map((cell) => sheet.places.get(cell)!);
  const placements = animations.map(({ id, origin }, index) => {
    const [translateX, translateY] = [
      twips(places[index]!.x + MARGIN + origin.x),
      twips(places[index]!.y + MARGIN + origin.y),
    ];
    const matrix = { scaleX: 1, scaleY: 1, skew0: 0, skew1: 0, translateX, translateY };
    return { type: 'PlaceObject2', move: false, depth: index + 1, id, matrix };
  });
  const tags = [
    { type: 'SetBackgroundColor', color: BACKGROUND },
    ...movie.tags.filter(({ type }) => type !== 'SymbolClass'),
    ...placements,
    { type: 'ShowFrame' },
  ];
  const frameSize = { xMin: 0, xMax: twips(size.width), yMin: 0, yMax: twips(size.height) };
  return {
    movie: { ...movie, wire: undefined, frameRate: 24, frameSize, tags } as Movie,
    size,
    places,
  };
};
