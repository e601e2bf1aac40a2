// Faults in the ids of characters.
import { DEFINED_ID, EXTENDED_ID, USED_ID } from '../../records/context.js';
import type { Layout, Site } from './layout.js';
import type { FaultKind } from './model.js';
import { bitsOf, writeBits } from './patch.js';
import type { Rule } from './rule.js';

// One below the id that stands for no bitmap.
const LAST_ID = 0xfffe;

const changingId = (
  kind: FaultKind,
  marks: readonly string[],
  why: string,
  choose: (site: Site, layout: Layout) => unknown,
): Rule => ({
  kind,
  fits: ({ entry }) => entry.mark !== undefined && marks.includes(entry.mark),
  damage: (site, layout) => {
    const id = choose(site, layout);
    if (typeof id !== 'number' || id === site.entry.value) return undefined;
    const file = writeBits(layout.bytes, bitsOf(layout.bytes, site.entry), id);
    return { file, what: `the id is ${id}, ${why}` };
  },
});

const unusedId = (_: Site, { definitions }: Layout): number | undefined => {
  const defined = new Set(definitions.map(({ entry }) => entry.value));
  for (let id = LAST_ID; id > 0; id--) if (!defined.has(id)) return id;
  return undefined;
};

const earlierId = ({ entry }: Site, { definitions }: Layout): unknown =>
  definitions.findLast((other) => other.entry.start < entry.start)?.entry.value;

const enclosingId = ({ frame }: Site, { definitions }: Layout): unknown =>
  definitions.find((other) => other.frame === (frame?.parent ?? frame))?.entry.value;

/** The rules of ids. */
export const idRules: readonly Rule[] = [
  changingId('danglingId', [USED_ID, EXTENDED_ID], 'which nothing defines', unusedId),
  changingId('duplicateId', [DEFINED_ID], 'which is already defined', earlierId),
  changingId('circularId', [USED_ID], 'that of the character being defined', enclosingId),
];
