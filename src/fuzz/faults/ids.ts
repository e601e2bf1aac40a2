// Faults in the ids of characters.
import type { Typed } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import { catalogOf, type Catalog } from '../../movie/walk/catalog.js';
import { definedBy, mentionsIn } from '../../movie/walk/ids.js';
import { DEFINED_ID, EXTENDED_ID, USED_ID } from '../../records/context.js';
import { perLayout, type Layout } from './layout.js';
import type { FaultKind } from './model.js';
import { bitsOf, writeBits } from './patch.js';
import type { Rule } from './rule.js';
import type { Site } from './site.js';

// One below the id that stands for no bitmap.
const LAST_ID = 0xfffe;

const changingId = (
  kind: FaultKind,
  marks: readonly string[],
  why: string,
  choose: (site: Site, layout: Layout) => number | undefined,
): Rule => ({
  kind,
  fits: ({ entry }) => entry.mark !== undefined && marks.includes(entry.mark),
  damage: (site, layout) => {
    const id = choose(site, layout);
    if (id === undefined || id === site.entry.value) return undefined;
    const file = writeBits(layout.bytes, bitsOf(layout.bytes, site.entry), id);
    return { file, what: `the id is ${id}, ${why}` };
  },
});

const catalogFor = perLayout(({ tagSet, movie }: Layout): Catalog => catalogOf({ tagSet }, movie));

const innerTags = (tag: Typed): readonly Typed[] => {
  const tags = property(tag, 'tags');
  return Array.isArray(tags) ? (tags as Typed[]) : [];
};

const definedWithin = (catalog: Catalog, tag: Typed): readonly number[] => [
  ...definedBy(catalog, tag),
  ...innerTags(tag).flatMap((inner) => definedWithin(catalog, inner)),
];

/** The ids that each tag of the main timeline defines. */
const definitionsOf = perLayout((layout: Layout): readonly (readonly number[])[] =>
  layout.movie.tags.map((tag) => definedWithin(catalogFor(layout), tag)),
);

const unusedId = (_: Site, layout: Layout): number | undefined => {
  const defined = new Set(definitionsOf(layout).flat());
  for (let id = LAST_ID; id > 0; id--) if (!defined.has(id)) return id;
  return undefined;
};

const earlierId = ({ entry }: Site, layout: Layout): number | undefined =>
  definitionsOf(layout).slice(0, Number(entry.path[1])).flat().at(-1);

const enclosingId = ({ entry }: Site, layout: Layout): number | undefined =>
  definedBy(catalogFor(layout), layout.movie.tags[Number(entry.path[1])]!)[0];

/** Whether the value of a tag shows that it has no id for a kind of fault, which spares mapping it. */
export const lacksIdFor = (layout: Layout, tag: Typed, kind: FaultKind): boolean => {
  if (!idRules.some((rule) => rule.kind === kind) || innerTags(tag).length > 0) return false;
  const catalog = catalogFor(layout);
  if (kind !== 'danglingId' && definedBy(catalog, tag).length === 0) return true;
  return kind !== 'duplicateId' && mentionsIn(catalog, tag).every(({ role }) => role === 'defines');
};

/** The rules of ids. */
export const idRules: readonly Rule[] = [
  changingId('danglingId', [USED_ID, EXTENDED_ID], 'which nothing defines', unusedId),
  changingId('duplicateId', [DEFINED_ID], 'which is already defined', earlierId),
  changingId('circularId', [USED_ID], 'that of the character being defined', enclosingId),
];
