import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { CodecError, ErrorKind } from '../../combinators/index.js';
import { guarded, quote, suggestion } from '../../combinators/internal.js';
import { Refused } from '../../movie/edit/errors.js';

/** Some text, and what to call it in errors. */
export interface TextFile {
  readonly text: string;
  readonly file?: string;
}

/** Why a text was not assembled. Its message starts with the place, as a compiler's does. */
export interface TextError extends CodecError {
  /** The name that the text was given with. */
  readonly file?: string;
  /** From 1. Absent if the fault is not in the text. */
  readonly line?: number;
  /** In characters, from 1. */
  readonly column?: number;
}

/** A place in a text. */
export interface Place {
  readonly source: TextFile;
  /** In UTF-16 units. */
  readonly at: number;
}

const lineAndColumn = ({ source: { text }, at }: Place): readonly [number, number] => {
  const lines = text
    .slice(0, at)
    .replace(/^\ufeff/, '')
    .split(/\r\n?|\n/);
  return [lines.length, [...lines.at(-1)!].length + 1];
};

/** Ends the assembling with an error at a place. */
export const failAt = (
  place: Place,
  expected: string,
  found: string,
  cause: string = `expected ${expected}, found ${found}`,
  kind: ErrorKind = 'invalid',
): never => {
  const [{ file }, [line, column]] = [place.source, lineAndColumn(place)];
  const message = `${file === undefined ? '' : `${file}:`}${line}:${column}: ${cause}`;
  const where = { ...(file !== undefined && { file }), line, column };
  const error: TextError = { kind, path: [], offset: place.at, expected, found, message, ...where };
  throw new Refused(error);
};

/** Ends the assembling with an encoder's error, at the place that wrote the value. */
export const failWith = (
  place: Place,
  { expected, found, message, kind, path }: CodecError,
): never => {
  const cause = path.length === 0 ? message : message.slice(message.indexOf(': ') + 2);
  return failAt(place, expected, found, cause, kind);
};

/** Runs some work. Whatever it throws, the result is an `Either`. */
export const catching = <A>(work: () => A): Either<TextError, A> => {
  const outcome = guarded((): Either<TextError, A> => {
    try {
      return right(work());
    } catch (thrown) {
      if (thrown instanceof Refused) return left(thrown.error);
      throw thrown;
    }
  });
  return outcome._tag === 'Left' ? outcome : outcome.right;
};

/** Comparing two words takes time by the square of their length. */
const LONGEST_COMPARED = 64;

/** The end of a message that offers the name likely to be meant; empty if none is near. */
export const nearest = (word: string, names: Iterable<string>): string =>
  word === '' || word.length > LONGEST_COMPARED ? '' : suggestion(word, names);

/** Some of the text for a message, cut short if it is long. */
export const excerpt = (text: string): string =>
  quote(text.length > LONGEST_COMPARED ? `${text.slice(0, LONGEST_COMPARED)}...` : text);
