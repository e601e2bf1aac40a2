import { define, wrap, writerOf, type Codec } from '../model/codec.js';
import {
  BOOLEAN,
  integers,
  rangeOf,
  type Description,
  type Literal,
} from '../model/description.js';
import { summarize } from '../model/errors.js';
import { choiceless } from '../runtime/choices.js';
import { bitsFor } from '../runtime/numbers.js';
import { bit } from './bit-fields.js';
import { u8 } from './integers.js';

type Table<A> = Readonly<Record<number, A>>;

const tabled = <A extends Literal>(
  codec: Codec<number>,
  table: Table<A>,
  open: boolean,
): Codec<A | number> => {
  const entries = Object.entries(table).map(([code, value]) => [value, Number(code)] as const);
  const codes = new Map<unknown, number>(entries);
  const values = [...codes.keys()] as A[];
  const aliases = entries
    .filter(([value, code]) => codes.get(value) !== code)
    .map(([, code]) => code);
  const [min, max] = rangeOf(codec.description);
  const isReserved = (code: unknown): boolean => typeof code === 'number' && !(code in table);
  const others: Description | undefined =
    open && entries.length <= max - min
      ? {
          kind: 'refined',
          inner: codec.description,
          test: isReserved,
          expected: 'a number without a name',
        }
      : undefined;
  const expected = values.map(summarize).join(', ') + (others ? ' or a number without a name' : '');
  return define<A | number>({
    description: { kind: 'literal', values, ...(others && { others }) },
    choice: aliases.length > 0 ? { kind: 'literal', values: aliases } : undefined,
    uses: codec.uses,
    reader: (compiler) => {
      const read = choiceless(compiler, codec);
      return (reader) => {
        const code = read(reader);
        const value = table[code];
        if (value === undefined && !open)
          throw reader.refuse(`the code of one of ${expected}`, code);
        if (aliases.includes(code)) reader.choice = code;
        return value === undefined ? code : value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const usual = codes.get(value) ?? (others && isReserved(value) ? value : undefined);
        if (usual === undefined) throw writer.refuse(`one of ${expected}`, value);
        write(
          writer,
          typeof choice === 'number' && table[choice] === value ? choice : usual,
          undefined,
        );
      };
    },
  });
};

/**
 * Names for a number's values, given as a list or by code. A value without a name stays a number.
 * Of two codes with one name the greater is the default, and the other is kept in `wire`.
 */
export const enumeration = <const N extends string>(
  codec: Codec<number>,
  names: Table<N>,
): Codec<N | number> => tabled(codec, names, true);

/** A closed table of values, given as a list or by code. Any other code is an error. */
export const lookup = <const A extends Literal>(codec: Codec<number>, values: Table<A>): Codec<A> =>
  tabled(codec, values, false) as Codec<A>;

/**
 * The bits of a number that are set, as a list of names, lowest bit first. `names` starts at the
 * lowest bit; a bit without a name appears as its index.
 */
export const flagSet = <const N extends string>(
  codec: Codec<number>,
  names: readonly N[],
): Codec<readonly (N | number)[]> => {
  const length = bitsFor(rangeOf(codec.description)[1], false);
  const members = Array.from({ length }, (_, index) => names[index] ?? index);
  const expected = `a list of ${names.map(summarize).join(', ')}`;
  return wrap<number, readonly (N | number)[]>(codec, {
    description: { kind: 'set', members },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const mask = read(reader);
        reader.spend(2);
        return members.filter((_, index) => (mask >>> index) & 1);
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        if (!Array.isArray(value)) throw writer.refuse(expected, value);
        let mask = 0;
        for (const member of value) {
          if (!members.includes(member)) throw writer.refuse(expected, member);
          mask |= 1 << members.indexOf(member);
        }
        write(writer, mask >>> 0, choice);
      };
    },
  });
};

/** A byte as a boolean. Any byte but 0 is true; one other than 1 is kept in `wire`. */
export const bool8: Codec<boolean> = wrap<number, boolean>(u8, {
  description: BOOLEAN,
  choice: integers(2, 0xff),
  reader: () => (reader) => {
    const byte = reader.bytes[reader.take(1)]!;
    if (byte > 1) reader.choice = byte;
    return byte !== 0;
  },
  writer: () => (writer, value, choice) => {
    if (typeof value !== 'boolean') throw writer.refuse('a boolean', value);
    writerOf(u8)(writer, value ? choice || 1 : 0, undefined);
  },
});

/** One bit that is set for false, to give a "no..." flag a positive name. */
export const invertedBit: Codec<boolean> = wrap(bit, {
  reader: () => (reader) => reader.bits(1) === 0,
  writer: () => (writer, value) =>
    writerOf(bit)(writer, typeof value === 'boolean' ? !value : value, undefined),
});
