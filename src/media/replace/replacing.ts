import * as E from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { withValueAt } from '../../movie/edit/paths.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { catalogOf, type Catalog } from '../../movie/walk/catalog.js';
import { lookUp, type IdOrName } from '../extract/look-up.js';
import { failure, ofAnyMovie, type Outcome } from '../extract/outcome.js';

/** An edit that can fail. It keeps the movie's type, custom tags and all. */
export type Replacement = <M extends Movie<Typed>>(movie: M) => E.Either<CodecError, M>;

/** An importer makes a standard tag, which a set may have taken out or given another layout. */
export const inTagSet =
  ({ tags, custom }: Catalog) =>
  (tag: Typed): Outcome<Typed> =>
    tags.has(tag.type) && !custom.has(tag.type)
      ? E.right(tag)
      : failure('unsupported', `a tag set with the standard ${tag.type}`, 'one without it');

/** Puts a new tag in the place of a character's definition. */
export const replacing = <T extends Typed>(
  key: IdOrName,
  isExpected: (tag: Typed) => tag is T,
  expected: string,
  options: TagSetOption<Typed, Typed> | undefined,
  successor: (old: T) => Outcome<Typed>,
): Replacement =>
  ofAnyMovie(options, (movie) =>
    E.flatMap(
      lookUp(key, isExpected, expected, movie, catalogOf(options, movie)),
      ({ tag, path }) =>
        E.map((next: Typed) => withValueAt(movie, path, next))(
          E.flatMap(successor(tag), inTagSet(catalogOf(options, movie))),
        ),
    ),
  );
