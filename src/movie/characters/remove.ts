import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import { hiddenIds, refuse } from '../edit/errors.js';
import type { Given } from '../given.js';
import type { Movie, TagSetOption } from '../model.js';
import { catalogOf, type Catalog } from '../walk/catalog.js';
import { mayHideIds } from '../walk/opaque.js';
import { scriptsIn } from '../walk/scripts.js';
import { attempting } from './attempting.js';
import { undefinedIndex } from './custom-tags.js';
import { graphOf, reach, type Graph, type Unit } from './references/graph.js';
import { hasScripts } from './references/scripts.js';

/** Options for the edits that must see every reference to a character. */
export interface ReferenceOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends TagSetOption<CustomTag, CustomAction> {
  /** Takes Unknown and Malformed tags to refer to no character, instead of refusing the edit. */
  readonly ignoreUnknown?: boolean;
}

/** These take effect as the file loads, even in a sprite that is never shown. */
const ACT_ON_LOAD = [
  'ExportAssets',
  'SymbolClass',
  'ImportAssets',
  'ImportAssets2',
  'DoInitAction',
];

/** Whether a unit has an effect of its own, beyond being part of a character. */
const isRoot = (catalog: Catalog, unit: Unit): boolean =>
  unit.defines.length + unit.extends.length === 0 ||
  unit.nodes.some(({ record }) => ACT_ON_LOAD.includes(record.type)) ||
  (unit.defines.length === 0 && scriptsIn(catalog, unit.tag).length > 0);

/** A script can choose any font by a name that it works out or loads. */
const fontsForScripts = (graph: Graph): readonly number[] =>
  hasScripts(graph)
    ? [
        ...[...graph.families.values()].flat().map(({ id }) => id),
        ...[...graph.aliases.values()].flat(),
      ]
    : [];

/**
 * Removes the characters that nothing places, plays, exports, binds to a class or initializes, with
 * the tags that add to them. Imports stay, and so do named fonts if the movie has a script.
 */
export const removeUnusedCharacters =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    options?: ReferenceOptions<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>> =>
    attempting({ movie }, options, () => {
      const catalog = catalogOf(options, movie);
      const graph = graphOf(catalog, movie);
      const hiding = graph.nodes.find(({ record }) => mayHideIds(catalog, record));
      if (hiding && !options?.ignoreUnknown) return refuse(hiddenIds(hiding));
      // Keep a tag that adds to an undefined id: an Unknown tag may define that character.
      const roots = graph.units.filter(
        (unit) => isRoot(catalog, unit) || unit.extends.some((id) => !graph.definitions.has(id)),
      );
      const provided = new Set(roots);
      for (const unit of provided)
        graph.providers.get(unit)?.forEach((other) => provided.add(other));
      const { units } = reach(graph, [
        ...[...provided].flatMap((unit) => [...unit.defines, ...unit.extends, ...unit.uses]),
        ...fontsForScripts(graph),
      ]);
      const kept = new Set([...provided, ...units]);
      const unused = new Set(
        graph.units.filter((unit) => !kept.has(unit)).map(({ nodes }) => nodes[0]?.index),
      );
      if (unused.size === 0) return movie;
      const lost = undefinedIndex(
        catalog,
        [...kept].flatMap(({ nodes }) => nodes),
      );
      if (lost) return refuse(lost);
      return { ...movie, tags: movie.tags.filter((_, index) => !unused.has(index)) };
    });
