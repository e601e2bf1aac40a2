import type { Codec, Compiler, Read } from '../model/codec.js';
import { integers, parts, type Description } from '../model/description.js';
import { badDescription } from '../model/failure.js';
import { property } from '../model/values.js';

/** Joins the choices of a codec's parts into one, and takes it apart again. */
export interface Choices<K extends string> {
  readonly description: Description | undefined;
  join(choices: Readonly<Record<K, unknown>>): unknown;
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
  declared === actual ? undefined : { declared, actual };

/** The number to store: a wrong one is kept only while the true one is what it was. */
export const toDeclare = (choice: unknown, actual: number): number => {
  const declared = property(choice, 'declared');
  return typeof declared === 'number' && property(choice, 'actual') === actual ? declared : actual;
};

/** A reader for a place that has no record to keep a choice in: it refuses what it would lose. */
export const choiceless = <A>(compiler: Compiler, codec: Codec<A>): Read<A> => {
  const read = compiler.read(codec);
  if (codec.choice === undefined) return read;
  return (reader) => {
    const value = read(reader);
    if (reader.takeChoice() === undefined) return value;
    throw reader.fail(
      'invalid',
      'the default encoding',
      'an unusual one, which only a field of a struct can remember',
    );
  };
};

/** Checks that a codec which stands on its own refers to no field outside it. */
export const closed = <A>(codec: Codec<A>): Codec<A> => {
  const [name] = codec.uses;
  if (name !== undefined) throw badDescription(`an earlier field named ${name}`, 'none');
  return codec;
};
