import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Typed } from '../../combinators/index.js';
import type { Movie } from '../../movie/model.js';
import { fileName } from './file-names.js';
import { libraryOf, type Library } from './library.js';
import type { IdOrName } from './look-up.js';
import {
  ASSET_KINDS,
  isExtraKind,
  type AnyAssetKind,
  type Asset,
  type AssetFile,
  type AssetKind,
  type AssetOptions,
  type ExtraAssetKind,
  type Source,
} from './model.js';
import { attempt, under, type Outcome } from './outcome.js';
import { scriptAssets } from './scripts.js';
import { fitsPattern, selectedIds } from './select.js';
import { sourcesOf } from './sources.js';

/** Options for `extractAssets`. */
export interface ExtractOptions<
  Kind extends AssetKind | ExtraAssetKind = AssetKind,
> extends AssetOptions {
  /** The kinds to extract; every `AssetKind` by default. It changes no file's name. */
  readonly kinds?: readonly Kind[];
  /**
   * Takes only the assets with these ids or names. In a name, `*` is any text and `?` one character.
   * A sprite or a button stands for all that it uses. A name also picks the scripts of classes.
   */
  readonly select?: readonly IdOrName[];
}

/** A source with what its file is named after. */
export interface NamedSource extends Source {
  readonly key: string;
  readonly names: readonly string[];
}

/** Every source of a movie. A later definition of an id has no names, as the player ignores it. */
export const namedSources = (
  library: Library,
  textIds?: ReadonlySet<number>,
  withScripts = false,
): readonly NamedSource[] => {
  const uses = new Map<string, number>();
  const named = (source: Source): NamedSource => {
    if (source.key !== undefined) {
      const names = source.id === 0 ? [] : (library.names.get(source.id) ?? []);
      return { ...source, key: source.key, names: [...names] };
    }
    // An id built by hand may be anything, and a key must start with a digit.
    const id = source.id >>> 0;
    const stem = source.part ? `${id}-${source.part}` : String(id);
    const use = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, use);
    if (use > 1) return { ...source, key: `${stem}-${use}`, names: [] };
    const names = source.kind === 'translation' ? [] : (library.names.get(source.id) ?? []);
    return { ...source, key: stem, names: [...names] };
  };
  // The default kinds choose their keys first, so that no extra kind changes the name of their files.
  const sources = [...sourcesOf(library, textIds), ...(withScripts ? scriptAssets(library) : [])];
  const defaults = sources.map((source) => (isExtraKind(source.kind) ? undefined : named(source)));
  return sources.flatMap((source, index) => {
    const { alternative, ...first } = defaults[index] ?? named(source);
    if (source.isEmpty) return [];
    return alternative ? [first, { ...first, ...alternative }] : [first];
  });
};

/** The sources of a movie, and a test for those that are asked for. */
export interface Choice {
  readonly sources: readonly NamedSource[];
  readonly isWanted: (
    asset: Pick<Source, 'kind' | 'className'> & { readonly id?: number },
  ) => boolean;
}

/** What some options choose of a movie. Scripts take time to list, so they are left out unless wanted. */
export const choiceOf = (
  options: ExtractOptions<AnyAssetKind> | undefined,
  library: Library,
  listsScripts = options?.kinds?.includes('script'),
): Choice => {
  const kinds = options?.kinds ?? ASSET_KINDS;
  const ids = options?.select && selectedIds(options.select, library);
  const isNamed = (className: string): boolean =>
    !!options?.select?.some((name) => typeof name === 'string' && fitsPattern(name, className));
  const isWanted: Choice['isWanted'] = ({ kind, id, className }) =>
    kinds.includes(kind) &&
    (!ids ||
      kind === 'translation' ||
      (className === undefined ? id !== undefined && ids.has(id) : isNamed(className)));
  return { sources: namedSources(library, ids, listsScripts), isWanted };
};

/** Converts a source, within the budget. */
export const fileOf = (source: NamedSource, { budget }: Library): Outcome<AssetFile> =>
  pipe(
    budget.spend(0),
    E.flatMap(() => attempt('an asset', source.convert)),
    E.tap(({ data }) => budget.spend(data.length)),
    E.bimap(under(source.path), ({ extension, ...content }) => ({
      name: fileName(source.key, [...source.names, source.ownName ?? ''], extension),
      ...content,
    })),
  );

/** Converts a source, and says what it is. */
export const assetOf = (source: NamedSource, library: Library): Asset<AnyAssetKind> => {
  const { kind, id, names, path } = source;
  return { kind, id, names, path, file: fileOf(source, library) };
};

/**
 * Every asset of a movie, each with a file in a standard format or the reason why it has none.
 *
 * An asset is converted when the iteration reaches it, so only one need be in memory. Iterating again
 * gives the same assets.
 */
export function extractAssets(options?: ExtractOptions): (movie: Movie<Typed>) => Iterable<Asset>;
/** The same with extra kinds, which the assets' type then has too. */
export function extractAssets<Kind extends AssetKind | ExtraAssetKind>(
  options?: ExtractOptions<Kind>,
): (movie: Movie<Typed>) => Iterable<Asset<AssetKind | Kind>>;
/** The first form again: `ReturnType`, `Parameters` and `flow` see only the last. */
export function extractAssets(options?: ExtractOptions): (movie: Movie<Typed>) => Iterable<Asset>;
export function extractAssets(
  options?: ExtractOptions<AnyAssetKind>,
): (movie: Movie<Typed>) => Iterable<Asset<AnyAssetKind>> {
  return (movie) => ({
    *[Symbol.iterator]() {
      const library = libraryOf(movie, options);
      const { sources, isWanted } = choiceOf(options, library);
      for (const source of sources.filter(isWanted)) yield assetOf(source, library);
    },
  });
}
