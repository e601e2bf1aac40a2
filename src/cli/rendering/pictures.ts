// Turns frames into the contents of files. Each function throws if a frame cannot be drawn.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileName } from '../../media/extract/file-names.js';
import { orThrow } from '../../movie/or-throw.js';
import {
  encodeApng,
  encodeGif,
  encodePng,
  loadRasterizer,
  packSpriteSheet,
} from '../../render/index.js';
import type {
  FrameOrLabel,
  PixelPicture,
  Rasterizer,
  RenderLimits,
  SheetFrame,
} from '../../render/index.js';
import { orFail } from '../errors.js';
import { manifestText } from '../folder.js';
import type { Format } from './flags.js';
import type { Take } from './subjects.js';

/** What drawing needs, and where it reports. */
export interface Easel {
  /** Absent for SVG. */
  readonly rasterizer: Rasterizer | undefined;
  readonly warnings: Set<string>;
  readonly onFrame: (frame: FrameOrLabel) => void;
}

/** Starts the rasteriser that was installed with the package. */
export const installedRasterizer = async (): Promise<Rasterizer> => {
  const path = createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm');
  return orFail(path, await loadRasterizer(await readFile(path)));
};

/** For a movie whose header says 0, which no animated file can. */
const USUAL_FRAME_RATE = 12;

const frameRateOf = ({ animation }: Take): number =>
  animation.frameRate >= 0.01 ? animation.frameRate : USUAL_FRAME_RATE;

const heeded = <A extends Pick<PixelPicture, 'warnings'>>(picture: A, easel: Easel): A => {
  for (const warning of picture.warnings) easel.warnings.add(warning);
  return picture;
};

const pixelsOf = ({ animation }: Take, frame: FrameOrLabel, easel: Easel): PixelPicture => {
  easel.onFrame(frame);
  return heeded(orThrow(animation.pixels(easel.rasterizer!, frame)), easel);
};

function* allPixels(take: Take, easel: Easel): Generator<PixelPicture> {
  for (const frame of take.frames) yield pixelsOf(take, frame, easel);
}

/** One file with all the frames of a take. An SVG has only the first. */
export const fileOf = (take: Take, format: Format, easel: Easel): Uint8Array | string => {
  const first = take.frames[0]!;
  if (format === 'svg') {
    easel.onFrame(first);
    return heeded(orThrow(take.animation.svg(first)), easel).svg;
  }
  if (format === 'png' && take.frames.length === 1)
    return orThrow(encodePng(pixelsOf(take, first, easel)));
  const encode = format === 'gif' ? encodeGif : encodeApng;
  return orThrow(encode({ frameRate: frameRateOf(take) })(allPixels(take, easel)));
};

/** The name of a take's files, without frame or extension. It is safe in any folder. */
export const stemOf = ({ animation: { id }, names }: Take): string =>
  fileName(String(id), id === 0 ? ['stage'] : names, 'png').slice(0, -'.png'.length);

/** The name of one frame of a series. Names sort in the order of their frames. */
export const frameName = (take: Take, frame: FrameOrLabel): string => {
  const digits = Math.max(String(take.frames.at(-1)).length, 4);
  return typeof frame === 'number'
    ? `${stemOf(take)}_${String(frame).padStart(digits, '0')}`
    : stemOf(take);
};

/** The frames of a take, for a sheet. */
export function* sheetFrames(take: Take, easel: Easel): Generator<SheetFrame> {
  const animation = take.names[0] ?? stemOf(take);
  for (const frame of take.frames)
    yield { name: frameName(take, frame), animation, picture: pixelsOf(take, frame, easel) };
}

/** The two files of a sprite sheet, whose picture is to be called `image`. */
export const sheetOf = (
  frames: Iterable<SheetFrame>,
  image: string,
  frameRate: number,
  limits: RenderLimits,
): { readonly png: Uint8Array; readonly json: string } => {
  const { picture, json } = orThrow(packSpriteSheet({ image, frameRate, limits })(frames));
  return { png: orThrow(encodePng(picture)), json: manifestText(json) };
};

/** Says so if a `stop()` holds a timeline still for frames that were asked for. */
export const warnOfStop = (
  { animation: { stopsAt, frameCount }, frames }: Take,
  easel: Easel,
): void => {
  if (stopsAt === undefined || stopsAt >= frameCount) return;
  if (frames.some((frame) => typeof frame === 'number' && frame > stopsAt)) {
    easel.warnings.add(
      `it stops on frame ${stopsAt} of ${frameCount}; --ignore-stop plays the rest`,
    );
  }
};
