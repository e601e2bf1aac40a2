// Shapes, fonts and sprites are most of the work of reading a game, and most edits need few of them.
import type { Bytes } from '../../combinators/index.js';
import { viewOf } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import { DefineSprite, tagFamilies, type TagFamily } from '../../tags/standard-tags.js';
import { leaveUndecoded, standardTagSet, type TagSet } from '../../tags/tag-set.js';
import type { Edit } from './edit.js';
import type { PatchFlags } from './flags.js';
import { onlyAnimates } from './plain-sprites.js';

const HEAVY: readonly TagFamily[] = ['shapes', 'fonts', 'sprites'];

/** The heavy families that an edit of some kind reads or changes. */
const needsOf = (kind: Edit['kind'] | undefined, { fit }: PatchFlags): readonly TagFamily[] => {
  if (kind === 'text') return ['fonts'];
  if (kind === 'bitmap') return fit === 'shapes' ? ['shapes'] : [];
  if (kind === 'soundStream') return ['sprites'];
  return kind === 'sound' ? [] : HEAVY;
};

const likelyKind = (pair: string): Edit['kind'] | undefined => {
  if (/\.txt$/i.test(pair)) return 'text';
  if (/\.(png|jpe?g|bmp|gif)$/i.test(pair)) return 'bitmap';
  return /\.(wav|mp3)$/i.test(pair) ? 'sound' : undefined;
};

/** The families of tags that a command line seems not to need, by the names of its files. */
export const likelyUnneeded = (pairs: readonly string[], flags: PatchFlags): TagFamily[] => {
  const { from, po, addCharacters, recoverScripts, tagSet } = flags;
  if (from ?? po ?? addCharacters ?? recoverScripts ?? tagSet) return [];
  const needed = pairs.flatMap((pair) => needsOf(likelyKind(pair), flags));
  return HEAVY.filter((family) => !needed.includes(family));
};

/** The standard set without some families. It still reads a sprite that holds a script or a definition. */
export const tagSetWithout = (families: readonly TagFamily[]): TagSet => {
  const tagSet = leaveUndecoded(...families)(standardTagSet);
  if (!families.includes('sprites')) return tagSet;
  const recognizes = (body: Bytes): boolean => !onlyAnimates(viewOf(body));
  return { ...tagSet, tags: [...tagSet.tags, { ...DefineSprite, recognizes }] };
};

/** The ids with which the tags of some families start, where those were left undecoded. */
const undecodedIds = (tags: readonly Tag[], codes: ReadonlySet<number>): number[] =>
  tags.flatMap((tag) => {
    if (tag.type === 'DefineSprite') return undecodedIds(tag.tags, codes);
    return tag.type === 'Unknown' && codes.has(tag.code) ? tag.data[0]! | (tag.data[1]! << 8) : [];
  });

/** Whether the edits, found without some families, are sure to be those that the whole movie gives. */
export const canDoWithout = (
  families: readonly TagFamily[],
  tags: readonly Tag[],
  { edits, pairs }: { readonly edits: readonly Edit[]; readonly pairs: readonly string[] },
  flags: PatchFlags,
): boolean => {
  if (edits.some(({ kind }) => needsOf(kind, flags).some((need) => families.includes(need))))
    return false;
  const codes = families.flatMap((family) => tagFamilies[family].map(({ code }) => code));
  const unseen = new Set(undecodedIds(tags, new Set(codes)));
  // An id may be defined twice, and a key that is a number may be both an id and a name.
  return ![...edits.map(({ id }) => id), ...pairs.map((pair) => parseInt(pair, 10))].some((id) =>
    unseen.has(id),
  );
};
