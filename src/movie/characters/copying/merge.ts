import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../../combinators/index.js';
import { property, quote, sameMeaning } from '../../../combinators/internal.js';
import type { Accepted } from '../../accepted.js';
import { push } from '../../build/actions.js';
import { doAction, sprite } from '../../build/tags.js';
import { hiddenIds, refusal, refuse } from '../../edit/errors.js';
import type { Movie } from '../../model.js';
import { scaleformOpening } from '../../walk/annotations.js';
import { asStandard, catalogOf } from '../../walk/catalog.js';
import { indexesIn } from '../../walk/indexes.js';
import { mayHideIds } from '../../walk/opaque.js';
import { scriptsIn } from '../../walk/scripts.js';
import { rewriteTags, tagNodes } from '../../walk/tags.js';
import { pathOf } from '../../walk/tree.js';
import { attempting } from '../attempting.js';
import { nameKey } from '../fonts/font.js';
import { freeIds } from '../queries.js';
import { graphOf, isImport, type Graph, type Unit } from '../references/graph.js';
import { isAbc } from '../references/scripts.js';
import type { ReferenceOptions } from '../remove.js';
import { adapted, withEntries } from './adapt.js';
import { withExportsRenamed } from './exports.js';
import {
  isPreamble,
  renumbered,
  tagsOf,
  withTagsAtStart,
  withTagsEndingFirstFrame,
} from './insert.js';
import { withFontsApart } from './namesakes.js';
import { withPlainScripts } from './plain-scripts.js';
import { twinsOf } from './twins.js';

/** Options for `mergeMovies`. */
export interface MergeOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends ReferenceOptions<CustomTag, CustomAction> {
  /**
   * Where both movies export one name for different characters, exports the source's under another,
   * such as `logo 2`, instead of refusing the edit. Scripts go on asking for the old name.
   */
  readonly renameExports?: boolean;
}

const isCode = (tag: Typed): boolean => isAbc(tag) || tag.type === 'SymbolClass';

/** A movie runs one kind of ActionScript and skips the other. */
const checkLanguage = ({ catalog, nodes }: Graph, { tags }: Movie<Typed>): void => {
  const isVersion3 = tags.some((tag) => property(tag, 'actionScript3') === true);
  const foreign = nodes.find(({ record }) =>
    isVersion3 ? scriptsIn(catalog, record).length > 0 : isAbc(record),
  );
  if (!foreign) return;
  const [found, expected] = isVersion3 ? ['1 or 2', '3'] : ['3', '1 or 2'];
  const cause = `the source has ActionScript ${found}, and the target runs only ${expected}`;
  refuse(refusal('unsupported', pathOf(foreign), `ActionScript ${expected}`, found, cause));
};

const definesIndex = ({ catalog }: Graph, { tag }: Unit): boolean =>
  indexesIn(catalog, tag).some(({ role }) => role === 'defines');

/** The units of a movie, without those that describe its file. */
const contentsOf = (graph: Graph, movie: Movie<Typed>): readonly Unit[] => {
  const opening = scaleformOpening(graph.catalog, movie);
  return graph.units.filter((unit, index) =>
    index < opening
      ? unit.defines.length + unit.extends.length > 0 || definesIndex(graph, unit)
      : !isPreamble(unit.tag) && unit.tag.type !== 'JPEGTables',
  );
};

/** The first version whose scripts have `_root`, and can push a boolean. */
const FIRST_ROOT_VERSION = 5;

/** A script that makes `_root` go on meaning the timeline that it is put in, if any script could ask. */
const rootLock = ({ catalog, nodes }: Graph, version: number): readonly Typed[] =>
  version >= FIRST_ROOT_VERSION && nodes.some(({ record }) => scriptsIn(catalog, record).length > 0)
    ? [doAction([push('_lockroot', true), { type: 'SetVariable' }])]
    : [];

/** The same tags with the main timeline as the sprite `id`, which takes over the main class. */
const withTimelineAsSprite = (graph: Graph, id: number, version: number): Graph => {
  const { catalog, units } = graph;
  const isPlayed = (unit: Unit): boolean =>
    unit.tag.type === 'VideoFrame' ||
    (unit.defines.length + unit.extends.length === 0 &&
      !isCode(unit.tag) &&
      unit.tag.type !== 'ExportAssets' &&
      !isImport(unit.tag) &&
      !definesIndex(graph, unit));
  const timeline = units.filter(isPlayed).map(({ tag }) => tag);
  const library = units
    .filter((unit) => !isPlayed(unit))
    .flatMap(({ tag }) =>
      tag.type === 'SymbolClass'
        ? withEntries(catalog, tag, (symbol) => (symbol.id === 0 ? { ...symbol, id } : symbol))
        : tag,
    );
  return graphOf(catalog, {
    tags: [...library, sprite(id, [...rootLock(graph, version), ...timeline])],
  });
};

const clash = (kind: string, name: string, advice = ''): never => {
  const cause = `the movies give the ${kind} ${quote(name)} to different characters${advice}`;
  return refuse(refusal('unsupported', [], `one character for ${quote(name)}`, 'two', cause));
};

/** A stand-in id for the main timeline, which can never equal that of a character. */
const MAIN_TIMELINE = -1;

const checkClasses = (copies: Graph, target: Graph, twins: ReadonlyMap<number, number>): void => {
  // `target.classes` lacks the main timeline's class, whose name can clash too.
  const own = new Map(target.classes);
  for (const { record } of target.nodes) {
    const tag = asStandard(target.catalog, record);
    if (tag?.type !== 'SymbolClass') continue;
    for (const { id, name } of tag.symbols) if (id === 0) own.set(name, MAIN_TIMELINE);
  }
  for (const [name, id] of copies.classes) {
    if (own.has(name) && own.get(name) !== twins.get(id)) clash('class', name);
  }
};

/** The export names of the copies that mean something else in the target, such as a font. */
const takenExports = (
  copies: Graph,
  target: Graph,
  twins: ReadonlyMap<number, number>,
): readonly string[] =>
  [...copies.exports.keys()].filter((name) => {
    const key = nameKey(name);
    const own = target.exported.get(key) ?? target.families.get(key)?.[0]?.id;
    return own !== undefined && own !== twins.get(copies.exported.get(key)!);
  });

/** The target without the characters that the copies bring again, under the same ids. */
const withoutShared = <M extends Movie<Typed>>(
  { catalog, parts }: Graph,
  movie: M,
  shared: ReadonlySet<number>,
): M => {
  const moved = new Set([...shared].flatMap((id) => parts.get(id) ?? []).map(({ tag }) => tag));
  const tags = movie.tags.flatMap((tag) => {
    if (!moved.has(tag)) return tag;
    if (!isImport(tag)) return [];
    return withEntries(catalog, tag, (asset) => (shared.has(asset.id) ? [] : asset));
  });
  return { ...movie, tags };
};

/** The copies without the names and the code that the target has already. */
const withoutKnown = (target: Graph, tags: readonly Typed[]): readonly Typed[] => {
  const code = tagsOf(target).filter(isAbc);
  return rewriteTags(target.catalog, { tags }, (tag) => {
    if (isAbc(tag)) return code.some((own) => sameMeaning(own, tag)) ? [] : tag;
    if (isImport(tag)) return tag;
    const known = tag.type === 'SymbolClass' ? target.classes : target.exports;
    return withEntries(target.catalog, tag, (entry) => (known.has(entry.name) ? [] : entry));
  }).tags;
};

/**
 * Brings all of `source` into another movie: its characters, export names, classes and code. A
 * character that both have is kept once. The source's main timeline becomes a sprite, which nothing
 * places yet. It gives the movie, that sprite's `id`, and in `ids` the new id of each of the source's.
 */
export const mergeMovies =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    source: Accepted<CustomTag, CustomAction>['movie'],
    options?: MergeOptions<CustomTag, CustomAction>,
  ) =>
  (
    target: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<
    CodecError,
    {
      /** The target, with the source in it. */
      readonly movie: Accepted<CustomTag, CustomAction>['movie'];
      /** The id of the sprite that holds the source's main timeline. */
      readonly id: number;
      /** The new id of each character of the source, by its old one. */
      readonly ids: ReadonlyMap<number, number>;
    }
  > =>
    attempting({ source, target }, options, () => {
      const catalog = catalogOf(options, source);
      const from = graphOf(catalog, withPlainScripts(source, tagNodes(catalog, source), options));
      const into = graphOf(catalogOf(options, target), target);
      const hiding = from.nodes.find(({ record }) => mayHideIds(from.catalog, record));
      if (hiding && !options?.ignoreUnknown) refuse(hiddenIds(hiding));
      checkLanguage(from, target);

      const all = new Set(from.definitions.keys());
      const tags = adapted(from, contentsOf(from, source), source, target, all);
      const timeline =
        freeIds(from.catalog, source).next().value ??
        refuse(refusal('range', [], 'a free id', 'none'));
      const whole = withTimelineAsSprite(graphOf(from.catalog, { tags }), timeline, target.version);
      const apart = withFontsApart(whole, into, new Set());

      const shared = twinsOf(apart, into);
      const taken = takenExports(apart, into, shared);
      if (taken[0] !== undefined && !options?.renameExports) {
        clash('name', taken[0], '; pass renameExports to keep both');
      }
      const named = withExportsRenamed(apart, into, new Set(taken.map(nameKey)));
      const twins = named === apart ? shared : twinsOf(named, into);
      checkClasses(named, into, twins);
      const copies = renumbered(named, into, twins);

      // Shared characters move to the front with the rest, so that they too come before their uses.
      const added = withoutKnown(into, copies.tags);
      const own = withoutShared(into, target, new Set(twins.values()));
      const movie = withTagsAtStart(
        into.catalog,
        own,
        added.filter((tag) => !isCode(tag)),
      );
      // The first definition of a class holds, so the source's code follows the target's.
      return {
        movie: withTagsEndingFirstFrame(movie, added.filter(isCode)),
        id: copies.ids.get(timeline)!,
        ids: new Map([...all].map((id) => [id, copies.ids.get(id)!])),
      };
    });
