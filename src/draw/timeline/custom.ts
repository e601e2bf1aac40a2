import type { Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { at, refusal } from '../../media/import/refusal.js';
import type { Catalog } from '../../movie/walk/catalog.js';
import { definedBy, mapIds } from '../../movie/walk/ids.js';
import { tagNodes } from '../../movie/walk/tags.js';
import type { Tag } from '../../tags/model.js';
import type { Cue, CustomCharacter, Definable } from './model.js';

/** A standard tag, perhaps with custom actions, or a custom one. */
export type SceneTag = Tag<never, Typed> | Typed;

/** What custom tags need of the movie around them. */
export interface Characters {
  readonly catalog: Catalog;
  /** Defines an asset and what it uses, the first time that it is asked for, and gives its id. */
  readonly idOf: (asset: Definable<Typed, Typed>) => number;
}

/**
 * Refuses a tag that is not custom, or that does not define just `defines` characters, nested tags
 * included. `composeMovie` chooses every id, so it must know of every definition.
 */
const checked = (catalog: Catalog, tag: Typed, defines: 0 | 1): Typed => {
  if (!catalog.custom.has(tag?.type)) {
    throw refusal('invalid', 'a custom tag of the tagSet option', summarize(tag?.type ?? tag));
  }
  const all = tagNodes(catalog, { tags: [tag] }).flatMap(({ record }) =>
    definedBy(catalog, record),
  );
  if (all.length === defines && definedBy(catalog, tag).length === defines) return tag;
  const expected = `a tag that defines ${defines ? 'one character, itself' : 'no character'}`;
  throw refusal('invalid', expected, `a ${summarize(tag.type)} that defines ${all.length}`);
};

/** The definition of a custom character under an id. It throws a refusal. */
export const characterTag = (
  { tag }: CustomCharacter<Typed, Typed>,
  id: number,
  { catalog, idOf }: Characters,
): Typed =>
  at(['tag'], () => {
    const made = checked(catalog, typeof tag === 'function' ? tag(idOf) : tag, 1);
    return mapIds(catalog, made, (own, role) => (role === 'defines' ? id : own));
  });

/** The custom tags of a cue. It throws a refusal. */
export const customTags = (
  { tags = [] }: Cue<Typed, Typed>,
  { catalog, idOf }: Characters,
): Typed[] =>
  at(['tags'], () =>
    (typeof tags === 'function' ? tags(idOf) : tags).map((tag, index) =>
      at([index], () => checked(catalog, tag, 0)),
    ),
  );
