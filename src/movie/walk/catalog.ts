import type { ActionCodec } from '../../actions/action.js';
import type { Typed } from '../../combinators/index.js';
import { emptyScope, memoize, property, type Scope } from '../../combinators/internal.js';
import { swfVersion } from '../../records/context.js';
import type { Tag } from '../../tags/model.js';
import { standardTagSet, type TagSet } from '../../tags/tag-set.js';
import type { TagCodec } from '../../tags/tag.js';
import type { TagSetOption } from '../model.js';
import { requireUnwrapped } from '../unwrapped.js';

/** The descriptions of a tag set, by `type`. */
export interface Catalog {
  readonly tagSet: TagSet<Typed, Typed>;
  readonly tags: ReadonlyMap<string, TagCodec<Typed>>;
  readonly actions: ReadonlyMap<string, ActionCodec<Typed>>;
  /** The types of its custom tags, some of which may have the name of a standard one. */
  readonly custom: ReadonlySet<string>;
  /** @internal What a description sees of the movie around it, such as its version. */
  readonly contexts?: Scope;
}

const catalogs = memoize((tagSet: TagSet<Typed, Typed>): Catalog => ({
  tagSet,
  tags: new Map(tagSet.tags.map((codec) => [codec.type, codec])),
  actions: new Map(tagSet.actions.map((codec) => [codec.type, codec])),
  custom: new Set(
    tagSet.tags.filter((codec) => !standardTagSet.tags.includes(codec)).map(({ type }) => type),
  ),
}));

const inVersions = memoize((_: Catalog) => new Map<number, Catalog>());

/**
 * The catalog of the set that some options name, for the tags of a movie if one is given. It throws
 * a `TypeError` if that movie is still in its `Either`.
 */
export const catalogOf = (options?: TagSetOption<Typed, Typed>, movie?: object): Catalog => {
  requireUnwrapped(movie);
  const catalog = catalogs(options?.tagSet ?? standardTagSet);
  const version = property(movie, 'version');
  if (typeof version !== 'number' || (version & 0xff) !== version) return catalog;
  const known = inVersions(catalog);
  if (!known.has(version)) {
    const contexts = Object.assign(emptyScope(), { [swfVersion.slot]: version });
    known.set(version, { ...catalog, contexts });
  }
  return known.get(version)!;
};

/** A tag to narrow by a standard `type`; nothing for a custom tag, whatever its name. */
export const asStandard = ({ custom }: Catalog, tag: Typed): Tag | undefined =>
  custom.has(tag.type) ? undefined : (tag as Tag);
