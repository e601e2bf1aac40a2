import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Typed } from '../../combinators/index.js';
import type { Movie } from '../../movie/model.js';
import { fileName } from './file-names.js';
import { libraryOf, type Library } from './library.js';
import type { Asset, AssetFile, AssetKind, AssetOptions } from './model.js';
import { attempt, under, type Outcome } from './outcome.js';
import { sourcesOf, type Source } from './sources.js';

/** Options for `extractAssets`. */
export interface ExtractOptions extends AssetOptions {
  /** The kinds to extract; all by default. It changes no file's name. */
  readonly kinds?: readonly AssetKind[];
}

/** A source with what its file is named after. */
export interface NamedSource extends Source {
  readonly key: string;
  readonly names: readonly string[];
}

/** Every source of a movie. A later definition of an id has no names, as the player ignores it. */
export const namedSources = (library: Library): readonly NamedSource[] => {
  const uses = new Map<string, number>();
  return sourcesOf(library).map((source) => {
    // An id built by hand may be anything, and a key must start with a digit.
    const id = source.id >>> 0;
    const stem = source.part ? `${id}-${source.part}` : String(id);
    const use = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, use);
    if (use > 1) return { ...source, key: `${stem}-${use}`, names: [] };
    return { ...source, key: stem, names: [...(library.names.get(source.id) ?? [])] };
  });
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

/**
 * Every asset of a movie, each with a file in a standard format or the reason why it has none.
 *
 * An asset is converted when the iteration reaches it, so only one need be in memory. Iterating again
 * gives the same assets.
 */
export const extractAssets =
  (options?: ExtractOptions) =>
  (movie: Movie<Typed>): Iterable<Asset> => ({
    *[Symbol.iterator]() {
      const library = libraryOf(movie, options);
      for (const source of namedSources(library)) {
        const { kind, id, names, path } = source;
        if (options?.kinds && !options.kinds.includes(kind)) continue;
        yield { kind, id, names, path, file: fileOf(source, library) };
      }
    },
  });
