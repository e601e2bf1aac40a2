// The names of classes and of the block's own functions, which may be used before they are defined.
import type { Place } from '../../syntax/errors.js';
import type { Reader } from '../../syntax/reader.js';
import { classIndex, classKey, functionIndex, type Draft } from '../link/draft.js';
import { readMultiname } from './names.js';

/** An index that the text states and that refers to nothing. It is set apart so that renumbering leaves it be. */
export const DANGLING = 2 ** 32;

/** Takes the name of a class. It gives the index of that name, and of the class. */
export const readClassName = (
  reader: Reader,
  draft: Draft,
): { readonly name: number; readonly index: number } => {
  const [place, name] = [reader.place, readMultiname(reader, draft.pools)];
  const ordinal = reader.eat('#') ? reader.integer(1) : 1;
  return { name, index: classNamed(name, ordinal, place, reader, draft) };
};

/** The index of the class whose name has just been read from `place` on. */
export const classNamed = (
  name: number,
  ordinal: number,
  place: Place,
  reader: Reader,
  draft: Draft,
): number =>
  classIndex(
    draft,
    classKey(name, ordinal),
    place.source.text
      .slice(place.at, reader.at)
      .replace(/;[^"]*$/, '')
      .trim(),
    place,
  );

/** Takes a reference to a class. */
export const readClass = (reader: Reader, draft: Draft): number =>
  reader.eat('##') ? DANGLING + reader.integer() : readClassName(reader, draft).index;

/** Takes a reference to one of the block's own functions, such as `@f1`. */
export const readFunction = (reader: Reader, draft: Draft): number => {
  const { place } = reader;
  if (reader.eat('#')) return DANGLING + reader.integer();
  if (!reader.eat('@')) reader.fail('the name of a function, such as @f1');
  return functionIndex(draft, reader.word('the name of a function'), place);
};
