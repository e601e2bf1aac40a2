// Descriptions are generated as source text, so that a failing one can be read and pasted into a test.
// `c` is the combinators, and `h` the helpers of build.ts.

/** What a description may refer to at one place, and how much deeper it may go. */
export const START = {
  depth: 4,
  /** Nothing follows it in its region. */
  last: true,
  numbers: [],
  conditions: [],
  counts: [],
  widths: [],
  running: false,
};

/** Takes one of some `[weight, make]` options. It shrinks towards the first. */
export const pick = (draws, options) =>
  draws.weighted(
    options,
    options.map(([weight]) => Number(weight)),
  )[1]();

/** The place inside a combinator. */
export const inside = (place, changes = {}) => ({ ...place, depth: place.depth - 1, ...changes });

/** The place inside a codec that can see no outer field. */
export const detached = (place, changes = {}) =>
  inside(place, { numbers: [], conditions: [], counts: [], widths: [], ...changes });

/** An options argument with some of the given entries, or no argument. */
export const someOptions = (draws, ...entries) => {
  const chosen = entries.filter((entry) => draws.at(entry).chance(0.3));
  return chosen.length > 0 ? `, { ${chosen.join(', ')} }` : '';
};
