// Handles fonts of the same name in both movies. Players use the first font of a name, and copies
// go at the start. So a copied font could change the target's text fields, and the target's bold or
// italic face could change the copied ones.
import type { Typed } from '../../../combinators/index.js';
import { quote } from '../../../combinators/internal.js';
import type { DefineFont2 } from '../../../tags/fonts.js';
import { refusal, refuse } from '../../edit/errors.js';
import { mapIds } from '../../walk/ids.js';
import { rewriteTags } from '../../walk/tags.js';
import { pathOf } from '../../walk/tree.js';
import { looksAlike, nameKey, pickFont, withFace, type Face, type Font } from '../fonts/font.js';
import { freeIds } from '../queries.js';
import {
  asField,
  facesAskedIn,
  fontFor,
  freeNames,
  ownFont,
  withNamesChanged,
} from '../references/fields.js';
import { graphOf, type Graph } from '../references/graph.js';
import { addTo } from '../references/names.js';
import { hasScripts } from '../references/scripts.js';
import { tagsOf } from './insert.js';

const byName = (faces: readonly Face[]): ReadonlyMap<string, readonly Face[]> => {
  const groups = new Map<string, Face[]>();
  for (const face of faces) addTo(groups, nameKey(face.name), face);
  return groups;
};

const facesOf = (fonts: readonly Font[]): readonly Face[] =>
  fonts.flatMap(({ face }) => face ?? []);

const everyStyle = ({ name }: Face): readonly Face[] =>
  [false, true].flatMap((bold) => [false, true].map((italic) => ({ name, bold, italic })));

/** The copied families that would change what either side shows, by `nameKey`. */
const clashingNames = (
  copies: Graph,
  target: Graph,
  chosen: ReadonlySet<number>,
): readonly string[] => {
  const [copiesAsk, targetAsks] = [byName(facesAskedIn(copies)), byName(facesAskedIn(target))];
  const isScripted = hasScripts(target);
  const clashes = (key: string, copied: readonly Font[]): boolean => {
    const own = target.families.get(key) ?? [];
    const exported = target.exported.get(key);
    const shown = (face: Face): Font | undefined =>
      exported === undefined ? pickFont([...copied, ...own], face) : target.fonts.get(exported);
    const changes = (side: Graph, faces: readonly Face[]): boolean =>
      faces.some((face) => !looksAlike(fontFor(side, face), shown(face)));
    // The faces that must not change. If the caller asked for this very font, it may fill in faces
    // that the target lacks, so only those that the target has are guarded.
    const guarded = copied.some(({ id }) => chosen.has(id))
      ? facesOf(own)
      : [
          ...(isScripted ? facesOf(own).flatMap(everyStyle) : facesOf(own)),
          ...(targetAsks.get(key) ?? []),
        ];
    return (
      changes(target, guarded) ||
      changes(copies, [...facesOf(copied), ...(copiesAsk.get(key) ?? [])])
    );
  };
  return [...copies.families].filter(([key, copied]) => clashes(key, copied)).map(([key]) => key);
};

/**
 * A font that keeps the old name and style, for a copied field that uses a system font by that
 * name. It has the glyphs that the target already shows for that face, so the target looks the
 * same.
 */
const standIn = (target: Graph, face: Face, id: number): readonly Typed[] => {
  const font = pickFont(target.families.get(nameKey(face.name)) ?? [], face);
  if (!font?.glyphCount) {
    const flags = { shiftJis: false, smallText: false, ansi: false, language: 'none' } as const;
    const empty: DefineFont2 = {
      type: 'DefineFont2',
      id,
      ...flags,
      ...face,
      glyphs: [],
      codes: [],
    };
    return [empty];
  }
  // A custom tag that adds to it may hold its glyphs, as Scaleform's textures do.
  const parts = target.parts.get(font.id) ?? [];
  if (
    parts.some(({ tag }) => tag !== font.definition.record && target.catalog.custom.has(tag.type))
  ) {
    const cause = `a copied field in the device font ${quote(face.name)} would hide this font of the target`;
    refuse(refusal('unsupported', pathOf(font.definition), 'a font of one tag', 'several', cause));
  }
  const glyphs = font.info === font.definition ? [] : [font.definition.record];
  return [...glyphs, withFace(font, face)].map((tag) => mapIds(target.catalog, tag, () => id));
};

/**
 * Renames the copied fonts that clash with the target's, and has the copied fields follow. `chosen`
 * holds the ids that the caller asked for.
 */
export const withFontsApart = (
  copies: Graph,
  target: Graph,
  chosen: ReadonlySet<number>,
): Graph => {
  const clashing = clashingNames(copies, target, chosen);
  if (clashing.length === 0) return copies;
  const { catalog } = copies;
  const freeName = freeNames(copies, target);
  const newNames = new Map<string, string>();
  const renamed = new Map<Typed, Typed>();
  for (const key of clashing) {
    const family = copies.families.get(key) ?? [];
    const name = freeName(facesOf(family)[0]!.name);
    newNames.set(key, name);
    for (const font of family) renamed.set(font.info.record, withFace(font, { name }));
  }

  const free = freeIds(catalog, { tags: tagsOf(copies) });
  const standIns = new Map<Font, { readonly id: number; readonly tags: readonly Typed[] }>();
  const standInFor = (font: Font, face: Face): number => {
    if (!standIns.has(font)) {
      const id = free.next().value ?? refuse(refusal('range', [], 'a free id', 'none'));
      standIns.set(font, { id, tags: standIn(target, face, id) });
    }
    return standIns.get(font)!.id;
  };

  const { tags } = rewriteTags(catalog, { tags: tagsOf(copies) }, (tag) => {
    const field = asField(copies, tag);
    if (!field) return renamed.get(tag) ?? tag;
    if (field.useOutlines) return withNamesChanged(field, 'face', newNames);
    const font = ownFont(copies, field);
    if (!font?.face || !renamed.has(font.info.record)) return tag;
    return { ...field, fontId: standInFor(font, font.face) };
  });
  const added = [...standIns.values()].flatMap(({ tags }) => tags);
  return graphOf(catalog, { tags: [...added, ...tags] });
};
