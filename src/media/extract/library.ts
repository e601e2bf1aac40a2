import type { Bytes, Typed } from '../../combinators/index.js';
import { memoize } from '../../combinators/internal.js';
import { lettersOf, type Coded } from '../../movie/characters/fonts/codes.js';
import type { Movie } from '../../movie/model.js';
import { customFont } from '../../movie/walk/annotations.js';
import { asStandard, catalogOf, type Catalog } from '../../movie/walk/catalog.js';
import { tagNodes } from '../../movie/walk/tags.js';
import type { Node } from '../../movie/walk/tree.js';
import type { CustomFont } from '../../tags/annotations.js';
import type { Tag } from '../../tags/model.js';
import { budgetOf, type Budget } from './budget.js';
import type { AssetOptions } from './model.js';
import type { Outcome } from './outcome.js';

/** The standard tags of the given types. */
export type TagOf<T extends Tag['type']> = Extract<Tag, { readonly type: T }>;

/** Makes a test for tags of some types. */
export const oneOf = <const T extends Tag['type']>(
  ...types: readonly T[]
): ((tag: Typed) => tag is TagOf<T>) => {
  const wanted = new Set<string>(types);
  return (tag): tag is TagOf<T> => wanted.has(tag.type);
};

// Also tests for the list `field`, since a custom tag may have a standard `type` but other fields.
const withList = <const T extends Tag['type']>(
  field: string,
  ...types: readonly T[]
): ((tag: Typed) => tag is TagOf<T>) => {
  const hasType = oneOf(...types);
  return (tag): tag is TagOf<T> => hasType(tag) && Array.isArray(Reflect.get(tag, field));
};

/** Whether a tag defines a bitmap. */
export const isBitmap = oneOf(
  'DefineBits',
  'DefineBitsJPEG2',
  'DefineBitsJPEG3',
  'DefineBitsJPEG4',
  'DefineBitsLossless',
  'DefineBitsLossless2',
);
/** Whether a tag defines a shape. */
export const isShape = oneOf('DefineShape', 'DefineShape2', 'DefineShape3', 'DefineShape4');
/** Whether a tag defines a font of SWF outlines. */
export const isFont = withList('glyphs', 'DefineFont', 'DefineFont2', 'DefineFont3');
/** Whether a tag defines an event sound. */
export const isSound = oneOf('DefineSound');
/** Whether a tag defines binary data. */
export const isBinaryData = oneOf('DefineBinaryData');

const isFontInfo = oneOf('DefineFontInfo', 'DefineFontInfo2');
const isJpegTables = oneOf('JPEGTables');
/** Whether a tag gives characters export names. */
export const isExport = withList('assets', 'ExportAssets');
/** Whether a tag imports characters by their names. */
export const isImport = withList('assets', 'ImportAssets', 'ImportAssets2');
/** Whether a tag binds characters to classes. */
export const isSymbolClass = withList('symbols', 'SymbolClass');

type Tested<Test> = Test extends ((tag: Typed) => tag is infer T extends Typed) ? T : never;

/** A tag that defines a bitmap. */
export type BitmapTag = Tested<typeof isBitmap>;
/** A tag that defines a shape. */
export type ShapeTag = Tested<typeof isShape>;
/** A tag that defines a font of SWF outlines. */
export type FontTag = Tested<typeof isFont>;

/** A bitmap, ready to go into an SVG. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly url: string;
}

/** What one asset needs to know of the rest of its movie, for the length of one call. */
export interface Library {
  readonly movie: Movie<Typed>;
  readonly budget: Budget;
  readonly detectExtensions: boolean;
  readonly zoom: number | undefined;
  readonly catalog: Catalog;
  /** Every tag, in file order. */
  readonly nodes: readonly Node[];
  readonly names: ReadonlyMap<number, ReadonlySet<string>>;
  readonly bitmaps: ReadonlyMap<number, BitmapTag>;
  readonly fonts: ReadonlyMap<number, FontTag>;
  /** The fonts of custom tags. Their outlines are not known. */
  readonly customFonts: ReadonlyMap<number, CustomFont>;
  readonly fontInfos: ReadonlyMap<number, Tested<typeof isFontInfo>>;
  /** The letter of each glyph, by the tag that has a font's codes. */
  readonly lettersOf: (info: Coded) => readonly string[] | undefined;
  readonly jpegTables: Bytes | undefined;
  /** The bitmaps that shapes have asked for so far. */
  readonly pictures: Map<number, Outcome<Picture>>;
}

const keepFirst = <T extends { readonly id: number }>(map: Map<number, T>, tag: T): void => {
  if (!map.has(tag.id)) map.set(tag.id, tag);
};

/** Indexes a movie. As in the player, the first definition of an id wins. */
export const libraryOf = (movie: Movie<Typed>, options: AssetOptions | undefined): Library => {
  const catalog = catalogOf(options, movie);
  const nodes = tagNodes(catalog, movie);
  const names = new Map<number, Set<string>>();
  const bitmaps = new Map<number, BitmapTag>();
  const fonts = new Map<number, FontTag>();
  const customFonts = new Map<number, CustomFont & { readonly id: number }>();
  const fontInfos = new Map<number, Tested<typeof isFontInfo>>();
  let jpegTables: Bytes | undefined;

  for (const { record } of nodes) {
    const tag = asStandard(catalog, record);
    if (!tag) {
      const font = customFont(catalog, record);
      if (font && !fonts.has(font.id)) keepFirst(customFonts, font);
    } else if (isBitmap(tag)) keepFirst(bitmaps, tag);
    else if (isFont(tag)) keepFirst(fonts, tag);
    else if (isFontInfo(tag)) keepFirst(fontInfos, tag);
    else if (isJpegTables(tag)) jpegTables ??= tag.data;
    else if (isExport(tag) || isSymbolClass(tag)) {
      for (const { id, name } of isExport(tag) ? tag.assets : tag.symbols) {
        names.set(id, (names.get(id) ?? new Set<string>()).add(name));
      }
    }
  }

  const budget = budgetOf(options);
  const pictures = new Map<number, Outcome<Picture>>();
  return {
    movie,
    budget,
    detectExtensions: options?.detectExtensions === true,
    zoom: options?.zoom,
    catalog,
    nodes,
    names,
    bitmaps,
    fonts,
    customFonts,
    fontInfos,
    lettersOf: memoize((info: Coded) => lettersOf(info, movie)),
    jpegTables,
    pictures,
  };
};
