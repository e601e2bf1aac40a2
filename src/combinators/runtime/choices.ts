import type { Codec } from '../model/codec.js';
import { integers, parts, type Description } from '../model/description.js';
import { unmet } from '../model/extent.js';
import { badDescription } from '../model/failure.js';
import { property } from '../model/values.js';
import { asCodec, extentOf, wrap, type Compiler, type Read } from './define.js';
import { Reader } from './reader.js';

/** Joins the choices of a codec's parts into one, and takes it apart again. */
export interface Choices<K extends string> {
  readonly description: Description | undefined;
  join(choices: Readonly<Partial<Record<K, unknown>>>): unknown;
  pick(choice: unknown, key: K): unknown;
}

/** Where only one part can have a choice it stands bare, which keeps `wire` short. */
export const choicesOf = <K extends string>(
  descriptions: Readonly<Record<K, Description | undefined>>,
): Choices<K> => {
  const possible = Object.entries(descriptions).filter(
    (entry): entry is [K, Description] => !!entry[1],
  );
  if (possible.length <= 1) {
    const [only, description] = possible[0] ?? [];
    return {
      description,
      join: (choices) => (only === undefined ? undefined : choices[only]),
      pick: (choice, key) => (key === only ? choice : undefined),
    };
  }
  return {
    description: parts(Object.fromEntries(possible)),
    join: (choices) => {
      let joined: Record<string, unknown> | undefined;
      for (const [key] of possible)
        if (choices[key] !== undefined) (joined ??= {})[key] = choices[key];
      return joined;
    },
    pick: property,
  };
};

/** The description of the choice for a stored number that was not the true one. */
export const misdeclared = (stored: Description): Description =>
  parts({ declared: stored, actual: integers(0, Number.MAX_SAFE_INTEGER) });

/** The choice for a stored number, if it is not the true one. */
export const discrepancy = (declared: number, actual: number): unknown =>
  Object.is(declared, actual) ? undefined : { declared, actual };

/** The number to store: a wrong one is kept only while the true one is what it was. */
export const toDeclare = (choice: unknown, actual: number): number => {
  const declared = property(choice, 'declared');
  return typeof declared === 'number' && property(choice, 'actual') === actual ? declared : actual;
};

/**
 * The choice of a number that measures later fields: its own `form`, or, where none of those fields
 * was there to measure, `{ unused, form }` with the number that the file had.
 */
export const unusedOr = ({ description, choice }: Codec<number>): Description => {
  const unused = parts({ unused: description, ...(choice && { form: choice }) });
  return choice ? { kind: 'oneOf', options: [choice, unused] } : unused;
};

/** The two parts of such a choice. */
export const splitUnused = (choice: unknown): readonly [unused: unknown, form: unknown] => {
  const unused = property(choice, 'unused');
  return unused === undefined ? [undefined, choice] : [unused, property(choice, 'form')];
};

/** Such a choice, for a number that measured nothing. */
export const keepUnused = (unused: number, usual: number, form: unknown): unknown =>
  unused === usual ? form : { unused, ...(form !== undefined && { form }) };

/** Refuses what has just been read if it came with a choice, for which there is no place. */
export const refuseChoice = (reader: Reader): void => {
  if (reader.takeChoice() === undefined) return;
  throw reader.fail(
    'invalid',
    'the default encoding',
    'an unusual one, which only a field of a struct can remember',
  );
};

/** A reader for a place that has no record to keep a choice in: it refuses what it would lose. */
export const choiceless = <A>(compiler: Compiler, codec: Codec<A>): Read<A> => {
  const read = compiler.read(codec);
  if (codec.choice === undefined) return read;
  return (reader) => {
    const value = read(reader);
    refuseChoice(reader);
    return value;
  };
};

/** The same as a codec, for a list that keeps no choices for its items. */
export const withoutChoice = <A>(codec: Codec<A>): Codec<A> =>
  codec.choice
    ? wrap(codec, { choice: undefined, reader: (compiler) => choiceless(compiler, codec) })
    : codec;

/** Checks a codec that can see no field outside itself. `where` says why it cannot. */
export const closed = <A>(given: Codec<A>, where?: string): Codec<A> => {
  const codec = asCodec(given);
  extentOf(codec);
  const [outer] = codec.uses;
  if (outer) throw badDescription(`an earlier field named ${outer.name}`, 'none', where);
  return codec;
};

/** Checks a codec that has nothing around it. */
export const standalone = <A>(given: Codec<A>, where?: string): Codec<A> => {
  const codec = closed(given, where);
  // Outside a `labelled`, a jump is its raw offset.
  const need = extentOf(codec).needs.find(({ by }) => by !== 'branch' && by !== 'position');
  if (need) throw unmet(need);
  return codec;
};
