// A script is loose if it depends on byte positions: it has a jump that is a number, or it is bytes
// that are no list.

import { left, map, right, type Either } from 'fp-ts/lib/Either.js';
import type { Action } from '../../actions/model.js';
import { encode, provide, type CodecError, type Typed } from '../../combinators/index.js';
import { once } from '../../combinators/internal.js';
import { encodingField, encodingOf, fileCodec, inMovie } from '../body.js';
import { refusal } from '../edit/errors.js';
import type { RecordOptions } from '../inspect/context.js';
import type { EncodeOptions, Movie } from '../model.js';
import { catalogOf, type Catalog } from '../walk/catalog.js';
import { bodiesOf, jumpTargets, listed, scriptsIn, scriptsOf } from '../walk/scripts.js';
import { rewriteTags, type WalkOptions } from '../walk/tags.js';
import { nodesOf, type Node } from '../walk/tree.js';
import { DISTURBED, looseScriptObserver, type LooseScript } from './guard.js';
import { withinReach } from './reach.js';
import { codeOf, recoverScript } from './recovery/index.js';

type Options = EncodeOptions<Typed, Typed> | undefined;

/** Whether a script needs recovering before an edit can follow its jumps. */
export const isLoose = (catalog: Catalog, movie: Movie<Typed>, script: unknown): boolean => {
  const actions = listed(catalog, movie, script);
  if (actions === undefined) return script !== undefined;
  let found = false;
  const note = (target: unknown): unknown => ((found ||= typeof target === 'number'), target);
  return nodesOf(bodiesOf(catalog), actions, []).some(({ record }) => {
    const description = catalog.actions.get(record.type)?.description;
    if (description) jumpTargets(description, record, note);
    return found;
  });
};

/** Whether one of some tags of a movie has a loose script. */
export const hasLooseScript = (
  catalog: Catalog,
  movie: Movie<Typed>,
  tags: readonly Node[],
): boolean =>
  tags.some(({ record }) =>
    scriptsIn(catalog, record).some(({ script }) => isLoose(catalog, movie, script)),
  );

/** Rewrites every script of a movie. */
export const rewriteScripts = <M extends Movie<Typed>>(
  catalog: Catalog,
  movie: M,
  change: (script: unknown) => unknown,
  options?: WalkOptions<Typed, Typed>,
): M => {
  const scripts = scriptsOf(catalog);
  return rewriteTags(catalog, movie, (tag) => scripts(tag, change), options);
};

/** The options with which to read or write one script of a movie. */
export const scriptOptions = (
  movie: Movie<Typed>,
  options: Options,
): RecordOptions<Typed, Typed> & { readonly version: number } => ({
  version: movie.version,
  tagSet: options?.tagSet,
  limits: options?.limits,
  ...encodingField(encodingOf(options) ?? encodingOf(movie)),
});

/** A loose script where it lies in its movie. */
export interface PlacedScript extends LooseScript {
  recover(): Either<CodecError, readonly Action[]>;
}

/** Encodes a movie to find where its loose scripts lie. A value that is there twice has two places. */
const placesIn = (
  movie: Movie<Typed>,
  options: Options,
): Either<CodecError, ReadonlyMap<unknown, PlacedScript[]>> => {
  const { jumpDigests } = movie;
  const context = scriptOptions(movie, options);
  const places = new Map<unknown, PlacedScript[]>();
  const known = new Set(Array.isArray(jumpDigests) ? jumpDigests : []);
  const observe = (body: Uint8Array, scripts: readonly LooseScript[]): void => {
    const code = codeOf(body, context);
    places.clear();
    for (const script of scripts.toReversed()) {
      const { value, start, length, digest } = script;
      const recover = once(() =>
        jumpDigests && digest !== undefined && !known.has(digest)
          ? left(refusal('invalid', [], 'jumps that land where they did', 'other code', DISTURBED))
          : map(withinReach<Action>(context))(recoverScript(code, start, start + length)),
      );
      (places.get(value) ?? places.set(value, []).get(value)!).push({ ...script, recover });
    }
  };
  const codec = provide(looseScriptObserver, observe, inMovie(context, fileCodec(options?.tagSet)));
  return map(() => places)(encode(codec, options)(movie));
};

/**
 * Makes the function that places the scripts of a movie, asked for in file order. It gives nothing
 * for one that is not loose, and a `Left` if the movie cannot be encoded, which it does only once.
 */
export const scriptPlacer = (
  movie: Movie<Typed>,
  options: Options,
): ((script: unknown) => Either<CodecError, PlacedScript> | undefined) => {
  const catalog = catalogOf(options, movie);
  const places = once(() => placesIn(movie, options));
  return (script) => {
    if (!isLoose(catalog, movie, script)) return undefined;
    const found = places();
    if (found._tag === 'Left') return found;
    const place = found.right.get(script)?.pop();
    return place && right(place);
  };
};

/** Makes the function that gives each script of a movie as a list: recovered, if it needs to and can be. */
export const scriptLister = (
  movie: Movie<Typed>,
  options: Options,
): ((script: unknown) => unknown) => {
  const [catalog, place] = [catalogOf(options, movie), scriptPlacer(movie, options)];
  return (script) => {
    const placed = place(script);
    const recovered = placed?._tag === 'Right' ? placed.right.recover() : undefined;
    return recovered?._tag === 'Right' ? recovered.right : listed(catalog, movie, script);
  };
};
