import { isLeft } from 'fp-ts/lib/Either.js';
import type { Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import { breakAnywhere } from './choose.js';
import { layoutOf } from './layout.js';
import { FAULT_KINDS, type BrokenFile, type FaultKind } from './model.js';

/** Options for `drawFault`. */
export interface FaultOptions extends TagSetOption<Typed, Typed> {
  /** The kinds of fault to choose from; all by default. */
  readonly kinds?: readonly FaultKind[];
}

/**
 * A movie's file with one fault, which follows from the draws alone. It is a `DeadEnd` if the movie
 * has no place for any of the kinds, which cannot happen while `cutFile` is among them.
 */
export const drawFault = (
  movie: Movie<Typed>,
  draws: Draws,
  { tagSet, kinds = FAULT_KINDS }: FaultOptions = {},
): BrokenFile<Typed> => {
  const layout = layoutOf(movie, { tagSet });
  if (isLeft(layout)) throw new DeadEnd(layout.left.message);
  const placed = breakAnywhere(layout.right, kinds, (last) => draws.uniform(0, last));
  if (placed) return placed.broken;
  throw new DeadEnd(`The movie has no place for a fault of kind ${kinds.join(' or ')}.`);
};
