import type { Typed } from '../../combinators/index.js';
import { customFont } from '../walk/annotations.js';
import { asStandard, type Catalog } from '../walk/catalog.js';
import type { Node } from '../walk/tree.js';

/** The ids that a movie's tags give names to. Where a name is given twice, the later one holds. */
export interface Names {
  readonly exports: ReadonlyMap<string, number>;
  readonly classes: ReadonlyMap<string, number>;
  /** By `fontKey`. The bold and italic faces of a family share its name. */
  readonly fonts: ReadonlyMap<string, readonly number[]>;
}

/** Players match the names of fonts whatever their case. */
const fontKey = (name: string): string => name.trim().toLowerCase();

/** Collects the names in some tags. */
export const namesIn = (catalog: Catalog, nodes: readonly Node[]): Names => {
  const [exports, classes] = [new Map<string, number>(), new Map<string, number>()];
  const fonts = new Map<string, number[]>();
  const addFont = (name: string, id: number): void => {
    const key = fontKey(name);
    if (!fonts.has(key)) fonts.set(key, []);
    fonts.get(key)?.push(id);
  };
  for (const { record } of nodes) {
    const font = customFont(catalog, record);
    if (font?.name !== undefined) addFont(font.name, font.id);
    const tag = asStandard(catalog, record);
    switch (tag?.type) {
      case 'ExportAssets':
        for (const { name, id } of tag.assets) exports.set(name, id);
        break;
      case 'SymbolClass':
        for (const { name, id } of tag.symbols) if (id !== 0) classes.set(name, id);
        break;
      case 'DefineFont2':
      case 'DefineFont3':
      case 'DefineFont4':
      case 'DefineFontInfo':
      case 'DefineFontInfo2':
      case 'DefineFontName':
        addFont(tag.name, tag.id);
    }
  }
  return { exports, classes, fonts };
};

const FACE = /\bface\s*=\s*(?:"([^"]*)"|'([^']*)')/gi;
const SOURCE = /\bsrc\s*=\s*(?:"([^"]*)"|'([^']*)')/gi;
const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
};

const attributes = (html: string, pattern: RegExp): readonly string[] =>
  Array.from(html.matchAll(pattern), ([, double, single]) =>
    (double ?? single ?? '').replace(
      /&(amp|lt|gt|quot|apos);/g,
      (_, name: string) => ENTITIES[name]!,
    ),
  );

/** The class through which a tag asks for a character, if it does. */
export const classUsedBy = (catalog: Catalog, record: Typed): string | undefined => {
  const tag = asStandard(catalog, record);
  switch (tag?.type) {
    case 'PlaceObject3':
    case 'PlaceObject4':
    case 'StartSound2':
      return tag.className;
    case 'DefineEditText':
      return tag.fontClass;
    default:
      return undefined;
  }
};

/** The characters that a tag asks for by name: by class, or as a font or an image in its HTML. */
export const idsNamedBy = (catalog: Catalog, names: Names, record: Typed): readonly number[] => {
  const className = classUsedBy(catalog, record);
  const byClass = className === undefined ? undefined : names.classes.get(className);
  const ids = byClass === undefined ? [] : [byClass];
  const tag = asStandard(catalog, record);
  if (tag?.type !== 'DefineEditText' || !tag.html) return ids;
  const html = tag.text ?? '';
  const faces = attributes(html, FACE).flatMap((face) => [face, ...face.split(',')]);
  // <b> and <i> choose another face of the field's own font.
  const family = [...names.fonts.values()].filter((members) => members.includes(tag.fontId ?? NaN));
  return [
    ...ids,
    ...family.flat(),
    ...faces.flatMap((face) => names.fonts.get(fontKey(face)) ?? []),
    ...attributes(html, SOURCE).flatMap(
      (source) => names.exports.get(source) ?? names.classes.get(source) ?? [],
    ),
  ];
};
