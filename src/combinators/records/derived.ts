import type { Context } from '../context/context.js';
import { writerOf, type Codec, type Role } from '../model/codec.js';
import { integers, type FieldDescription } from '../model/description.js';
import { summarize } from '../model/errors.js';
import type { HiddenLayout } from '../model/layout.js';
import { sameValue, type Plain } from '../model/values.js';
import { choiceless, choicesOf, discrepancy, misdeclared, toDeclare } from '../runtime/choices.js';
import type { Scope } from '../runtime/cursor.js';
import { hidden, type Hidden } from '../runtime/fields.js';

/** @internal How a stored value follows from its record. */
export interface Rule<A> {
  usual(record: Plain, scope: Scope): A;
  /** Whether another stored value would mean the same. */
  allows(preferred: unknown, usual: A, record: Plain): boolean;
  readonly blame?: string | undefined;
}

/** @internal A hidden field by a rule, which may look at the other fields of its record. */
export const ruled = <A>(
  role: Role,
  codec: Codec<A>,
  layout: HiddenLayout,
  ruleFor: (key: string, fields: readonly FieldDescription[]) => Rule<A>,
): Hidden =>
  hidden({
    role,
    layout,
    description: codec.description,
    choice: codec.description,
    uses: codec.uses,
    plan: (key, fields) => {
      const { usual, allows, blame } = ruleFor(key, fields);
      return {
        blame,
        reader: (compiler) => choiceless(compiler, codec),
        settle: (stored, record, scope) =>
          sameValue(stored, usual(record, scope)) ? undefined : stored,
        writer: () => {
          const write = writerOf(codec);
          return (writer, record, choice) => {
            const derived = usual(record, writer.scope);
            const stored =
              choice !== undefined && allows(choice, derived, record) ? choice : derived;
            write(writer, stored, undefined);
            return stored;
          };
        },
      };
    },
  });

/**
 * A field that the encoder works out from its record. A file that stores something else has that
 * kept in `wire`, and written again while `allows` says that it fits the record.
 */
export const derived = <R, A>(
  codec: Codec<A>,
  derive: (record: R) => A,
  allows: (stored: A, record: R) => boolean,
): Hidden =>
  ruled('derived', codec, { kind: 'derived', stored: codec.layout, derive }, () => ({
    usual: (record) => derive(record as R),
    allows: (preferred, _, record) => allows(preferred as A, record as R),
  }));

/**
 * A number that only restates something about its record, such as a total. A wrong one is kept in
 * `wire`, and written again only while the right one stays what it was. `measure` may look up contexts.
 */
export const declared = <R>(
  codec: Codec<number>,
  measure: (record: R, lookUp: <A>(context: Context<A>) => A) => number,
): Hidden => {
  const actual = (record: Plain, scope: Scope): number =>
    measure(record as R, (context) => context.get(scope));
  return hidden({
    role: 'derived',
    description: codec.description,
    choice: misdeclared(codec.description),
    uses: codec.uses,
    plan: () => ({
      reader: (compiler) => choiceless(compiler, codec),
      settle: (stored, record, scope) => discrepancy(stored as number, actual(record, scope)),
      writer: () => (writer, record, choice) => {
        const stored = toDeclare(choice, actual(record, writer.scope));
        writerOf(codec)(writer, stored, undefined);
        return stored;
      },
    }),
  });
};

/** A field with no meaning, written as `usual`. Anything else in a file is kept in `wire`. */
export function reserved(codec: Codec<number>): Hidden;
export function reserved<A>(codec: Codec<A>, usual: A): Hidden;
export function reserved(codec: Codec<unknown>, usual: unknown = 0): Hidden {
  const choices = choicesOf({ stored: codec.description, form: codec.choice });
  return hidden({
    role: 'reserved',
    layout: { kind: 'reserved', stored: codec.layout, usual },
    description: codec.description,
    choice: choices.description,
    uses: codec.uses,
    plan: () => ({
      reader: (compiler) => {
        const read = compiler.read(codec);
        return (reader) => {
          const value = read(reader);
          if (value === usual && reader.choice === undefined) return value;
          const stored = sameValue(value, usual) ? undefined : value;
          reader.choice = choices.join({ stored, form: reader.choice });
          return value;
        };
      },
      writer: () => {
        const write = writerOf(codec);
        return (writer, _, choice) => {
          const stored = choices.pick(choice, 'stored') ?? usual;
          write(writer, stored, choices.pick(choice, 'form'));
          return stored;
        };
      },
    }),
  });
}

/** A field that must hold one value, such as a signature. */
export const constant = <A>(codec: Codec<A>, value: NoInfer<A>): Hidden =>
  hidden({
    role: 'constant',
    description: codec.description,
    choice: codec.choice,
    uses: codec.uses,
    plan: () => ({
      reader: (compiler) => {
        const read = compiler.read(codec);
        return (reader) => {
          const found = read(reader);
          if (!sameValue(found, value)) throw reader.refuse(summarize(value), found);
          return found;
        };
      },
      writer: () => (writer, _, choice) => {
        writerOf(codec)(writer, value, choice);
        return value;
      },
    }),
  });

/** The bits up to the next byte boundary: zeros, or what `wire` keeps from the file. */
export const pad: Hidden = hidden({
  role: 'padding',
  layout: { kind: 'pad' },
  description: integers(0, 0x7f),
  choice: integers(1, 0x7f),
  plan: () => ({
    reader: () => (reader) => {
      const padding = reader.bit === 0 ? 0 : reader.bits(8 - reader.bit);
      if (padding !== 0) reader.choice = padding;
      return padding;
    },
    writer: () => (writer, _, choice) => {
      if (writer.bit !== 0) writer.bits(8 - writer.bit, typeof choice === 'number' ? choice : 0);
    },
  }),
});
