import { referencesOf, type Codec, type Reference } from '../model/codec.js';
import type { Dependency } from '../model/dependency.js';
import {
  BOOLEAN,
  type Description,
  type FieldDescription,
  type Literal,
  type Role,
} from '../model/description.js';
import { NOTHING, type Extent } from '../model/extent.js';
import { badDescription } from '../model/failure.js';
import type { HiddenLayout, Layout } from '../model/layout.js';
import type { Scope } from '../model/scope.js';
import { property, type Plain } from '../model/values.js';
import { asCodec, extentOf, type Compiler, type Read } from './define.js';
import { Writer } from './writer.js';

/** A field that a record may lack; see `when` and `optional`. */
export interface Optional<A> {
  /** Tells it from the other kinds of field. */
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
  /** Tells it from the other kinds of field. */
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
  /** Tells it from the other kinds of field. */
  readonly presence: 'hidden';
  /** @internal */
  readonly role: Role;
  /** @internal The description of what is stored. */
  readonly description: Description;
  /** @internal */
  readonly choice?: Description | undefined;
  /** @internal */
  readonly uses?: readonly Reference[];
  /** @internal Checks the field. One without it takes no bits. */
  extent?(): Extent;
  /** @internal The only way in which later fields may refer to it, if it is no plain value. */
  readonly serves?: Reference['as'] | 'nothing';
  /** @internal */
  readonly layout?: HiddenLayout | undefined;
  /** @internal */
  readonly condition?: string | Dependency<unknown>;
  /**
   * @internal Called once, with the field's key, all the fields of its record and those that refer
   * to it. A field without one only names a choice that the codec around the record makes.
   */
  plan?(key: string, fields: readonly FieldDescription[], users: readonly User[]): Plan;
}

/** Anything that can stand in a `struct`. */
export type Field = Codec<unknown> | Optional<unknown> | Defaulted<unknown> | Hidden;

/** The fields of a record, in file order. */
export type Fields = Readonly<Record<string, Field>>;

/** @internal A later field of a record, with the ways in which it refers to an earlier one. */
export interface User {
  readonly field: FieldDescription;
  readonly layout: Layout | undefined;
  readonly references: readonly Reference[];
}

/** @internal Writes a hidden field from its record, and returns what later fields see. */
export type WriteHidden = (writer: Writer, record: Plain, choice: unknown) => unknown;

/** @internal How one hidden field of one record is read and written. */
export interface Plan {
  reader(compiler: Compiler): Read;
  writer(): WriteHidden;
  /** Gives the field's choice once the whole record is read. `form` is the one that reading it gave. */
  readonly settle?: (stored: unknown, record: Plain, scope: Scope, form: unknown) => unknown;
  /** Completes the field once the whole record is written, given what its writer returned. */
  readonly finish?: (writer: Writer, open: unknown) => void;
  /** What its writer will return, if the record alone tells. */
  readonly valueIn?: (record: Plain, scope: Scope, choice: unknown) => unknown;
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

/** @internal What was given as a field: itself, or a faulty codec if it is none. */
export const asField = (given: Field): Field =>
  ['optional', 'defaulted', 'hidden'].includes(property(given, 'presence') as string)
    ? given
    : asCodec(given as Codec<unknown>);

/** @internal The references of a field to earlier ones, its condition included. */
export const usesOf = (field: Field): readonly Reference[] => {
  if (field.presence === 'required') return field.uses;
  const own = field.presence === 'hidden' ? (field.uses ?? []) : field.codec.uses;
  return field.condition === undefined ? own : [...own, ...referencesOf(field.condition)];
};

/** @internal The extent of a field, while it is stored. */
export const extentOfField = (field: Field): Extent => {
  if (field.presence === 'hidden') return field.extent?.() ?? NOTHING;
  return extentOf(field.presence === 'required' ? field : field.codec);
};
