import type { Codec, Reference } from '../model/codec.js';
import type { Extent } from '../model/extent.js';
import { recoverable } from '../model/failure.js';
import { extentOf, writerOf } from './define.js';
import type { Guess } from './guesses.js';
import { explained } from './numbers.js';
import { Writer } from './writer.js';

/** Room left for a number that is known only later, such as a length. */
export interface Blank {
  readonly start: number;
  /** The byte in which what follows it starts. */
  readonly end: number;
  /** If the number had to be guessed: the guess, and why it could not be written, if it could not. */
  readonly guess?: Guess;
  readonly refusal?: unknown;
}

/** Leaves room for numbers of one codec, and fills them in. Both take the number's own choice. */
export interface Blanks {
  leave(writer: Writer, choice?: unknown): Blank;
  fill(writer: Writer, blank: Blank, value: unknown, choice?: unknown): void;
}

/** Whether a codec is a fixed number of bytes that can be written over a gap left for them. */
export const isPatchable = (codec: Codec<unknown>): boolean => {
  const { selfContained, least, most } = extentOf(codec);
  return selfContained && least === most;
};

/** Writes a number whose place is known, and tells whether it could. A draft puts up with any. */
type Attempt = (writer: Writer, value: unknown, choice: unknown) => boolean;

const patched = (size: number, attempt: Attempt): Blanks => ({
  leave: (writer) => ({ start: writer.take(size), end: writer.pos }),
  fill: (writer, { start }, value, choice) => {
    const { pos, bit } = writer;
    writer.pos = start;
    writer.bit = 0;
    attempt(writer, value, choice);
    writer.pos = pos;
    writer.bit = bit;
  },
});

const moved = (size: number, attempt: Attempt): Blanks => ({
  leave: (writer) => ({ start: writer.take(size), end: writer.pos }),
  fill: (writer, { start, end }, value, choice) => {
    // Its size is not known until it is written, so it goes at the end first.
    const resume = writer.pos;
    const written = attempt(writer, value, choice);
    const number = Array.from(writer.bytes.subarray(resume, writer.pos));
    writer.pos = resume;
    if (!written) return;
    if (number.length !== end - start) writer.move(end, number.length - (end - start));
    writer.bytes.set(number, start);
  },
});

const guessed = (codec: Codec<unknown>, what: string): Blanks => {
  const write = writerOf(codec);
  const { least } = extentOf(codec);
  const blanks: Blanks = {
    leave: (writer, choice) => {
      const [guess, before] = [writer.guesses.next(blanks), writer.checkpoint()];
      let refusal: unknown;
      try {
        if (guess.value !== undefined) write(writer, guess.value, choice);
      } catch (thrown) {
        refusal = recoverable(thrown, writer.pos);
        writer.rewind(before);
      }
      if (guess.value === undefined || refusal) {
        for (let left = least; left > 0; left--) writer.bits(1, 1);
      }
      return { start: before.pos, end: writer.pos, guess, refusal };
    },
    fill: (writer, { guess, refusal }, value) => {
      writer.guesses.settle(guess!, value);
      if (refusal && !writer.isDraft) throw explained(writer, codec, what, value, refusal);
    },
  };
  return blanks;
};

/**
 * The blanks of a codec. `what` names the number in an error. `mayMove` says that the bytes after it
 * are whole and can shift, since nothing holds a position in them.
 */
export const blanksOf = (codec: Codec<unknown>, what: string, mayMove = false): Blanks => {
  const write = writerOf(codec);
  const attempt: Attempt = (writer, value, choice) => {
    try {
      write(writer, value, choice);
      return true;
    } catch (thrown) {
      if (writer.isDraft) return false;
      throw explained(writer, codec, what, value, thrown);
    }
  };
  const { selfContained, least } = extentOf(codec);
  if (isPatchable(codec)) return patched(least / 8, attempt);
  return selfContained && mayMove ? moved(least / 8, attempt) : guessed(codec, what);
};

/** Whether nothing outside some content holds a position inside it, nor the other way round. */
export const isMovable = (uses: readonly Reference[], { needs }: Extent): boolean =>
  uses.every(({ as }) => as !== 'offset' && as !== 'origin') &&
  needs.every(({ by }) => by !== 'position');
