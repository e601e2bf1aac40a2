// Ruffle decodes an asset only when it is used, which a generated movie seldom does. So each asset
// gets an exhibit: a small movie that shows or plays it.
import { IDENTITY_MATRIX, createMovie, type Movie, type Tag } from '../../src/index.js';

/** The side of an exhibit's stage, in pixels. */
export const SIDE = 40;

/** A movie that uses one asset of another. */
export interface Exhibit {
  /** Such as `PNG image` or `mp3 stream`. */
  readonly kind: string;
  readonly movie: Movie;
}

const FRAME: Tag = { type: 'ShowFrame' };
const TWIPS = SIDE * 20;
const STAGE = { xMin: 0, xMax: TWIPS, yMin: 0, yMax: TWIPS };

const IMAGE_FORMATS: Readonly<Record<number, string>> = { 0xff: 'JPEG', 0x89: 'PNG', 0x47: 'GIF' };

const painting = (bitmapId: number): Tag[] => {
  const id = bitmapId === 1 ? 2 : 1;
  const matrix = { ...IDENTITY_MATRIX, scaleX: 20, scaleY: 20 };
  const square: Tag = {
    type: 'DefineShape',
    id,
    bounds: STAGE,
    fillStyles: [{ type: 'Bitmap', bitmapId, matrix, smoothed: true, tiled: true }],
    lineStyles: [],
    records: [
      { type: 'StyleChange', fillStyle1: 1 },
      { type: 'Line', dx: TWIPS, dy: 0 },
      { type: 'Line', dx: 0, dy: TWIPS },
      { type: 'Line', dx: -TWIPS, dy: 0 },
      { type: 'Line', dx: 0, dy: -TWIPS },
    ],
  };
  return [square, { type: 'PlaceObject2', move: false, depth: 1, id }, FRAME];
};

/** The kind of a tag's asset, and the tags that use it. */
const useOf = (tag: Tag, timeline: readonly Tag[]): readonly [string, Tag[]] | undefined => {
  switch (tag.type) {
    case 'DefineBitsLossless':
    case 'DefineBitsLossless2':
      return ['lossless image', [tag, ...painting(tag.id)]];
    case 'DefineBits': {
      const tables = timeline.filter(({ type }) => type === 'JPEGTables');
      return ['JPEG image with shared tables', [...tables, tag, ...painting(tag.id)]];
    }
    case 'DefineBitsJPEG2':
    case 'DefineBitsJPEG3':
    case 'DefineBitsJPEG4':
      return [`${IMAGE_FORMATS[tag.data[0]!]} image`, [tag, ...painting(tag.id)]];
    case 'DefineSound': {
      const info = { stop: false, noMultiple: false };
      return [`${tag.codec} sound`, [tag, { type: 'StartSound', id: tag.id, info }, FRAME]];
    }
    case 'SoundStreamHead':
    case 'SoundStreamHead2': {
      const blocks = timeline.filter(({ type }) => type === 'SoundStreamBlock');
      if (blocks.length === 0) return undefined;
      // Ruffle stops the stream on a frame with no block, and on a timeline of one frame.
      const frames = [...blocks, ...blocks].flatMap((block) => [block, FRAME]);
      return [`${tag.codec} stream`, [tag, ...frames]];
    }
    case 'DefineVideoStream': {
      const shown = timeline.flatMap((other): Tag[] => {
        if (other.type !== 'VideoFrame' || other.id !== tag.id) return [];
        const what = other.frame === 0 ? { move: false, id: tag.id } : { move: true };
        return [other, { type: 'PlaceObject2', ...what, depth: 1, ratio: other.frame }, FRAME];
      });
      return shown.length > 0 ? [`${tag.codec} video`, [tag, ...shown]] : undefined;
    }
    default:
      return undefined;
  }
};

/** A movie for each image, sound, sound stream and video of some tags, those in sprites included. */
export const exhibitsOf = (version: number, timeline: readonly Tag[]): readonly Exhibit[] =>
  timeline.flatMap((tag) => {
    if (tag.type === 'DefineSprite') return exhibitsOf(version, tag.tags);
    const use = useOf(tag, timeline);
    if (!use) return [];
    const [kind, tags] = use;
    return { kind, movie: { ...createMovie({ version, tags }), frameSize: STAGE } };
  });
