import type { Codec } from '../model/codec.js';
import { asFailure, Failure, recoverable } from '../model/failure.js';
import { sameBytes } from '../model/payload.js';
import { sameMeaning } from '../model/values.js';
import { choiceless } from './choices.js';
import { PLAIN, writerOf } from './define.js';
import { Guesses } from './guesses.js';
import { Reader } from './reader.js';
import { Writer } from './writer.js';

/*
 * `wire` is a preference that never changes meaning. Most choices cannot, but some could after an
 * edit: surplus bytes may read as a field that has since been removed. Whoever writes one of those
 * calls `mayBeMisread`. The unit around it is then read back, and written again without `wire` if it
 * changed.
 */

/** Guesses settle in two or three passes; each level of nested lengths can add one. */
const MOST_PASSES = 24;

/** Writes with one fresh writer after another, until no guess is wrong. */
export const settling = <A>(
  open: (guesses: Guesses) => Writer,
  write: (writer: Writer) => A,
): readonly [Writer, A] => {
  const guesses = new Guesses();
  for (let pass = 1; ; pass++, guesses.restart()) {
    const writer = open(guesses);
    try {
      const result = write(writer);
      if (!guesses.wrong) return [writer, result];
    } catch (thrown) {
      if (!guesses.wrong || pass === MOST_PASSES || asFailure(thrown, 0).fatal) throw thrown;
    }
    if (pass === MOST_PASSES)
      throw writer.fail('invalid', 'lengths and widths that settle', 'some that keep changing');
  }
};

const writePlainly = (outer: Writer, codec: Codec<unknown>, value: unknown): Writer =>
  settling(
    (guesses) => new Writer(outer.limits, undefined, [...outer.scope], guesses),
    (writer) => {
      writer.ignoresWire = writer.verification.off = true;
      writer.fillFrom(outer.lowBitFirst);
      writerOf(codec)(writer, value, undefined);
      writer.leave();
    },
  )[0];

const readsBack = (
  writer: Writer,
  start: number,
  codec: Codec<unknown>,
  value: unknown,
): boolean => {
  const written = writer.bytes.subarray(start, writer.pos);
  const reader = new Reader(written, writer.limits, [...writer.scope]);
  reader.fillFrom(writer.lowBitFirst);
  const decoded = reader.attempt(() => {
    const read = choiceless(PLAIN, codec)(reader);
    reader.leave(0);
    return read;
  });
  if (decoded instanceof Failure) return false;
  if (sameMeaning(decoded, value)) return true;
  // Values can differ and mean the same: labels may have other names, for one.
  const [found, meant] = [writePlainly(writer, codec, decoded), writePlainly(writer, codec, value)];
  return (
    found.verification.conclusions === meant.verification.conclusions &&
    sameBytes(found.finish(), meant.finish())
  );
};

/**
 * A writer for a codec that fills a region, which makes sure that the bytes mean the value.
 * It gives the bit at which the value ends, before any padding.
 */
export const verifiedWriter = (
  codec: Codec<unknown>,
): ((writer: Writer, value: unknown) => number) => {
  const write = writerOf(codec);
  return (writer, value) => {
    const outer = writer.enter();
    const { pos, bound, depth, budget, ignoresWire, onMove, verification } = writer;
    const { doubt } = verification;
    const noted = writer.undoing.length;
    for (;;) {
      try {
        verification.doubt = false;
        write(writer, value, undefined);
        const { bitPos } = writer;
        writer.leave(outer);
        const doubted = verification.doubt && !verification.off && !writer.isDraft;
        if (doubted && !readsBack(writer, pos, codec, value)) {
          throw writer.fail('invalid', 'a value that reads back the same', 'an ambiguous one');
        }
        writer.ignoresWire = ignoresWire;
        verification.doubt = doubt;
        writer.forget(noted);
        return bitPos;
      } catch (thrown) {
        const failure = recoverable(thrown, writer.pos);
        failure.settled ||= writer.ignoresWire;
        if (failure.settled) {
          writer.ignoresWire = ignoresWire;
          verification.doubt = doubt;
          throw failure;
        }
        const promises = undefined;
        writer.rewind({ pos, bit: 0, pending: 0, bound, depth, budget, noted, promises, onMove });
        writer.ignoresWire = true;
      }
    }
  };
};
