import type { Typed } from '../../combinators/index.js';
import { quote } from '../../combinators/internal.js';
import { COMPRESSED_SINCE, type Compression } from '../../movie/envelope/index.js';
import type { Given } from '../../movie/given.js';
import type { TagSetOption } from '../../movie/model.js';
import { catalogOf, type Catalog } from '../../movie/walk/catalog.js';
import type { Tag } from '../../tags/model.js';
import type { Action } from '../../actions/model.js';
import { tagFamilies } from '../../tags/standard-tags.js';
import { standardTagSet } from '../../tags/tag-set.js';
import type { TagCodec } from '../../tags/tag.js';
import { isCurrent } from './tag-rules.js';

/** Options for `arbitraryMovie`. */
export interface ArbitraryMovieOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends TagSetOption<CustomTag, CustomAction> {
  /** The versions to draw from, each from 1 to 255. By default, a spread from 1 to 43. */
  readonly versions?: readonly number[];
  /**
   * The tags to draw from; by default the documented ones and all custom ones. A tag that cannot do
   * without one that is not listed, as a text cannot without a font, brings that along.
   */
  readonly tags?: readonly (Tag['type'] | Given<CustomTag>['type'])[];
  /** The actions to draw from; by default the documented and the custom. A script that uses constants gets its ConstantPool. */
  readonly actions?: readonly (Action['type'] | Given<CustomAction>['type'])[];
  /** The most tags drawn for the main timeline, not counting those they bring; 10 by default. */
  readonly maxTags?: number;
  /** The usual limit on any other list's length; 5 by default. Rarely, one goes up to 256 items. */
  readonly maxItems?: number;
  /** The compressions to draw from; by default all. zlib needs version 6, and LZMA 13. */
  readonly compression?: readonly Compression[];
  /** Adds the unusual but legal encodings of `arbitraryEncodingOf`, which shrink with the movie. */
  readonly unusual?: boolean;
  /** Adds forms that real files have, but on which readers disagree, such as a negative indent. */
  readonly disputed?: boolean;
  /** Makes GFX and CFX files, which are never LZMA. It goes with `scaleformTagSet`. */
  readonly scaleform?: boolean;
}

/** Options that have been checked and completed. */
export interface MovieRequest {
  readonly catalog: Catalog;
  /** Every tag of the set. A choice among them shrinks towards the front. */
  readonly codecs: readonly TagCodec<Typed>[];
  readonly tags: ReadonlySet<string>;
  readonly actions: ReadonlySet<string>;
  readonly versions: readonly number[];
  readonly compression: readonly Compression[];
  readonly maxTags: number;
  readonly maxItems: number;
  readonly unusual: boolean;
  readonly disputed: boolean;
  readonly scaleform: boolean;
  /**
   * Whether the encoder might refuse a movie, which must then be tried: a long list can outgrow a
   * length or a jump, and only the documented tags and the standard actions have full repairs.
   */
  readonly mayNotEncode: boolean;
}

// The format changed most from 5 to 10, and some tags exist only there.
const VERSIONS = [1, 2, 3, 4, 5, 5, 5, 6, 6, 7, 7, 8, 8, 9, 10, 10, 11, 13, 17, 19, 32, 43];

const MOST_SAFE_ITEMS = 8;

const UNDOCUMENTED = new Set([
  ...[...tagFamilies.undocumented, ...tagFamilies.generator].map(({ type }) => type),
  'DoABCDefine',
  'PlaceObject4',
]);

const UNDOCUMENTED_ACTIONS = new Set(
  standardTagSet.actions.filter(({ type }) =>
    ['FSCommand2', 'Breakpoint', 'StrictMode'].includes(type),
  ),
);

// JPEG tags sort last, so that shrinking prefers lossless bitmaps, which can be a tenth of the
// size.
const bulkiness = ({ type }: Typed): number => Number(/JPEG|^DefineBits$/.test(type));

const demand = (holds: boolean, complaint: string): void => {
  if (!holds) throw new RangeError(`arbitraryMovie: ${complaint}`);
};

const chosen = (
  names: readonly string[],
  known: ReadonlyMap<string, unknown>,
  noun: string,
): ReadonlySet<string> => {
  for (const name of names) demand(known.has(name), `the tag set has no ${noun} ${quote(name)}`);
  return new Set(names);
};

/** Completes some options. Like fast-check's own arbitraries, it throws if they allow no value. */
export const requestOf = (options: ArbitraryMovieOptions<Typed, Typed>): MovieRequest => {
  const catalog = catalogOf(options);
  const {
    versions = VERSIONS,
    compression = options.scaleform ? ['none', 'zlib'] : ['none', 'zlib', 'lzma'],
    tags = [...catalog.tags.keys()].filter(
      (type) => catalog.custom.has(type) || !UNDOCUMENTED.has(type),
    ),
    disputed = false,
    actions = [...catalog.actions.values()]
      .filter((action) => disputed || !UNDOCUMENTED_ACTIONS.has(action))
      .map(({ type }) => type),
    maxTags = 10,
    maxItems = 5,
    unusual = false,
    scaleform = false,
  } = options;
  for (const version of versions) {
    demand(
      Number.isInteger(version) && version >= 1 && version <= 255,
      `the version ${version} is outside 1..255`,
    );
  }
  for (const [name, most] of Object.entries({ maxTags, maxItems })) {
    demand(Number.isInteger(most) && most >= 0, `${name} must be a whole number, not ${most}`);
  }
  for (const method of compression) {
    demand(Object.hasOwn(COMPRESSED_SINCE, method), `there is no compression ${quote(method)}`);
  }
  demand(!scaleform || !compression.includes('lzma'), 'a Scaleform file cannot be LZMA');
  const suited = versions.filter((version) =>
    compression.some((method) => COMPRESSED_SINCE[method] <= version),
  );
  demand(suited.length > 0, 'no version has one of the compressions; zlib needs 6, and LZMA 13');
  // Movies that suit none of the chosen tags would all be empty.
  const chosenTags = chosen(tags, catalog.tags, 'tag');
  const roomy = suited.filter((version) =>
    tags.some((type) => catalog.tags.get(type)!.since <= version && isCurrent(type, version)),
  );
  return {
    catalog,
    codecs: catalog.tagSet.tags.toSorted((a, b) => bulkiness(a) - bulkiness(b)),
    tags: chosenTags,
    actions: chosen(actions, catalog.actions, 'action'),
    versions: roomy.length > 0 ? roomy : suited,
    compression,
    maxTags,
    maxItems,
    unusual,
    disputed,
    scaleform,
    mayNotEncode:
      maxItems > MOST_SAFE_ITEMS ||
      catalog.tagSet !== standardTagSet ||
      tags.some((type) => UNDOCUMENTED.has(type)),
  };
};
