// What else must change when one font takes the place of another.
import type { Typed } from '../../../combinators/index.js';
import { property, sameMeaning } from '../../../combinators/internal.js';
import { FIRST_UNICODE_VERSION } from '../../body.js';
import { refusal, refuse } from '../../edit/errors.js';
import { withValueAt } from '../../edit/paths.js';
import type { Movie } from '../../model.js';
import { rewriteTags, tagNodes } from '../../walk/tags.js';
import { pathOf } from '../../walk/tree.js';
import {
  asField,
  embeddedRuns,
  fontFor,
  freeNames,
  withNamesChanged,
} from '../references/fields.js';
import { directoryOf, type Directory } from '../references/names.js';
import { codedOf, hasUnicodeByMistake, lettersOf, listLetters, type Encoding } from './codes.js';
import {
  isFontInfo,
  isSameFace,
  looksAlike,
  nameKey,
  outlinesOf,
  withFace,
  type Font,
} from './font.js';
import { recodingFonts } from './recode.js';
import { glyphsIn, mapGlyphs } from './static-text.js';

/** Where a list has what is wanted. `usual` is tried first, since a font may have a code twice. */
const indexOf = <A>(items: readonly A[], wanted: A, usual: number): number =>
  sameMeaning(items[usual], wanted) ? usual : items.findIndex((item) => sameMeaning(item, wanted));

/** The new index of each glyph that static texts show: by its letter or, without one, its outline. */
const newIndexes = (
  { catalog, nodes }: Directory,
  old: Font,
  next: Font,
  movie: Encoding,
): ReadonlyMap<number, number> => {
  const oldLetters = lettersOf(codedOf(old), movie) ?? [];
  // A font that brings no codes of its own is taken to have its glyphs in the old order.
  const letters = next.info === next.definition ? lettersOf(codedOf(next), movie) : undefined;
  const find = (index: number): number => {
    const [letter, outline] = [oldLetters[index], outlinesOf(old)?.[index]];
    if (!letters) return index < next.glyphCount ? index : -1;
    if (letter !== undefined) return indexOf(letters, letter, index);
    return outline === undefined ? -1 : indexOf(outlinesOf(next) ?? [], outline, index);
  };

  const shown = nodes.flatMap((node) =>
    glyphsIn(catalog, node.record)
      .filter(({ fontId, index }) => fontId === old.id && index < old.glyphCount)
      .map((glyph) => ({ ...glyph, node })),
  );
  const used = new Set(shown.map(({ index }) => index));
  const indexes = new Map(Array.from(used, (index) => [index, find(index)]));
  const lost = shown.filter(({ index }) => indexes.get(index) === -1);
  const [first] = lost;
  if (!first) return indexes;
  const lacking = lost.flatMap(({ index }) => oldLetters[index] ?? []);
  const expected = lacking.length > 0 ? listLetters(lacking) : `glyph ${first.index}`;
  const cause =
    lacking.length > 0
      ? `the new font lacks ${expected}, which static text shows`
      : `static text shows ${expected}; font ${old.id} has no code by which to find it in the new one`;
  return refuse(refusal('missing', pathOf(first.node, first.path), expected, 'none', cause));
};

/** Whether a new face would hide another font, or be hidden by one. */
const meetsNamesake = (after: Directory, old: Font, next: Font): boolean => {
  const { face } = next;
  if (!face || next.glyphCount === 0 || isSameFace(old.face, face)) return false;
  const key = nameKey(face.name);
  const family = after.families.get(key) ?? [];
  return (
    (after.exported.get(key) ?? next.id) !== next.id ||
    family.some((other) => isSameFace(other.face, face) && !looksAlike(other, next))
  );
};

const withTextsFollowing = <M extends Movie<Typed>>(before: Directory, old: Font, movie: M): M => {
  const [{ catalog }, { id }] = [before, old];
  const after = directoryOf(catalog, tagNodes(catalog, movie));
  const next = after.fonts.get(id)!;
  const indexes = newIndexes(before, old, next, movie);
  const isRenamed = meetsNamesake(after, old, next);
  const name = isRenamed ? freeNames(after)(next.face!.name) : next.face?.name;
  const oldKey = old.face && nameKey(old.face.name);
  const newNames = new Map<string, string>();
  if (oldKey !== undefined && name !== undefined && oldKey !== nameKey(name)) {
    newNames.set(oldKey, name);
  }
  const isStale = (tag: Typed): boolean =>
    tag.type === 'DefineFontAlignZones'
      ? !sameMeaning(outlinesOf(old), outlinesOf(next))
      : isFontInfo(tag) && next.info === next.definition;

  return rewriteTags(catalog, movie, (tag) => {
    if (property(tag, 'id') === id && isStale(tag)) return [];
    if (tag === next.info.record && isRenamed) return withFace(next, { name });
    const field = asField(before, tag);
    if (field) {
      const showsOld = embeddedRuns(before, field).some(
        ({ face }) => fontFor(before, face) === old,
      );
      return showsOld ? withNamesChanged(field, 'face', newNames) : tag;
    }
    return mapGlyphs(catalog, tag, ({ fontId, index }) =>
      fontId === id ? (indexes.get(index) ?? index) : index,
    );
  });
};

/** Makes the rest of a movie fit the new definition of an id, if both it and the old are fonts. */
export const followingFont = <M extends Movie<Typed>>(
  before: Directory,
  id: number,
  movie: M,
): M => {
  const { catalog } = before;
  const old = before.fonts.get(id);
  if (!old) return movie;
  const next = directoryOf(catalog, tagNodes(catalog, movie)).fonts.get(id);
  if (!next) return movie;
  if (next.info === next.definition && hasUnicodeByMistake(codedOf(next), movie)) {
    const recode = recodingFonts(catalog, [next], { version: FIRST_UNICODE_VERSION }, movie);
    const converted = withValueAt(movie, pathOf(next.definition), recode(next.definition.record));
    return withTextsFollowing(before, old, converted);
  }
  return withTextsFollowing(before, old, movie);
};
