import type { Typed } from '../../../combinators/index.js';
import { sameValue } from '../../../combinators/internal.js';
import type { FontLayout } from '../../../tags/fonts.js';
import { refusal, refuse } from '../../edit/errors.js';
import { asStandard, type Catalog } from '../../walk/catalog.js';
import { pathOf } from '../../walk/tree.js';
import {
  charsetOf,
  codeIn,
  codePageOf,
  codedOf,
  lettersOf,
  listLetters,
  type Encoding,
} from './codes.js';
import type { Font } from './font.js';
import { mapGlyphs } from './static-text.js';

/** How one font changes. */
interface Recoding {
  readonly font: Font;
  readonly recode: (code: number) => number;
  readonly flags: { readonly shiftJis: boolean; readonly ansi: boolean };
  /** The old index of each glyph. Players search the codes, which must stay in ascending order. */
  readonly order: readonly number[];
  readonly newIndexes: ReadonlyMap<number, number>;
}

/** Some tools embed these. No field draws them, so nothing is lost if a code page has letters there. */
const CONTROL = /\p{Cc}/u;

const recodingOf = (
  catalog: Catalog,
  font: Font,
  from: Encoding,
  to: Encoding,
): Recoding | undefined => {
  const coded = codedOf(font);
  const [oldCodes, letters] = [font.codes, lettersOf(coded, from)];
  const codePage = charsetOf(to);
  if (!oldCodes || !letters || coded.type === 'DefineFont3') return undefined;
  const readsTheSame = sameValue(letters, lettersOf(coded, to));
  // A font that is flagged as Shift-JIS can stay so in a movie that states no charset.
  const keepsCodePage =
    codePage === charsetOf(from) ||
    (codePage === 'windows-1252' && codePageOf(coded, to) === 'shift-jis');
  if (readsTheSame && keepsCodePage) return undefined;

  const shiftJis = codePage === 'shift-jis';
  const codes = letters.map((letter) => codeIn(codePage, letter));
  if (readsTheSame && sameValue(codes, oldCodes)) return undefined;
  const readBack = lettersOf({ ...coded, codes, shiftJis }, to);
  const isCustom =
    !asStandard(catalog, font.info.record) || !asStandard(catalog, font.definition.record);
  if (isCustom && readsTheSame) return undefined;
  const lost = letters.filter((letter, index) =>
    isCustom
      ? codes[index] !== oldCodes[index]
      : letter !== readBack?.[index] && !CONTROL.test(letter),
  );
  if (lost.length > 0) {
    const cause =
      `the codes of font ${font.id} for ${listLetters(lost)} ` +
      `cannot be converted from ${codePageOf(coded, from)} to ${codePage}`;
    refuse(refusal('unsupported', pathOf(font.info), `letters of ${codePage}`, 'others', cause));
  }

  const newCodes = new Map(oldCodes.map((code, index) => [code, codes[index]!]));
  const order = [...codes.keys()].slice(0, font.glyphCount).sort((a, b) => codes[a]! - codes[b]!);
  return {
    font,
    recode: (code) => newCodes.get(code) ?? code,
    flags: { shiftJis, ansi: !shiftJis && codePage !== 'utf-8' },
    order,
    newIndexes: new Map(order.map((old, index) => [old, index])),
  };
};

const reordered = <A>(items: readonly A[], { order }: Recoding): readonly A[] =>
  items.map((item, index) => items[order[index] ?? index] ?? item);

const recodedLayout = (layout: FontLayout, recoding: Recoding): FontLayout => ({
  ...layout,
  advances: reordered(layout.advances, recoding),
  ...(layout.bounds && { bounds: reordered(layout.bounds, recoding) }),
  kerning: layout.kerning.map((pair) => ({
    ...pair,
    left: recoding.recode(pair.left),
    right: recoding.recode(pair.right),
  })),
});

const recodedTag = (catalog: Catalog, record: Typed, recoding: Recoding): Typed => {
  const tag = asStandard(catalog, record);
  if (!tag) return record;
  const changed: Typed & Record<string, unknown> = { ...tag };
  // It may hold the offsets of the glyphs in their old order.
  delete changed.wire;
  if (tag.type === 'DefineFont' || tag.type === 'DefineFont2') {
    changed.glyphs = reordered(tag.glyphs, recoding);
  }
  if (tag.type === 'DefineFont2' && tag.layout)
    changed.layout = recodedLayout(tag.layout, recoding);
  if (!('codes' in tag)) return changed;
  const codes = reordered(tag.codes, recoding).map(recoding.recode);
  return Object.assign(changed, recoding.flags, { codes });
};

/** The change to each tag that lets some fonts, and the static texts in them, keep their letters. */
export const recodingFonts = (
  catalog: Catalog,
  fonts: Iterable<Font>,
  from: Encoding,
  to: Encoding,
): ((tag: Typed) => Typed) => {
  const recodings = [...fonts].flatMap((font) => recodingOf(catalog, font, from, to) ?? []);
  if (recodings.length === 0) return (tag) => tag;
  const byId = new Map(recodings.map((recoding) => [recoding.font.id, recoding]));
  const byTag = new Map<Typed, Recoding>();
  for (const recoding of recodings) {
    byTag.set(recoding.font.definition.record, recoding).set(recoding.font.info.record, recoding);
  }
  return (tag) => {
    const recoding = byTag.get(tag);
    if (recoding) return recodedTag(catalog, tag, recoding);
    return mapGlyphs(
      catalog,
      tag,
      ({ fontId, index }) => byId.get(fontId)?.newIndexes.get(index) ?? index,
    );
  };
};
