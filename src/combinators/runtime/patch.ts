import { writerOf, type Codec } from '../model/codec.js';
import { rangeOf } from '../model/description.js';
import type { Writer } from './writer.js';

/** Room left for a number that is known only later, such as a length. */
export interface Blank {
  readonly start: number;
  readonly end: number;
}

/** Leaves room for numbers of one codec, and fills them in. */
export interface Blanks {
  leave(writer: Writer): Blank;
  /** Writes the number, moving what follows if it needs more or less room than was left. */
  fill(writer: Writer, blank: Blank, value: number, choice?: unknown): void;
}

/** The blanks of a codec. `what` names the number in an error. */
export const blanksOf = (codec: Codec<number>, what: string): Blanks => {
  const write = writerOf(codec);
  const [min, max] = rangeOf(codec.description);
  const size = codec.layout?.kind === 'integer' ? codec.layout.bytes : undefined;
  return {
    leave: (writer) => ({ start: writer.take(size ?? 1), end: writer.pos }),
    fill: (writer, { start, end }, value, choice) => {
      if (value < min || value > max) {
        const cause = `its ${what}, ${value}, is outside ${min}..${max}`;
        throw writer.fail('range', `a ${what} in ${min}..${max}`, String(value), cause);
      }
      const resume = writer.pos;
      if (size !== undefined) {
        writer.pos = start;
        write(writer, value, choice);
        writer.pos = resume;
        return;
      }
      // Its size is not known until it is written, so it goes at the end first.
      write(writer, value, choice);
      writer.align();
      const number = Array.from(writer.bytes.subarray(resume, writer.pos));
      writer.pos = resume;
      if (number.length !== end - start) writer.move(end, number.length - (end - start));
      writer.bytes.set(number, start);
    },
  };
};
