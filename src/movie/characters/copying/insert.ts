import type { Typed } from '../../../combinators/index.js';
import { counted } from '../../../combinators/internal.js';
import { refusal, refuse } from '../../edit/errors.js';
import type { Movie } from '../../model.js';
import { scaleformOpening } from '../../walk/annotations.js';
import type { Catalog } from '../../walk/catalog.js';
import { MAX_ID, mapIds } from '../../walk/ids.js';
import { rewriteTags } from '../../walk/tags.js';
import { freeIds } from '../queries.js';
import type { Graph } from '../references/graph.js';

/** The tags that open a movie, after which the copies go. */
const PREAMBLE = [
  'FileAttributes',
  'Metadata',
  'SetBackgroundColor',
  'Protect',
  'EnableDebugger',
  'EnableDebugger2',
  'EnableTelemetry',
  'DebugID',
  'ScriptLimits',
  'ProductInfo',
  'DefineSceneAndFrameLabelData',
];

/** Whether a tag says something of a whole movie, and so belongs at its start. */
export const isPreamble = ({ type }: Typed): boolean => PREAMBLE.includes(type);

/** An index of -1, from a search that found nothing, is the end. */
const withTagsAt = <M extends Movie<Typed>>(movie: M, index: number, tags: readonly Typed[]): M => {
  const at = index < 0 ? movie.tags.length : index;
  return { ...movie, tags: [...movie.tags.slice(0, at), ...tags, ...movie.tags.slice(at)] };
};

/** Puts tags at the start of a movie, behind those that must open it. */
export const withTagsAtStart = <M extends Movie<Typed>>(
  catalog: Catalog,
  movie: M,
  tags: readonly Typed[],
): M => {
  // Scaleform puts tags of its own in front of FileAttributes.
  const attributes = movie.tags.findIndex(({ type }) => type === 'FileAttributes');
  const opening = movie.scaleform ? Math.max(attributes, scaleformOpening(catalog, movie) - 1) : -1;
  const body = movie.tags.findIndex((tag, index) => index > opening && !isPreamble(tag));
  return withTagsAt(movie, body, tags);
};

/** Puts tags at the end of a movie's first frame. */
export const withTagsEndingFirstFrame = <M extends Movie<Typed>>(
  movie: M,
  tags: readonly Typed[],
): M =>
  withTagsAt(
    movie,
    movie.tags.findIndex(({ type }) => type === 'ShowFrame'),
    tags,
  );

/** The tags at the top of a graph. */
export const tagsOf = ({ units }: Graph): readonly Typed[] => units.map(({ tag }) => tag);

/** Tags under new ids, and the new id of each old one. */
export interface Renumbered {
  readonly tags: readonly Typed[];
  readonly ids: ReadonlyMap<number, number>;
}

/** Gives copies ids that are free in the target, except where `settled` has one for them. */
export const renumbered = (
  copies: Graph,
  target: Graph,
  settled: ReadonlyMap<number, number> = new Map(),
): Renumbered => {
  const ids = new Map(settled);
  const free = freeIds(target.catalog, { tags: tagsOf(target) });
  const newId = (old: number): number => {
    const id = ids.get(old) ?? free.next().value;
    if (id === undefined) {
      const needed = Math.max(copies.definitions.size, ids.size + 1) - settled.size;
      const found = String(ids.size - settled.size);
      return refuse(refusal('range', [], counted(needed, 'free id'), found));
    }
    ids.set(old, id);
    return id;
  };
  for (const old of copies.definitions.keys()) newId(old);
  // An undefined id is renumbered too, or it might refer to a character of the target. 65535 means
  // "no bitmap" and stays, unless one of the movies defines it.
  const hasMaxId = copies.definitions.has(MAX_ID) || target.definitions.has(MAX_ID);
  const change = (old: number): number => (old === MAX_ID && !hasMaxId ? old : newId(old));
  const { tags } = rewriteTags(copies.catalog, { tags: tagsOf(copies) }, (tag) =>
    mapIds(copies.catalog, tag, change, hasMaxId),
  );
  return { tags, ids };
};
