import type { Typed } from '../../combinators/index.js';
import { fontsIn } from '../../movie/characters/fonts/font.js';
import { definitionsIn } from '../../movie/characters/references/names.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { asStandard } from '../../movie/walk/catalog.js';
import { isExport, isImport, isSymbolClass, libraryOf, type Library } from './library.js';

/** One name of a character. */
export interface MovieSymbol {
  /** Exactly as the movie has it. */
  readonly name: string;
  /** 0 is the main timeline. */
  readonly id: number;
  /** What gives the name: ExportAssets, SymbolClass, ImportAssets, or the font itself. */
  readonly by: 'export' | 'class' | 'import' | 'font';
  /** The `type` of the character's tag, if there is one. */
  readonly type?: string;
  /** The movie that an import comes from. */
  readonly url?: string;
}

const namesGivenBy = (tag: Typed): readonly MovieSymbol[] => {
  if (isExport(tag)) return tag.assets.map(({ name, id }) => ({ name, id, by: 'export' }));
  if (isSymbolClass(tag)) return tag.symbols.map(({ name, id }) => ({ name, id, by: 'class' }));
  if (!isImport(tag)) return [];
  return tag.assets.map(({ name, id }) => ({ name, id, by: 'import', url: tag.url }));
};

/** The symbols of an indexed movie. */
export const symbolsOf = ({ catalog, nodes }: Library): readonly MovieSymbol[] => {
  const definitions = definitionsIn(catalog, nodes);
  const linked = nodes.flatMap(({ record }) => {
    const tag = asStandard(catalog, record);
    return tag ? namesGivenBy(tag) : [];
  });
  const fonts = [...fontsIn(catalog, nodes, definitions).values()].flatMap(
    ({ id, face }): MovieSymbol[] =>
      face?.name ? [{ name: face.name.replace(/\0$/, ''), id, by: 'font' }] : [],
  );
  // Flash repeats an export on each frame that needs it.
  const distinct = new Map([...linked, ...fonts].map((symbol) => [JSON.stringify(symbol), symbol]));
  return [...distinct.values()].map((symbol) => {
    const type = definitions.get(symbol.id)?.record.type;
    return type === undefined ? symbol : { ...symbol, type };
  });
};

/** Every export, class and import name of a movie, in file order, and then the names of its fonts. */
export const symbolTable =
  (options?: TagSetOption<Typed, Typed>) =>
  (movie: Movie<Typed>): readonly MovieSymbol[] =>
    symbolsOf(libraryOf(movie, options));
