import type { Codec } from '../model/codec.js';
import { badDescription } from '../model/failure.js';
import { once } from '../model/memoize.js';
import { slotOf } from '../model/scope.js';
import { storedBy } from '../records/hidden-values.js';
import { blanksOf, type Blank } from '../runtime/blanks.js';
import { choicesOf, discrepancy, misdeclared, toDeclare } from '../runtime/choices.js';
import { Cursor } from '../runtime/cursor.js';
import { asCodec, extentOf, wrap, writerOf } from '../runtime/define.js';
import { hidden, type Hidden } from '../runtime/fields.js';
import { checkHolds } from '../runtime/numbers.js';

/** How an offset is counted. */
export interface OffsetOptions {
  /** From the offset's own first byte, or from the byte after it (the default). */
  readonly from?: 'start' | 'end';
  /** It is 0 when the field that it points to takes no bytes. */
  readonly zeroIfEmpty?: boolean;
}

/** What the field that an offset points to finds in scope. */
interface OpenOffset {
  /** The byte that it counts from. */
  readonly origin: number;
  readonly zeroIfEmpty: boolean;
  /** The distance to that field; nothing if it is not there. */
  actual: number | undefined;
  /** That field starts at the origin, where its offset is 0 though it is not empty. */
  isAtOrigin?: boolean;
  /** While reading: what was read. */
  readonly stored?: number;
  /** While writing. */
  readonly blank?: Blank;
  readonly choice?: unknown;
}

/**
 * The distance to a later field, which names it in `located`. Fields are read in sequence whatever
 * it says; a wrong one is kept in `wire` while the right one stays what it was.
 */
export const offset = (
  codec: Codec<number>,
  { from = 'end', zeroIfEmpty = false }: OffsetOptions = {},
): Hidden => {
  codec = asCodec(codec);
  const choices = choicesOf({ wrong: misdeclared(codec.description), form: codec.choice });
  const blanks = once(() => blanksOf(codec, 'offset'));
  const base = storedBy(codec, 'offset');
  return hidden({
    ...base,
    role: 'offset',
    choice: choices.description,
    serves: 'offset',
    extent: () => {
      const extent = base.extent!();
      checkHolds(codec, 'offset');
      if (from === 'end' || extent.least === extent.most)
        return { ...extent, selfContained: false };
      throw badDescription(
        'an offset of a fixed size',
        'one that varies',
        "count it from its 'end'",
      );
    },
    plan: (_key, _fields, users) => ({
      blame: users[0]?.field.key,
      reader: (compiler) => {
        const read = compiler.part(compiler.read(codec), 'offset');
        return (reader): OpenOffset => {
          const own = reader.take(0);
          const stored = read(reader);
          return {
            origin: from === 'start' ? own : reader.pos,
            zeroIfEmpty,
            actual: undefined,
            stored,
          };
        };
      },
      settle: (open, _record, _scope, form) => {
        const { stored, actual = 0 } = open as OpenOffset;
        return choices.join({ wrong: discrepancy(stored!, actual), form });
      },
      writer:
        () =>
        (writer, _, choice): OpenOffset => {
          writer.align();
          const blank = blanks().leave(writer, choices.pick(choice, 'form'));
          return { origin: blank[from], zeroIfEmpty, actual: undefined, blank, choice };
        },
      finish: (writer, open) => {
        const { blank, choice, actual = 0 } = open as OpenOffset;
        const declared = toDeclare(choices.pick(choice, 'wrong'), actual);
        if (zeroIfEmpty && (declared !== actual || (open as OpenOffset).isAtOrigin))
          writer.mayBeMisread();
        blanks().fill(writer, blank!, declared, choices.pick(choice, 'form'));
      },
    }),
  });
};

/** The value that an earlier `offset` field points to. */
export const located = <A>(field: string, codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  const slot = slotOf(field);
  const offsetIn = (cursor: Cursor): OpenOffset => {
    if (cursor.scope[slot]) return cursor.scope[slot] as OpenOffset;
    throw cursor.fail('invalid', `the offset ${field} to be stored`, 'it left out');
  };
  const found = (cursor: Cursor, open: OpenOffset, start: number): void =>
    cursor.note(open, 'actual', open.zeroIfEmpty && start === cursor.pos ? 0 : start - open.origin);
  return wrap(codec, {
    uses: [{ name: field, as: 'offset' }, ...codec.uses],
    extent: () => {
      const extent = extentOf(codec);
      // An offset of 0 may say that it is empty, and then it does not take the rest.
      return { ...extent, selfContained: false, greedy: extent.greedy && extent.least > 0 };
    },
    reader: (compiler) => {
      const read = compiler.read(codec);
      const solid = extentOf(codec).least > 0;
      return (reader) => {
        const open = offsetIn(reader);
        const start = reader.take(0);
        // Straight after its origin, what cannot be empty has the offset 0 too.
        const isEmpty = open.zeroIfEmpty && open.stored === 0 && !(solid && start === open.origin);
        const end = isEmpty ? reader.enter(0) : undefined;
        const value = read(reader);
        if (end === undefined) reader.align();
        else reader.leave(end);
        found(reader, open, start);
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const open = offsetIn(writer);
        const start = writer.take(0);
        const before = writer.region.saved();
        write(writer, value, choice);
        writer.align();
        // It is read from an empty region of its own, so it promises nothing about this one.
        if (open.zeroIfEmpty && start === writer.pos) writer.region.restore(before);
        open.isAtOrigin ||= start === open.origin && start < writer.pos;
        found(writer, open, start);
      };
    },
  });
};
