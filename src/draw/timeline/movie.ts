import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { round } from '../../media/import/outline.js';
import { at, attempt, inRange, refusal } from '../../media/import/refusal.js';
import { createMovie } from '../../movie/build/movie.js';
import { rect } from '../../movie/build/records.js';
import { exportAssets } from '../../movie/build/tags.js';
import type { Given } from '../../movie/given.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { catalogOf } from '../../movie/walk/catalog.js';
import { FileAttributes, type SetBackgroundColor } from '../../tags/control.js';
import type { Tag } from '../../tags/model.js';
import { TWIPS, colorOf, type ColorLike } from '../../media/import/shape/units.js';
import { framesOf } from './frames.js';
import { createLibrary, type Library } from './library.js';
import type { Definable, Scene } from './model.js';

/** A whole movie: its stage and its main timeline. */
export interface MovieScene<CustomTag extends Typed = never, CustomAction extends Typed = never>
  extends Scene<CustomTag, CustomAction>, Partial<Pick<Movie, 'version' | 'compression'>> {
  /** In pixels: 550 by default. */
  readonly width?: number;
  /** In pixels: 400 by default. */
  readonly height?: number;
  /** 24 by default. */
  readonly frameRate?: number;
  /** White by default. */
  readonly background?: ColorLike;
  /** What scripts and other movies can ask for, by name. */
  readonly exports?: Readonly<Record<string, Definable<CustomTag, CustomAction>>>;
}

const noAttributes = (): FileAttributes => ({
  type: 'FileAttributes',
  useDirectBlit: false,
  useGpu: false,
  hasMetadata: false,
  actionScript3: false,
  noCrossDomainCache: false,
  relativeUrls: false,
  useNetwork: false,
});

const backgroundTag = (background: ColorLike): SetBackgroundColor => {
  const color = colorOf(background);
  if (color.alpha === 255) return { type: 'SetBackgroundColor', color };
  throw refusal('invalid', 'an opaque colour', `an alpha of ${color.alpha}`);
};

const exportTags = (
  { exports = {} }: MovieScene<Typed, Typed>,
  { idOf, takeDefinitions }: Library,
): Typed[] => {
  const assets = Object.entries(exports).map(([name, asset]) => ({
    id: at(['exports', name], () => idOf(asset)),
    name,
  }));
  if (assets.length === 0) return [];
  // Initializers come last, since they mostly register a class under an exported name.
  const definitions = takeDefinitions();
  const initializes = (tag: Typed): boolean => tag.type === 'DoInitAction';
  return [
    ...definitions.filter((tag) => !initializes(tag)),
    exportAssets(assets),
    ...definitions.filter(initializes),
  ];
};

const inTwips = (name: string, pixels: number): number =>
  round(inRange(name, pixels, 0, 2 ** 25) * TWIPS);

/** Makes a movie of a scene that has the custom tags or actions of a set. */
export function composeMovie<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  scene: MovieScene<Given<CustomTag>, Given<CustomAction>>,
  options: TagSetOption<CustomTag, CustomAction>,
): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>>;
/** Makes a movie of a scene, choosing every id and depth, and defining each thing before its use. */
export function composeMovie(scene: MovieScene): Either<CodecError, Movie>;
export function composeMovie(
  scene: MovieScene<Typed, Typed>,
  options?: TagSetOption<Typed, Typed>,
): Either<CodecError, Movie<Typed>> {
  return attempt('a scene', () => {
    const { width = 550, height = 400, frameRate = 24, background = '#fff' } = scene;
    const movie = createMovie({
      version: scene.version,
      compression: scene.compression,
      frameSize: rect(0, 0, inTwips('a width', width), inTwips('a height', height)),
      frameRate: round(inRange('a frame rate', frameRate, 0, 255) * 256) / 256,
    });
    const library = createLibrary(movie.version, movie.frameRate, catalogOf(options));
    const sections: Typed[][] = [
      movie.version >= FileAttributes.since ? [noAttributes()] : [],
      [at(['background'], () => backgroundTag(background))],
      exportTags(scene, library),
    ];
    for (const frame of framesOf(scene, library)) sections.push(library.takeDefinitions(), frame);
    return { ...movie, tags: sections.flat() };
  });
}
