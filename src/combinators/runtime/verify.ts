/*
 * `wire` is a preference that never changes meaning. Most choices cannot, but some could after an
 * edit: surplus bytes may read as a field that has since been removed. Writing one of those raises
 * `doubt`. The unit around it is then read back, and written again without `wire` if it changed.
 */
import { PLAIN, writerOf, type Codec } from '../model/codec.js';
import { Failure, recoverable } from '../model/failure.js';
import { sameBytes } from '../model/payload.js';
import { sameMeaning } from '../model/values.js';
import { Reader } from './reader.js';
import { Writer } from './writer.js';

const writePlainly = (outer: Writer, codec: Codec<unknown>, value: unknown): Writer => {
  const writer = new Writer(outer.limits, undefined, [...outer.scope]);
  writer.plain = writer.unchecked = true;
  writerOf(codec)(writer, value, undefined);
  writer.align();
  return writer;
};

const readsBack = (
  writer: Writer,
  start: number,
  codec: Codec<unknown>,
  value: unknown,
): boolean => {
  const written = writer.bytes.subarray(start, writer.pos);
  const reader = new Reader(written, writer.limits, [...writer.scope]);
  const decoded = reader.attempt(() => {
    const read = PLAIN.read(codec)(reader);
    reader.leave(0);
    return read;
  });
  if (decoded instanceof Failure) return false;
  if (sameMeaning(decoded, value)) return true;
  // Values can differ and mean the same: labels may have other names, for one.
  const [found, meant] = [writePlainly(writer, codec, decoded), writePlainly(writer, codec, value)];
  return found.guesses === meant.guesses && sameBytes(found.finish(), meant.finish());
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
    const { pos, bound, depth, budget, doubt, plain, onMove } = writer;
    for (;;) {
      try {
        writer.doubt = false;
        write(writer, value, undefined);
        const { bitPos } = writer;
        writer.leave();
        if (writer.doubt && !writer.unchecked && !readsBack(writer, pos, codec, value)) {
          throw writer.fail('invalid', 'a value that reads back the same', 'an ambiguous one');
        }
        writer.plain = plain;
        writer.doubt = doubt;
        return bitPos;
      } catch (thrown) {
        const failure = recoverable(thrown, writer.pos);
        failure.settled ||= writer.plain;
        if (failure.settled) throw failure;
        writer.rewind({ pos, bit: 0, pending: 0, bound, depth, budget, endedAt: -1, owedAt: -1 });
        writer.plain = true;
        writer.onMove = onMove;
      }
    }
  };
};
