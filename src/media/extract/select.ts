import { graphOf, reach } from '../../movie/characters/references/graph.js';
import { oneOf, type Library } from './library.js';
import type { IdOrName } from './look-up.js';
import { symbolsOf, type MovieSymbol } from './symbols.js';

/** Whether a name fits a pattern of `*` and `?`. A regular expression could take exponential time. */
export const fitsPattern = (pattern: string, name: string): boolean => {
  const [signs, letters] = [[...pattern], [...name]];
  let [sign, letter, star, retry] = [0, 0, -1, 0];
  while (letter < letters.length) {
    if (signs[sign] === '*') [star, retry] = [sign++, letter];
    else if (signs[sign] === '?' || signs[sign] === letters[letter])
      [sign, letter] = [sign + 1, letter + 1];
    else if (star < 0) return false;
    else [sign, letter] = [star + 1, ++retry];
  }
  return signs.slice(sign).every((rest) => rest === '*');
};

/** The ids that an id, a name or a pattern stands for. */
export const idsFor = (selector: IdOrName, symbols: readonly MovieSymbol[]): readonly number[] =>
  typeof selector === 'number'
    ? [selector]
    : symbols.filter(({ name }) => fitsPattern(selector, name)).map(({ id }) => id);

const isContainer = oneOf('DefineSprite', 'DefineButton', 'DefineButton2');

/** The ids that are selected, with all that the sprites and buttons among them use. */
export const selectedIds = (select: readonly IdOrName[], library: Library): ReadonlySet<number> => {
  const symbols = symbolsOf(library);
  const ids = new Set(select.flatMap((selector) => idsFor(selector, symbols)));
  const containers = library.nodes.flatMap(({ record }) =>
    isContainer(record) && ids.has(record.id) ? record.id : [],
  );
  if (containers.length === 0) return ids;
  return new Set([...ids, ...reach(graphOf(library.catalog, library.movie), containers).ids]);
};
