import type { Codec } from '../model/codec.js';
import { BOOLEAN, integers, type Description, type Literal } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { badDescription } from '../model/failure.js';
import { fits } from '../model/readings/fits.js';
import { choiceless } from '../runtime/choices.js';
import { RECORD } from '../runtime/cursor.js';
import { asCodec, define, extentOf, wrap, writerOf } from '../runtime/define.js';
import { bitsFor } from '../runtime/numbers.js';
import { bit } from './bit-fields.js';
import { u8 } from './integers.js';

type Table<A> = Readonly<Record<number, A>>;

const tabled = <A extends Literal>(
  codec: Codec<number>,
  table: Table<A>,
  open: boolean,
): Codec<A | number> => {
  codec = asCodec(codec);
  const entries = Object.entries(table).map(([code, value]) => [value, Number(code)] as const);
  const codes = new Map<unknown, number>(entries);
  const values = [...codes.keys()] as A[];
  const aliases = entries
    .filter(([value, code]) => codes.get(value) !== code)
    .map(([, code]) => code);
  const inner = codec.description;
  const named = (code: number): A | undefined => (Object.is(code, -0) ? undefined : table[code]);
  const isReserved = (code: unknown): boolean =>
    typeof code === 'number' && named(code) === undefined;
  const allNamed =
    inner.kind === 'number' &&
    entries.filter(([, code]) => fits(inner, code)).length > inner.max - inner.min;
  const others: Description | undefined =
    open && !allNamed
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
    extent: () => {
      const extent = extentOf(codec);
      if (others || entries.some(([, code]) => fits(inner, code))) return extent;
      throw badDescription('a table with a code that its number can hold', 'none');
    },
    reader: (compiler) => {
      const read = choiceless(compiler, codec);
      return (reader) => {
        const code = read(reader);
        const value = named(code);
        if (value === undefined && !open)
          throw reader.refuse(`the code of one of ${expected}`, code);
        if (value === undefined) return code;
        if (aliases.includes(code)) reader.choice = code;
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const usual = codes.get(value) ?? (others && isReserved(value) ? value : undefined);
        if (usual === undefined) throw writer.refuse(`one of ${expected}`, value);
        write(
          writer,
          typeof choice === 'number' && named(choice) === value ? choice : usual,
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
  codec = asCodec(codec);
  const inner = codec.description;
  const plain = inner.kind === 'number' && inner.scale === 1 && inner.width === undefined;
  const length = plain ? bitsFor(inner.max - inner.min, false) : 32;
  const members = Array.from({ length }, (_, index) => names[index] ?? index);
  const expected = `a list of ${names.map(summarize).join(', ')}`;
  const set: Description = { kind: 'set', members };
  const to = (mask: number): readonly (N | number)[] =>
    members.filter((_, index) => (mask >>> index) & 1);
  const from = (chosen: readonly (N | number)[]): number => {
    const mask = chosen.reduce((sum: number, member) => sum | (1 << members.indexOf(member)), 0);
    return plain && inner.min < 0 ? (mask << (32 - length)) >> (32 - length) : mask >>> 0;
  };
  const isMask = (mask: unknown): boolean => Object.is((mask as number) >>> 0, mask);
  const masks: Description = { kind: 'refined', inner, test: isMask, expected: 'a mask of bits' };
  return wrap<number, readonly (N | number)[]>(codec, {
    description: plain ? set : { kind: 'mapped', inner: masks, shown: set, to, from },
    extent: () => {
      if (new Set(members).size === length) return extentOf(codec);
      throw badDescription('a different name for each bit', 'one name twice');
    },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const mask = read(reader);
        if (!plain && !isMask(mask)) throw reader.refuse('a mask of bits', mask);
        reader.spend(2 * RECORD);
        return to(mask);
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        if (!Array.isArray(value)) throw writer.refuse(expected, value);
        for (const member of value)
          if (!members.includes(member)) throw writer.refuse(expected, member);
        write(writer, from(value), choice);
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
