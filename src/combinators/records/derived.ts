import type { Codec } from '../model/codec.js';
import type { Context } from '../model/dependency.js';
import { integers, parts } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { NOTHING } from '../model/extent.js';
import type { Scope } from '../model/scope.js';
import { property, sameValue, type Plain } from '../model/values.js';
import { choiceless, choicesOf, discrepancy, misdeclared, toDeclare } from '../runtime/choices.js';
import { asCodec, writerOf } from '../runtime/define.js';
import { hidden, type Hidden } from '../runtime/fields.js';
import { storedBy } from './hidden-values.js';

/**
 * A field that the encoder works out from its record. A file that stores something else has that
 * kept in `wire`, and written again while `allows` says that it fits the record, or else while the
 * record still gives what it gave when it was read.
 */
export const derived = <R, A>(
  codec: Codec<A>,
  derive: (record: R) => A,
  allows: (stored: A, record: R) => boolean,
): Hidden => {
  codec = asCodec(codec);
  const { description } = codec;
  const wrong = parts({ declared: description, actual: description });
  const isWrong = (choice: unknown): choice is Plain => property(choice, 'declared') !== undefined;
  const valueIn = (record: Plain, _: Scope, choice: unknown): unknown => {
    const usual = derive(record as R);
    if (isWrong(choice)) return sameValue(choice.actual, usual) ? choice.declared : usual;
    return choice !== undefined && allows(choice as A, record as R) ? choice : usual;
  };
  return hidden({
    ...storedBy(codec, 'derived'),
    role: 'derived',
    layout: { kind: 'derived', stored: codec.layout, derive },
    choice: { kind: 'oneOf', options: [description, wrong] },
    plan: () => ({
      valueIn,
      reader: (compiler) => choiceless(compiler, codec),
      settle: (declared, record) => {
        const actual = derive(record as R);
        if (sameValue(declared, actual)) return undefined;
        return allows(declared as A, record as R) ? declared : { declared, actual };
      },
      writer: () => {
        const write = writerOf(codec);
        return (writer, record, choice) => {
          const stored = valueIn(record, writer.scope, choice);
          write(writer, stored, undefined);
          return stored;
        };
      },
    }),
  });
};

/**
 * A number that only restates something about its record, such as a total. A wrong one is kept in
 * `wire`, and written again only while the right one stays what it was. `measure` may look up contexts.
 */
export const declared = <R>(
  codec: Codec<number>,
  measure: (record: R, lookUp: <A>(context: Context<A>) => A) => number,
): Hidden => {
  codec = asCodec(codec);
  const actual = (record: Plain, scope: Scope): number =>
    measure(record as R, (context) => context.get(scope));
  return hidden({
    ...storedBy(codec, 'declared'),
    role: 'derived',
    choice: misdeclared(codec.description),
    plan: () => ({
      valueIn: (record, scope, choice) => toDeclare(choice, actual(record, scope)),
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
  codec = asCodec(codec);
  const choices = choicesOf({ stored: codec.description, form: codec.choice });
  const valueOf = (choice: unknown): unknown => {
    const stored = choices.pick(choice, 'stored');
    return stored === undefined ? usual : stored;
  };
  return hidden({
    ...storedBy(codec, 'reserved', usual),
    role: 'reserved',
    layout: { kind: 'reserved', stored: codec.layout, usual },
    choice: choices.description,
    plan: () => ({
      valueIn: (_record, _scope, choice) => valueOf(choice),
      reader: (compiler) => {
        const read = compiler.read(codec);
        return (reader) => {
          const value = read(reader);
          if (Object.is(value, usual) && reader.choice === undefined) return value;
          const stored = sameValue(value, usual) ? undefined : value;
          reader.choice = choices.join({ stored, form: reader.choice });
          return value;
        };
      },
      writer: () => {
        const write = writerOf(codec);
        return (writer, _, choice) => {
          const stored = valueOf(choice);
          write(writer, stored, choices.pick(choice, 'form'));
          return stored;
        };
      },
    }),
  });
}

/** A field that must hold one value, such as a signature. */
export const constant = <A>(codec: Codec<A>, value: NoInfer<A>): Hidden => {
  codec = asCodec(codec);
  return hidden({
    ...storedBy(codec, 'constant', value),
    role: 'constant',
    choice: codec.choice,
    plan: () => ({
      valueIn: () => value,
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
};

/** The bits up to the next byte boundary: zeros, or what `wire` keeps from the file. */
export const pad: Hidden = hidden({
  role: 'padding',
  layout: { kind: 'pad' },
  description: integers(0, 0x7f),
  choice: integers(1, 0x7f),
  serves: 'nothing',
  extent: () => NOTHING,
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
