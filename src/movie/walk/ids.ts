import type { Path, Typed } from '../../combinators/index.js';
import { DEFINED_ID, EXTENDED_ID, USED_ID } from '../../records/context.js';
import type { Catalog } from './catalog.js';
import { sites } from './sites.js';

/** What a tag does with a character. */
export type IdRole = 'defines' | 'uses' | 'extends';

/** A character id in a tag, and its path there. */
export interface Mention {
  readonly id: number;
  readonly role: IdRole;
  readonly path: Path;
}

/** The greatest id. In a bitmap fill it stands for no bitmap, unless a tag defines it. */
export const MAX_ID = 0xffff;

const ROLES = new Map<string, IdRole>([
  [DEFINED_ID, 'defines'],
  [USED_ID, 'uses'],
  [EXTENDED_ID, 'extends'],
]);

const idSites = sites((description) =>
  description.kind === 'marked' ? ROLES.get(description.mark) : undefined,
);

/** No bitmap, no sound, or the main timeline. */
const namesNothing = ({ type }: Typed, { id, role, path }: Mention, hasMaxId: boolean): boolean =>
  role === 'uses' &&
  (id === 0
    ? type === 'SymbolClass' || type === 'DefineButtonSound'
    : id === MAX_ID && !hasMaxId && path.at(-1) === 'bitmapId');

/**
 * Changes the character ids of one tag, but not those of the tags inside it. `hasMaxId` says that a
 * character has the id 65535.
 */
export const mapIds = <T extends Typed>(
  { tags, contexts }: Catalog,
  tag: T,
  change: (id: number, role: IdRole, path: Path) => number,
  hasMaxId = false,
): T => {
  const description = tags.get(tag.type)?.description;
  if (!description) return tag;
  return idSites(
    description,
    tag,
    (id, role, path) =>
      typeof id !== 'number' || namesNothing(tag, { id, role, path }, hasMaxId)
        ? id
        : change(id, role, path),
    contexts,
  ) as T;
};

/** The character ids of one tag, in file order, without those of the tags inside it. */
export const mentionsIn = (catalog: Catalog, tag: Typed, hasMaxId = false): readonly Mention[] => {
  const mentions: Mention[] = [];
  mapIds(
    catalog,
    tag,
    (id, role, path) => (mentions.push({ id, role, path: [...path] }), id),
    hasMaxId,
  );
  return mentions;
};

// A walk of its own, which need not enter a shape's records or a text's runs.
const definitionSites = sites(
  (description) => (description.kind === 'marked' && description.mark === DEFINED_ID) || undefined,
);

/** The ids that one tag defines. */
export const definedBy = ({ tags, contexts }: Catalog, tag: Typed): readonly number[] => {
  const ids: number[] = [];
  const description = tags.get(tag.type)?.description;
  if (description)
    definitionSites(
      description,
      tag,
      (id) => (typeof id === 'number' && ids.push(id), id),
      contexts,
    );
  return ids;
};
