import type { Dependency } from '../context/context.js';
import type { Codec, Compiler, Read, Role } from '../model/codec.js';
import {
  BOOLEAN,
  type Description,
  type FieldDescription,
  type Literal,
} from '../model/description.js';
import { badDescription } from '../model/failure.js';
import type { HiddenLayout } from '../model/layout.js';
import type { Plain } from '../model/values.js';
import type { Scope } from './cursor.js';
import type { Writer } from './writer.js';

/** A field that a record may lack; see `when` and `optional`. */
export interface Optional<A> {
  readonly presence: 'optional';
  /** Carries the type; never set. */
  readonly _A?: readonly [A];
  /** @internal A tail's codec reads and writes `undefined` too. */
  readonly codec: Codec<unknown>;
  /** @internal */
  readonly condition?: string | Dependency<unknown>;
  /** @internal */
  readonly tail?: boolean;
}

/** A field that a record always has, though the bytes may leave it out; see `when`. */
export interface Defaulted<A> {
  readonly presence: 'defaulted';
  /** Carries the type; never set. */
  readonly _A?: readonly [A];
  /** @internal */
  readonly codec: Codec<unknown>;
  /** @internal */
  readonly condition: string | Dependency<unknown>;
  /** @internal */
  readonly otherwise: Literal;
}

/**
 * A field that is in the bytes but not in the value, since the encoder works it out: a flag, a
 * width, a count, padding. Where a file departs from that, `wire` keeps it under the field's key.
 */
export interface Hidden {
  readonly presence: 'hidden';
  /** @internal */
  readonly role: Role;
  /** @internal The description of what is stored. */
  readonly description: Description;
  /** @internal */
  readonly choice?: Description | undefined;
  /** @internal */
  readonly uses?: readonly string[];
  /** @internal */
  readonly layout?: HiddenLayout | undefined;
  /** @internal */
  readonly condition?: string | Dependency<unknown>;
  /**
   * @internal Called once, with the field's key and all the fields of its record. A field without
   * one only names a choice that the codec around the record makes.
   */
  plan?(key: string, fields: readonly FieldDescription[]): Plan;
}

/** Anything that can stand in a `struct`. */
export type Field = Codec<unknown> | Optional<unknown> | Defaulted<unknown> | Hidden;

/** The fields of a record, in file order. */
export type Fields = Readonly<Record<string, Field>>;

/** @internal Writes a hidden field from its record, and returns what later fields see. */
export type WriteHidden = (writer: Writer, record: Plain, choice: unknown) => unknown;

/** @internal How one hidden field of one record is read and written. */
export interface Plan {
  reader(compiler: Compiler): Read;
  writer(): WriteHidden;
  /** Gives the field's choice once the whole record is read. */
  readonly settle?: (stored: unknown, record: Plain, scope: Scope) => unknown;
  /** The field to name in an error, when this one only measures it. */
  readonly blame?: string | undefined;
}

/** @internal Completes the definition of a hidden field. */
export const hidden = (definition: Omit<Hidden, 'presence'>): Hidden => ({
  presence: 'hidden',
  ...definition,
});

/** @internal A key like `wanted` that some fields do not use, for a field added beside them. */
export const freeKey = (fields: Fields, wanted: string): string =>
  wanted in fields ? freeKey(fields, `${wanted}_`) : wanted;

/** @internal Puts fields in front of others. A key that both use is an error in the description. */
export const prepend = (first: Fields, fields: Fields): Fields => {
  const taken = Object.keys(first).find((key) => key in fields);
  if (taken === undefined) return { ...first, ...fields };
  const plan = (): never => {
    throw badDescription('a field name that is free to use', taken);
  };
  return {
    ...fields,
    ...first,
    [freeKey(fields, taken)]: hidden({ role: 'derived', description: BOOLEAN, plan }),
  };
};
