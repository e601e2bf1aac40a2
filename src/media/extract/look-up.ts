import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Path, Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { definitionOf } from '../../movie/characters/queries.js';
import { namesIn } from '../../movie/characters/references/names.js';
import { noCharacter } from '../../movie/edit/errors.js';
import type { Movie } from '../../movie/model.js';
import { asStandard, type Catalog } from '../../movie/walk/catalog.js';
import { tagNodes } from '../../movie/walk/tags.js';
import { pathOf } from '../../movie/walk/tree.js';
import { failure, under, type Outcome } from './outcome.js';

/** A character's id, its export name, or the name of its class. */
export type IdOrName = number | string;

/** A tag and its place. */
export interface Found<T> {
  readonly tag: T;
  readonly path: Path;
}

/** The id that a key stands for. An export name wins over a class name. */
export const idOf = (key: IdOrName, movie: Movie<Typed>, catalog: Catalog): Outcome<number> => {
  if (typeof key === 'number') return E.right(key);
  const { exports, classes } = namesIn(catalog, tagNodes(catalog, movie));
  const id = exports.get(key) ?? classes.get(key);
  if (id !== undefined) return E.right(id);
  const cause = `no character has the export or class name ${summarize(key)}`;
  return failure('missing', `a character named ${summarize(key)}`, 'none', cause);
};

/** The definition of a character, which must be of the `expected` kind. */
export const lookUp = <T extends Typed>(
  key: IdOrName,
  isExpected: (tag: Typed) => tag is T,
  expected: string,
  movie: Movie<Typed>,
  catalog: Catalog,
): Outcome<Found<T>> =>
  E.flatMap(idOf(key, movie, catalog), (id) => {
    const node = definitionOf(catalog, tagNodes(catalog, movie), id);
    if (node === undefined) return E.left(noCharacter(id));
    const [tag, path] = [node.record, pathOf(node)];
    const standard = asStandard(catalog, tag);
    if (standard && isExpected(tag)) return E.right({ tag, path });
    const found = standard ? `a ${tag.type}` : `the custom tag ${tag.type}`;
    return pipe(failure('invalid', expected, found), E.mapLeft(under(path)));
  });
