import type { Typed } from '../combinators/index.js';
import { property, quote } from '../combinators/internal.js';
import { libraryOf, type Library } from '../media/extract/library.js';
import { directoryOf, type Directory } from '../movie/characters/references/names.js';
import type { Movie } from '../movie/model.js';
import { customDefinition } from '../movie/walk/annotations.js';
import { asStandard } from '../movie/walk/catalog.js';
import type { ColorTransform } from '../records/color.js';
import type { Rect } from '../records/geometry.js';
import type { Tag } from '../tags/model.js';
import {
  DEFAULT_RENDER_LIMITS,
  type DisplayKind,
  type RenderLimits,
  type RendererOptions,
} from './model.js';

const KINDS: Partial<Record<Tag['type'], DisplayKind>> = {
  DefineShape: 'shape',
  DefineShape2: 'shape',
  DefineShape3: 'shape',
  DefineShape4: 'shape',
  DefineMorphShape: 'morphShape',
  DefineMorphShape2: 'morphShape',
  DefineText: 'text',
  DefineText2: 'text',
  DefineEditText: 'textField',
  DefineBits: 'bitmap',
  DefineBitsJPEG2: 'bitmap',
  DefineBitsJPEG3: 'bitmap',
  DefineBitsJPEG4: 'bitmap',
  DefineBitsLossless: 'bitmap',
  DefineBitsLossless2: 'bitmap',
  DefineVideoStream: 'video',
  DefineSprite: 'sprite',
  DefineButton: 'button',
  DefineButton2: 'button',
};

/** The characters of a movie, by id. */
export interface Characters {
  readonly movie: Movie<Typed>;
  readonly options: RendererOptions;
  readonly limits: RenderLimits;
  readonly library: Library;
  readonly directory: Directory;
  /** The movie's own tags that are standard ones. */
  readonly tags: readonly Tag[];
  /** The definition of an id, if it is a standard tag. */
  readonly tagOf: (id: number) => Tag | undefined;
  /** Nothing if the id cannot be placed. */
  readonly kindOf: (id: number) => DisplayKind | undefined;
  /** Why an id is not what was expected, as the end of a sentence. */
  readonly whyNot: (id: number) => string;
  /** The name by which each imported character is asked of another movie. */
  readonly importedNames: ReadonlyMap<number, string>;
  /** The middle cell of each scale-9 grid. */
  readonly grids: ReadonlyMap<number, Rect>;
  /** For each DefineButton that has them, the colours of its records. */
  readonly buttonTints: ReadonlyMap<number, readonly ColorTransform[]>;
}

/** Indexes a movie. */
export const charactersOf = (movie: Movie<Typed>, options: RendererOptions): Characters => {
  const { maxNesting, maxObjects, maxSteps, maxPixels } = DEFAULT_RENDER_LIMITS;
  const limits = {
    maxNesting: options.limits?.maxNesting ?? maxNesting,
    maxObjects: options.limits?.maxObjects ?? maxObjects,
    maxSteps: options.limits?.maxSteps ?? maxSteps,
    maxPixels: options.limits?.maxPixels ?? maxPixels,
  };
  const library = libraryOf(movie, { tagSet: options.tagSet, limits });
  const { catalog, nodes } = library;
  const directory = directoryOf(catalog, nodes);
  const grids = new Map<number, Rect>();
  const buttonTints = new Map<number, readonly ColorTransform[]>();
  const importedNames = new Map<number, string>();
  const absent = new Map<unknown, string>();
  for (const { record } of nodes) {
    const tag = asStandard(catalog, record);
    if (tag?.type === 'DefineScalingGrid') grids.set(tag.id, tag.center);
    if (tag?.type === 'DefineButtonCxform') buttonTints.set(tag.id, tag.colorTransforms);
    if (tag?.type === 'ImportAssets' || tag?.type === 'ImportAssets2') {
      for (const { id, name } of tag.assets) {
        importedNames.set(id, name);
        absent.set(id, `it is imported from ${quote(tag.url)}`);
      }
    }
    // Every definition starts with its id.
    if (tag?.type === 'Malformed' && tag.data.length >= 2) {
      absent.set(tag.data[0]! | (tag.data[1]! << 8), `its tag is damaged: ${tag.error.message}`);
    }
  }

  const recordOf = (id: number): Typed | undefined => directory.definitions.get(id)?.record;
  const tagOf = (id: number): Tag | undefined => {
    const record = recordOf(id);
    return record && asStandard(catalog, record);
  };
  const kindOf = (id: number): DisplayKind | undefined => {
    const [record, tag] = [recordOf(id), tagOf(id)];
    if (tag) return KINDS[tag.type];
    return record && customDefinition(catalog, record)?.kind === 'bitmap' ? 'bitmap' : undefined;
  };
  const whyNot = (id: number): string => {
    const type = property(recordOf(id), 'type');
    return absent.get(id) ?? (type ? `it is a ${type}` : 'no tag defines it');
  };
  const tags = movie.tags.flatMap((tag) => asStandard(catalog, tag) ?? []);
  return {
    movie,
    options,
    limits,
    library,
    directory,
    tags,
    tagOf,
    kindOf,
    whyNot,
    importedNames,
    grids,
    buttonTints,
  };
};

/** What messages call a timeline. */
export const timelineName = (id: number): string => (id === STAGE ? 'the stage' : `sprite ${id}`);

/** Stands for the main timeline among ids. A sprite may have the id 0. */
export const STAGE = -1;
