import { wrap, writerOf, type Codec } from '../model/codec.js';
import { discrepancy, misdeclared, toDeclare } from '../runtime/choices.js';
import { slotOf } from '../runtime/cursor.js';
import { hidden, type Hidden } from '../runtime/fields.js';
import { fixedBlanks } from './regions.js';

/** How an offset is counted. */
export interface OffsetOptions {
  /** From the offset's own first byte, or from the byte after it (the default). */
  readonly from?: 'start' | 'end';
  /** It is 0 when the field that it points to takes no bytes. */
  readonly zeroIfEmpty?: boolean;
}

interface OpenOffset {
  /** What was read; unknown while writing. */
  readonly stored?: number;
  /** The offset says that the field is not there. */
  readonly none?: boolean;
  actual?: number;
  found(start: number, end: number): void;
}

/**
 * The distance to a later field, which names it in `located`. Fields are read in sequence whatever
 * it says; a wrong one is kept in `wire` while the right one stays what it was.
 */
export const offset = (
  codec: Codec<number>,
  { from = 'end', zeroIfEmpty = false }: OffsetOptions = {},
): Hidden => {
  const distance = (origin: number, start: number, end: number): number =>
    zeroIfEmpty && start === end ? 0 : start - origin;
  return hidden({
    role: 'offset',
    description: codec.description,
    choice: misdeclared(codec.description),
    plan: () => ({
      reader: (compiler) => {
        const read = compiler.part(compiler.read(codec), 'offset');
        return (reader): OpenOffset => {
          const own = reader.take(0);
          const stored = read(reader);
          const origin = from === 'start' ? own : reader.pos;
          return {
            stored,
            none: zeroIfEmpty && stored === 0,
            found(start, end) {
              this.actual = distance(origin, start, end);
            },
          };
        };
      },
      settle: (open) => discrepancy((open as OpenOffset).stored!, (open as OpenOffset).actual ?? 0),
      writer: () => {
        const blanks = fixedBlanks(codec, 'offset');
        return (writer, _, choice): OpenOffset => {
          const blank = blanks.leave(writer);
          return {
            found: (start, end) => {
              const actual = distance(blank[from], start, end);
              const declared = toDeclare(choice, actual);
              if (zeroIfEmpty && declared !== actual) writer.doubt = true;
              blanks.fill(writer, blank, declared);
            },
          };
        };
      },
    }),
  });
};

/** The value that an earlier `offset` field points to. */
export const located = <A>(field: string, codec: Codec<A>): Codec<A> => {
  const slot = slotOf(field);
  return wrap(codec, {
    uses: [field, ...codec.uses],
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const open = reader.scope[slot] as OpenOffset;
        const start = reader.take(0);
        const end = open.none ? reader.enter(0) : undefined;
        const value = read(reader);
        if (end !== undefined) reader.leave(end);
        open.found(start, reader.pos);
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const start = writer.take(0);
        write(writer, value, choice);
        writer.align();
        (writer.scope[slot] as OpenOffset).found(start, writer.pos);
      };
    },
  });
};
