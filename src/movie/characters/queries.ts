import { fromNullable, none, some, type Option } from 'fp-ts/lib/Option.js';
import type { Path, Typed } from '../../combinators/index.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { TagSetOption } from '../model.js';
import { catalogOf, type Catalog } from '../walk/catalog.js';
import { MAX_ID, definedBy, mentionsIn } from '../walk/ids.js';
import { leadingId } from '../walk/opaque.js';
import { tagNodes, type Timeline } from '../walk/tags.js';
import { pathOf, type Node } from '../walk/tree.js';
import { graphOf, reach } from './references/graph.js';
import { namesIn } from './references/names.js';

/** A character that was looked up. */
export interface Character<T extends Typed = Tag> {
  /** The number by which the movie's tags refer to it. */
  readonly id: number;
  /** Its definition or, if it is imported, the ImportAssets. */
  readonly tag: T;
  /** Where that tag is in the movie, such as `['tags', 3]`. */
  readonly path: Path;
}

/** The first tag that defines an id, which is the one that players keep. */
export const definitionOf = (
  catalog: Catalog,
  nodes: readonly Node[],
  id: number | undefined,
): Node | undefined =>
  id === undefined
    ? undefined
    : nodes.find(({ record }) => definedBy(catalog, record).includes(id));

/** Written out, since an inferred type would lose the advice of `Accepted` in the built package. */
type LookUp<Key> = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  key: Key,
  options?: TagSetOption<CustomTag, CustomAction>,
) => (
  movie: Accepted<CustomTag, CustomAction>['movie'],
) => Option<Character<Tag<Given<CustomTag>, Given<CustomAction>>>>;

const lookUp =
  <Key>(
    idOf: (key: Key, catalog: Catalog, nodes: readonly Node[]) => number | undefined,
  ): LookUp<Key> =>
  <CustomTag extends Typed, CustomAction extends Typed>(
    key: Key,
    options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  (movie: Timeline) => {
    const catalog = catalogOf(options, movie);
    const nodes = tagNodes(catalog, movie);
    const id = idOf(key, catalog, nodes);
    const node = definitionOf(catalog, nodes, id);
    if (id === undefined || !node) return none;
    return some({ id, tag: node.record as Tag<CustomTag, CustomAction>, path: pathOf(node) });
  };

/** The character that has an id. */
export const characterById: LookUp<number> = lookUp((id) => id);

/** The character that ExportAssets gives a name to. */
export const characterByExportName: LookUp<string> = lookUp((name, catalog, nodes) =>
  namesIn(catalog, nodes).exports.get(name),
);

/** The character that SymbolClass binds to a class, such as `assets.Logo`. */
export const characterByClassName: LookUp<string> = lookUp((name, catalog, nodes) =>
  namesIn(catalog, nodes).classes.get(name),
);

/** The ids that a movie leaves free: those above its highest, then the gaps below. */
export function* freeIds(catalog: Catalog, movie: Timeline): Generator<number, undefined> {
  const taken = new Set<number | undefined>();
  let highest = 0;
  for (const { record } of tagNodes(catalog, movie)) {
    taken.add(leadingId(record));
    for (const { id } of mentionsIn(catalog, record)) {
      taken.add(id);
      if (Number.isInteger(id) && id > highest && id < MAX_ID) highest = id;
    }
  }
  for (let id = highest + 1; id < MAX_ID; id++) if (!taken.has(id)) yield id;
  for (let id = 1; id < highest; id++) if (!taken.has(id)) yield id;
}

/** An id that no tag defines or refers to: one above the highest if it can be. None if all are taken. */
export const nextFreeId =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  (movie: Accepted<CustomTag, CustomAction>['movie']): Option<number> =>
    fromNullable(freeIds(catalogOf(options, movie), movie).next().value);

/**
 * The ids of all the characters that one needs, however indirectly, in the order of their
 * definitions. None if there is no such character.
 */
export const dependenciesOf =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    id: number,
    options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  (movie: Accepted<CustomTag, CustomAction>['movie']): Option<readonly number[]> => {
    const graph = graphOf(catalogOf(options, movie), movie);
    if (!graph.definitions.has(id)) return none;
    const { ids } = reach(graph, [id]);
    return some([...graph.definitions.keys()].filter((other) => other !== id && ids.has(other)));
  };
