import type { Codec } from '../model/codec.js';
import { dependency } from '../model/dependency.js';
import { ANY_NUMBER, integers } from '../model/description.js';
import { fits } from '../model/readings/fits.js';
import type { Scope } from '../model/scope.js';
import type { Plain } from '../model/values.js';
import { choiceless } from '../runtime/choices.js';
import { asCodec, wrap, writerOf, type Compiler, type Read } from '../runtime/define.js';
import { hidden, type Hidden, type Plan, type User } from '../runtime/fields.js';
import type { Guess } from '../runtime/guesses.js';
import { bitRange, bitsFor, checkHolds, natural } from '../runtime/numbers.js';
import { checkOnlyUsedAs, Tally } from '../runtime/tally.js';
import { ruledBy, storedBy } from './hidden-values.js';

const WIDEST = 32;

/** How much of a width one field needs, given its record. */
type NeedOf = (record: Plain, scope: Scope) => number;

/** The need of a field that is a bit field itself; nothing if the record alone cannot tell it. */
const needOf = ({ field, layout }: User, later: readonly string[]): NeedOf | undefined => {
  if (layout?.kind !== 'bits') return undefined;
  const { key, otherwise } = field;
  const { signed, scale } = layout;
  const given = field.condition === undefined ? undefined : dependency(field.condition);
  // A condition that rests on a later field is not settled when the width is written.
  const condition = given?.uses.some((name) => later.includes(name)) ? undefined : given;
  if (given && !condition && otherwise) return undefined;
  const [min, max] = bitRange(WIDEST, signed);
  return (record, scope) => {
    const value = record[key];
    if (condition ? !condition.get(scope) : value === otherwise) return 0;
    const integer = typeof value === 'number' ? value * scale : NaN;
    // A bad value asks for the widest, so that its field reports the whole range.
    return Number.isInteger(integer) && integer >= min && integer <= max
      ? bitsFor(integer, signed)
      : Infinity;
  };
};

const raised = (codec: Codec<number>, plus: number): Codec<number> => {
  const inner = codec.description;
  const to = (stored: number): number => stored + plus;
  const from = (value: number): number => value - plus;
  return wrap(codec, {
    description:
      inner.kind === 'number' && inner.scale === 1 && inner.width === undefined
        ? integers(to(inner.min), to(inner.max))
        : { kind: 'mapped', inner, shown: ANY_NUMBER, to, from },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const stored = read(reader);
        if (Object.is(from(to(stored)), stored)) return to(stored);
        throw reader.refuse('a width', stored);
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => write(writer, from(value as number), choice);
    },
  });
};

/** The widths that a codec can store, and the choice among them. */
interface Widths {
  readonly most: number;
  /** The least that holds a need, or else the greatest. */
  usual(need: number): number;
  allows(preferred: unknown, usual: number): boolean;
}

const widthsOf = ({ description }: Codec<number>): Widths => {
  const all = Array.from({ length: WIDEST + 1 }, (_, width) => width);
  const storable = all.filter((width) => fits(description, width));
  const most = storable.at(-1) ?? 0;
  const usual = all.map((need) => storable.find((width) => width >= need) ?? most);
  return {
    most,
    usual: (need) => usual[need] ?? most,
    // A width over 32 can be read as long as no field that has it is there.
    allows: (preferred, least) =>
      Number.isSafeInteger(preferred) &&
      (preferred as number) > least &&
      fits(description, preferred),
  };
};

const checkedReader = (codec: Codec<number>, compiler: Compiler): Read<number> => {
  const read = choiceless(compiler, codec);
  return (reader) => natural(reader, read(reader), 'width');
};

/** The plan of a width whose fields lie too deep for its record to see. They report their needs. */
const talliedWidth = (codec: Codec<number>, widths: Widths): Plan => {
  const owner = {};
  class OpenWidth extends Tally {
    constructor(
      readonly guess: Guess,
      readonly choice: unknown,
    ) {
      super((guess.value as number | undefined) ?? widths.most, widths.most);
    }
  }
  return {
    reader: (compiler) => {
      const read = compiler.part(checkedReader(codec, compiler), 'width');
      return (reader) => new Tally(read(reader));
    },
    settle: (tally) => {
      const { stored, actual = 0 } = tally as Tally;
      return stored === widths.usual(actual) ? undefined : stored;
    },
    writer: () => (writer, _, choice) => {
      const open = new OpenWidth(writer.guesses.next(owner), choice);
      try {
        writerOf(codec)(writer, open.stored, undefined);
      } catch (thrown) {
        // The first guess is the widest that might be stored.
        if (open.guess.value !== undefined || !writer.isDraft) throw thrown;
      }
      return open;
    },
    finish: (writer, open) => {
      const { guess, choice, actual = 0 } = open as OpenWidth;
      const usual = widths.usual(actual);
      writer.guesses.settle(guess, widths.allows(choice, usual) ? choice : usual);
    },
  };
};

/**
 * The stored width of later bit fields of its record, at any depth, which name it: `sbN('bits')`.
 * The encoder writes the least that fits them all; a greater one is kept in `wire`. The width is the
 * stored number `plus` a constant.
 */
export const width = (
  codec: Codec<number>,
  {
    plus = 0,
  }: {
    /** What is added to the stored number to give the width in bits: 0 by default. */
    readonly plus?: number;
  } = {},
): Hidden => {
  codec = asCodec(codec);
  const stored = plus === 0 ? codec : raised(codec, plus);
  const base = storedBy(stored, 'width');
  return hidden({
    ...base,
    role: 'width',
    layout: { kind: 'width', stored: codec.layout, plus },
    choice: stored.description,
    extent: () => {
      const extent = base.extent!();
      checkHolds(stored, 'width', 0, WIDEST);
      return extent;
    },
    plan: (key, fields, users) => {
      const widths = widthsOf(stored);
      const later = fields
        .slice(fields.findIndex((field) => field.key === key))
        .map((field) => field.key);
      const sharers = users.filter(({ references }) => references.some(({ as }) => as === 'width'));
      const needs = sharers.flatMap((user) => needOf(user, later) ?? []);
      if (needs.length < sharers.length) {
        checkOnlyUsedAs('width', key, users);
        return talliedWidth(stored, widths);
      }
      const usual = (record: Plain, scope: Scope): number => {
        let needed = 0;
        for (const need of needs) needed = Math.max(needed, need(record, scope));
        return widths.usual(needed);
      };
      const plan = ruledBy(stored, { usual, allows: widths.allows });
      return { ...plan, reader: (compiler) => checkedReader(stored, compiler) };
    },
  });
};
