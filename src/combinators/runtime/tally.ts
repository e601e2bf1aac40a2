import { referencesOf, type Codec, type Reference } from '../model/codec.js';
import { dependency } from '../model/dependency.js';
import type { Length } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { badDescription } from '../model/failure.js';
import { once } from '../model/memoize.js';
import { leastFitting } from '../model/readings/range.js';
import { property } from '../model/values.js';
import { blanksOf, type Blank } from './blanks.js';
import { keepUnused, splitUnused } from './choices.js';
import { Cursor } from './cursor.js';
import type { Plan, User } from './fields.js';
import { natural } from './numbers.js';
import { Writer } from './writer.js';

/**
 * What later fields find in scope for a hidden number that only they can work out, being nested too
 * deep for the record to see: they report to it as they are read or written.
 */
export class Tally {
  /** What they came to; nothing if none was there. */
  actual: number | undefined = undefined;

  constructor(
    /** The number in the bytes. While writing it is a guess, if it is known at all. */
    readonly stored: number,
    /** For a width: the greatest that can be stored. */
    readonly most: number = Infinity,
  ) {}

  /** Reports a count or a length, and tells whether it agrees with any before it. */
  agrees(cursor: Cursor, actual: number): boolean {
    if (this.actual === undefined) cursor.note(this as Tally, 'actual', actual);
    return this.actual === actual;
  }

  /** Reports a need for at least so much. */
  needs(cursor: Cursor, need: number): void {
    if (need > (this.actual ?? 0)) cursor.note(this as Tally, 'actual', need);
  }
}

/** A tally while its number waits to be filled in. */
export class OpenTally extends Tally {
  constructor(
    readonly blank: Blank,
    readonly choice: unknown,
  ) {
    super(NaN);
  }
}

/** The number to store where nothing is measured. */
export const usualWhenUnused = (codec: Codec<number>): number =>
  leastFitting(codec.description, 0) ?? 0;

/** The plan of a count or a length that the fields which it measures report to. */
export const tallied = (codec: Codec<number>, role: 'count' | 'length', blame?: string): Plan => {
  const blanks = once(() => blanksOf(codec, role));
  return {
    blame,
    reader: (compiler) => {
      const read = compiler.part(compiler.read(codec), role);
      return (reader) => new Tally(natural(reader, read(reader), role));
    },
    settle: (tally, _record, _scope, form) => {
      const { actual, stored } = tally as Tally;
      return actual === undefined ? keepUnused(stored, usualWhenUnused(codec), form) : form;
    },
    writer: () => (writer, _, choice) =>
      new OpenTally(blanks().leave(writer, splitUnused(choice)[1]), choice),
    finish: (writer, tally) => {
      const { blank, actual, choice } = tally as OpenTally;
      const [unused = usualWhenUnused(codec), form] = splitUnused(choice);
      blanks().fill(writer, blank, actual ?? natural(writer, unused, role), form);
    },
  };
};

/** A length that is fixed, held by an earlier field or computed. */
export interface Size {
  readonly uses: readonly Reference[];
  /** The length if it is fixed. It throws the fault of one that is no length. */
  fixed(): number | undefined;
  of(cursor: Cursor): number;
  /** The length that something of `actual` length ought to have. */
  expected(writer: Writer, actual: number): number;
}

/** A length, whichever way it was given, checked to be one. */
export const sizeFrom = (length: Length): Size => {
  const source = typeof length === 'number' ? undefined : dependency<unknown>(length);
  const found = (cursor: Cursor): unknown => (source ? source.get(cursor.scope) : length);
  const checked = (cursor: Cursor, size: unknown): number => {
    if (Number.isInteger(size) && (size as number) >= 0) return size as number;
    throw cursor.fail('invalid', 'a length', summarize(size));
  };
  return {
    uses: referencesOf(length, 'length'),
    fixed: () => {
      if (typeof length === 'string' || typeof property(length, 'get') === 'function') return;
      if (Number.isInteger(length) && (length as number) >= 0) return length as number;
      throw badDescription('a length', summarize(length));
    },
    of: (cursor) => {
      const size = found(cursor);
      if (!(size instanceof Tally)) return checked(cursor, size);
      size.agrees(cursor, size.stored);
      return size.stored;
    },
    expected: (writer, actual) => {
      const size = found(writer);
      if (!(size instanceof Tally)) return checked(writer, size);
      size.agrees(writer, actual);
      return size.actual!;
    },
  };
};

/** Checks that nothing needs the value of a tallied number, which is not known until they are written. */
export const checkOnlyUsedAs = (
  as: 'length' | 'width',
  key: string,
  users: readonly User[],
): void => {
  const other = users.find(({ references }) => references.some((reference) => reference.as !== as));
  if (!other) return;
  throw badDescription(
    `${key} to be used only as a ${as}, since what it measures is nested`,
    `another use in ${other.field.key}`,
    `make ${key} a plain number, or a \`derived\` one`,
  );
};
