import type { Path, Typed } from '../../../combinators/index.js';
import { isPlain, property, sameMeaning } from '../../../combinators/internal.js';
import { valueAt, withValueAt } from '../../edit/paths.js';
import { customFont } from '../../walk/annotations.js';
import { asStandard, type Catalog } from '../../walk/catalog.js';
import { pathOf, type Node } from '../../walk/tree.js';
import { refusal, refuse } from '../../edit/errors.js';

/** One face of a family: what a text field asks a player for. */
export interface Face {
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

/** A font, whichever tags it is made of. */
export interface Font {
  readonly id: number;
  readonly definition: Node;
  /** The tag with its name and codes: the definition itself, or a DefineFontInfo. */
  readonly info: Node;
  /** Absent if no tag names it. */
  readonly face: Face | undefined;
  readonly glyphCount: number;
  /** The character code of each glyph, if a tag gives them. */
  readonly codes: readonly number[] | undefined;
  readonly shiftJis: boolean;
}

/** Whether a tag gives a name and codes to a font that has none. */
export const isFontInfo = ({ type }: Typed): boolean =>
  type === 'DefineFontInfo' || type === 'DefineFontInfo2';

interface Traits {
  readonly glyphCount: number;
  readonly name?: string;
  readonly codes?: readonly number[];
}

const traitsOf = (catalog: Catalog, record: Typed): Traits | undefined => {
  const tag = asStandard(catalog, record);
  switch (tag?.type) {
    case 'DefineFont':
      return { glyphCount: tag.glyphs.length };
    case 'DefineFont2':
    case 'DefineFont3':
      return { glyphCount: tag.glyphs.length, name: tag.name, codes: tag.codes };
    case 'DefineFontInfo':
    case 'DefineFontInfo2':
      return { glyphCount: 0, name: tag.name, codes: tag.codes };
    default:
      return customFont(catalog, record);
  }
};

/** Where a tag keeps its name and style: in itself or, in a custom tag, in the first item of a list. */
const facePath = (tag: Typed, name: string): Path | undefined => {
  const paths: Path[] = [[], ...Object.keys(tag).flatMap((key) => [[key], [key, 0]])];
  return paths.find((path) => property(valueAt(tag, path), 'name') === name);
};

const faceOf = (tag: Typed, name: string): Face => {
  const holder = valueAt(tag, facePath(tag, name) ?? []);
  return { name, bold: !!property(holder, 'bold'), italic: !!property(holder, 'italic') };
};

/** The fonts that texts can show, by id and in file order. A DefineFont4 is not among them. */
export const fontsIn = (
  catalog: Catalog,
  nodes: readonly Node[],
  definitions: ReadonlyMap<number, Node>,
): ReadonlyMap<number, Font> => {
  const infos = new Map<unknown, Node>();
  for (const node of nodes) {
    const id = isFontInfo(node.record) ? property(node.record, 'id') : undefined;
    if (id !== undefined && !infos.has(id)) infos.set(id, node);
  }
  const fonts = new Map<number, Font>();
  for (const [id, definition] of definitions) {
    const own = traitsOf(catalog, definition.record);
    if (!own) continue;
    const info = own.codes ? definition : (infos.get(id) ?? definition);
    const { name, codes } = { ...own, ...traitsOf(catalog, info.record) };
    const face = name === undefined ? undefined : faceOf(info.record, name);
    const shiftJis = property(info.record, 'shiftJis') === true;
    fonts.set(id, { id, definition, info, face, glyphCount: own.glyphCount, codes, shiftJis });
  }
  return fonts;
};

/** The `info` tag of a named font, with another name or style. */
export const withFace = ({ info, face }: Font, change: Partial<Face>): Typed => {
  const path = face && facePath(info.record, face.name);
  const holder = path && valueAt(info.record, path);
  if (path && isPlain(holder)) return withValueAt(info.record, path, { ...holder, ...change });
  const cause = `the font needs another name, and a ${info.record.type} has no field called name`;
  return refuse(refusal('unsupported', pathOf(info), 'a field called name', 'none', cause));
};

/** The outlines of a font, unless it is a custom one. */
export const outlinesOf = ({ definition }: Font): readonly unknown[] | undefined => {
  const glyphs = property(definition.record, 'glyphs');
  return Array.isArray(glyphs) ? glyphs : undefined;
};

const UNSEEN = { id: 0, name: '', bold: false, italic: false };

/** Whether a field looks the same in two fonts. One without glyphs is as good as none. */
export const looksAlike = (a: Font | undefined, b: Font | undefined): boolean =>
  a?.glyphCount && b?.glyphCount
    ? sameMeaning(a.codes, b.codes) &&
      sameMeaning({ ...a.definition.record, ...UNSEEN }, { ...b.definition.record, ...UNSEEN })
    : !a?.glyphCount && !b?.glyphCount;

const [REGULAR, BOLD, ITALIC, BOTH] = [0, 1, 2, 3];

/** For each style, the ones that a player tries in turn. */
const FALLBACKS = [
  [REGULAR, BOLD, ITALIC, BOTH],
  [BOLD, BOTH, REGULAR, ITALIC],
  [ITALIC, BOTH, REGULAR, BOLD],
  [BOTH, REGULAR, BOLD, ITALIC],
];

const styleOf = ({ bold, italic }: Face): number => (bold ? BOLD : 0) + (italic ? ITALIC : 0);

/** Players match the names of fonts and exports whatever their case. */
export const nameKey = (name: string): string => name.toLowerCase();

/** Whether two faces have the same name and style. */
export const isSameFace = (a: Face | undefined, b: Face): boolean =>
  a !== undefined && nameKey(a.name) === nameKey(b.name) && styleOf(a) === styleOf(b);

/** The font that a player picks from namesakes in file order: the first of the nearest style. */
export const pickFont = (namesakes: readonly Font[], wanted: Face): Font | undefined => {
  for (const style of FALLBACKS[styleOf(wanted)]!) {
    const font = namesakes.find(({ face }) => face && styleOf(face) === style);
    if (font) return font;
  }
  return undefined;
};
