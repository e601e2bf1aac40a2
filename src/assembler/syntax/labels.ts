import { excerpt, failAt, nearest, type Place } from './errors.js';
import type { Reader } from './reader.js';

/** Takes `name:`, if that comes next. */
export const eatLabel = (reader: Reader): string | undefined =>
  /^[-+\d]/.test(reader.peekWord()) ? undefined : reader.wordBefore(':');

/** Refuses a name that is defined a second time. */
export const failAsTwice = (place: Place, what: string, name: string): never =>
  failAt(
    place,
    `a new name for the ${what}`,
    excerpt(name),
    `the ${what} ${excerpt(name)} is defined twice`,
  );

/** Refuses a name that is used on a line and defined nowhere. The error points at it, and offers the nearest. */
export const failAsUnknown = (
  line: Place,
  what: string,
  name: string,
  known: Iterable<string>,
): never => {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = line.at;
  const words = rest.exec(line.source.text)![0].matchAll(/[^\s,;[\]()=]+/g);
  const at = line.at + (Array.from(words).findLast(([word]) => word === name)?.index ?? 0);
  const cause = `there is no ${what} ${excerpt(name)}${nearest(name, known)}`;
  return failAt({ ...line, at }, `the name of a ${what}`, excerpt(name), cause, 'missing');
};
