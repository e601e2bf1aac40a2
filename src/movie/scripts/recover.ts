import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { once, property, summarize } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import { refusal } from '../edit/errors.js';
import type { Given } from '../given.js';
import type { EncodeOptions, Movie } from '../model.js';
import { onMovie } from '../unwrapped.js';
import { catalogOf } from '../walk/catalog.js';
import { scriptsIn } from '../walk/scripts.js';
import { rewriteTags, tagNodes } from '../walk/tags.js';
import { pathOf } from '../walk/tree.js';
import { hasLooseScript, rewriteScripts, scriptPlacer, type PlacedScript } from './loose.js';

type Options = EncodeOptions<Typed, Typed> | undefined;

/** SWF Encrypt keeps code in tags of this code, which players otherwise skip. */
const HIDDEN_CODE = 253;

const withoutDigests = <M extends Movie<Typed>>(movie: M): M => {
  const { jumpDigests, ...rest } = movie;
  return jumpDigests ? (rest as M) : movie;
};

/** `recoverScripts`, which may throw on a value that is no movie. */
export const recoverAll = <M extends Movie<Typed>>(
  movie: M,
  options: Options,
): Either<CodecError, M> => {
  if (!Array.isArray(movie?.tags)) return left(refusal('invalid', [], 'a movie', summarize(movie)));
  const [catalog, place] = [catalogOf(options, movie), scriptPlacer(movie, options)];
  const recovered = new Map<unknown, unknown[]>();
  for (const node of tagNodes(catalog, movie)) {
    for (const { script, path } of scriptsIn(catalog, node.record)) {
      const placed = place(script);
      if (!placed) continue;
      if (placed._tag === 'Left') return placed;
      const list = placed.right.recover();
      if (list._tag === 'Left') {
        const { kind, expected, found, message } = list.left;
        return left(refusal(kind, pathOf(node, path), expected, found, message));
      }
      recovered.set(script, [...(recovered.get(script) ?? []), list.right]);
    }
  }
  if (recovered.size === 0) return right(withoutDigests(movie));
  const plain = rewriteScripts(catalog, movie, (old) => recovered.get(old)?.shift() ?? old);
  const hidesCode = (tag: Typed): boolean =>
    tag.type === 'Unknown' && property(tag, 'code') === HIDDEN_CODE;
  return right(withoutDigests(rewriteTags(catalog, plain, (tag) => (hidesCode(tag) ? [] : tag))));
};

/**
 * Replaces each script that depends on byte positions, as obfuscated ones do, with a plain list that
 * does the same and has labels only. Code that can never run is dropped. Other scripts stay as they are.
 */
export const recoverScripts =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    options?: EncodeOptions<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>> =>
    onMovie(movie, () => recoverAll(movie, options));

/** The loose scripts of a movie, each at its index among all its scripts. */
const looseScriptsOf = (movie: Movie<Typed>, options: Options): (PlacedScript | undefined)[] => {
  const place = scriptPlacer(movie, options);
  const found: (PlacedScript | undefined)[] = [];
  rewriteScripts(catalogOf(options, movie), movie, (script) => {
    const placed = place(script);
    found.push(placed?._tag === 'Right' ? placed.right : undefined);
    return script;
  });
  return found;
};

/**
 * Repairs the jumps that an edit disturbed. Each script that depends on byte positions, and that
 * the edit did not change, is recovered from the movie as it was before. The edit must not have
 * added, removed or reordered scripts.
 */
export const keepingJumps = <M extends Movie<Typed>>(
  before: Movie<Typed>,
  after: M,
  options: Options,
  isLeftAlone: (old: unknown, now: unknown) => boolean,
): M => {
  const were = once(() => looseScriptsOf(before, options));
  let movie = after;
  // Recovering one script can disturb the next, so the second round takes all that are left.
  for (const takesAll of [false, true]) {
    const now = looseScriptsOf(movie, options);
    const moved = now.map((script, index) => script && script.digest !== were()[index]?.digest);
    if (!moved.includes(true)) break;
    let index = -1;
    movie = rewriteScripts(catalogOf(options, movie), movie, (script) => {
      const old = were()[++index];
      if (!old || !(takesAll || moved[index]) || !isLeftAlone(old.value, script)) return script;
      const list = old.recover();
      return list._tag === 'Right' ? list.right : script;
    });
  }
  const catalog = catalogOf(options, movie);
  return movie.jumpDigests && !hasLooseScript(catalog, movie, tagNodes(catalog, movie))
    ? withoutDigests(movie)
    : movie;
};
