import type { Arbitrary } from 'fast-check';
import type { Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import type { Given } from '../../movie/given.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import type { Tag } from '../../tags/model.js';
import { arbitraryMovie } from '../movie/arbitrary-movie.js';
import { BrokenFiles } from './arbitrary.js';
import { oneOfMovies, shrunkByValue } from './given-movies.js';
import { FAULT_KINDS, type BrokenFile, type FaultKind } from './model.js';

/** Options for `arbitraryBrokenFile`. */
export interface BrokenFileOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends TagSetOption<CustomTag, CustomAction> {
  /** The movies to break: a generator, or your own from `decodeMovie`. `arbitraryMovie` by default. */
  readonly from?:
    | Arbitrary<Movie<Tag<Given<CustomTag>, Given<CustomAction>>>>
    | readonly Movie<Tag<Given<CustomTag>, Given<CustomAction>>>[];
  /** The kinds of fault to choose from; all by default. */
  readonly kinds?: readonly FaultKind[];
}

const checkKinds = (kinds: readonly FaultKind[]): void => {
  if (kinds.length === 0) throw new Error('The option "kinds" needs at least one kind of fault.');
  for (const kind of kinds) {
    if (FAULT_KINDS.includes(kind)) continue;
    throw new Error(`${summarize(kind)} is not one of the faults ${FAULT_KINDS.join(', ')}.`);
  }
};

/**
 * Files with one labelled fault each, compressed after it was placed. The movie shrinks around the
 * fault, which stays. Like any of fast-check's generators, it throws if its options allow no value.
 */
export function arbitraryBrokenFile<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>(
  options?: BrokenFileOptions<CustomTag, CustomAction>,
): Arbitrary<BrokenFile<Tag<CustomTag, CustomAction>>>;
export function arbitraryBrokenFile({
  tagSet,
  from = arbitraryMovie({ tagSet }),
  kinds = FAULT_KINDS,
}: BrokenFileOptions<Typed, Typed> = {}): Arbitrary<BrokenFile<Typed>> {
  checkKinds(kinds);
  const movies = 'generate' in from ? from : shrunkByValue(oneOfMovies(from), { tagSet });
  return new BrokenFiles(movies, kinds, { tagSet });
}
