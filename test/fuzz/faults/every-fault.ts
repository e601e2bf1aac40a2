import type { Typed } from '../../../src/combinators/index.js';
import type { BrokenFile, FaultKind } from '../../../src/fuzz/faults/index.js';
import { layoutOf } from '../../../src/fuzz/faults/layout.js';
import { breakAt } from '../../../src/fuzz/faults/place.js';
import { sectionsOf } from '../../../src/fuzz/faults/sections.js';
import type { Movie, TagSetOption } from '../../../src/movie/model.js';
import { right } from '../../support/index.js';

/** Every broken file of some kinds that a movie has. */
export const everyFault = (
  movie: Movie<Typed>,
  kinds: readonly FaultKind[],
  options: TagSetOption<Typed, Typed> = {},
): BrokenFile<Typed>[] => {
  const layout = right(layoutOf(movie, options));
  return sectionsOf(layout).flatMap(({ rules, pieces }) =>
    rules
      .filter(({ kind }) => kinds.includes(kind))
      .flatMap((rule) =>
        pieces(rule.kind)
          .flatMap((piece) => piece().filter(rule.fits))
          .flatMap((site) => breakAt(layout, rule, site) ?? []),
      ),
  );
};
