import type { RunningWidth } from '../context/context.js';
import { array } from '../lists/lists.js';
import { define, type Codec } from '../model/codec.js';
import { BOOLEAN } from '../model/description.js';
import { badDescription } from '../model/failure.js';
import { noteNeed, widen } from '../records/running-width.js';
import { slotOf } from '../runtime/cursor.js';
import { bitRange, bitsFor, misfit, stored } from '../runtime/numbers.js';

/** A width in bits: a number from 0 to 32, the name of an earlier `width` field, or a running width. */
export type Width = number | string | RunningWidth;

const fixedWidth = (width: number, signed: boolean, scale: number): Codec<number> => {
  const [min, max] = bitRange(width, signed);
  const check = (): void => {
    if (!Number.isInteger(width) || width < 0 || width > 32) {
      throw badDescription('a width from 0 to 32', String(width));
    }
  };
  return define({
    description: { kind: 'number', min, max, scale },
    layout: { kind: 'bits', width, signed, scale },
    reader: () => {
      check();
      return (reader) => (signed ? reader.signedBits(width) : reader.bits(width)) / scale;
    },
    writer: () => {
      check();
      return (writer, value) => writer.bits(width, stored(writer, value, min, max, scale));
    },
  });
};

const storedWidth = (
  source: string | RunningWidth,
  signed: boolean,
  scale: number,
): Codec<number> => {
  const running = typeof source === 'string' ? undefined : source;
  const slot = typeof source === 'string' ? slotOf(source) : source.slot;
  const [min, max] = bitRange(Math.min(running?.max ?? 32, 32), signed);
  const fallback = running?.fallback ?? 0;
  return define({
    description: { kind: 'number', min, max, scale, width: source },
    layout: { kind: 'bits', width: source, signed, scale },
    uses: typeof source === 'string' ? [source] : [],
    reader: () => (reader) => {
      const width = (reader.scope[slot] as number | undefined) ?? fallback;
      if (width > 32) throw reader.fail('invalid', 'a width of at most 32 bits', String(width));
      const integer = signed ? reader.signedBits(width) : reader.bits(width);
      if (running) noteNeed(reader, running, bitsFor(integer, signed));
      return integer / scale;
    },
    writer: () => (writer, value) => {
      const width = (writer.scope[slot] as number | undefined) ?? fallback;
      if (width > 32) throw writer.fail('invalid', 'a width of at most 32 bits', String(width));
      const integer = typeof value === 'number' ? value * scale : NaN;
      const isWord = integer === (signed ? integer | 0 : integer >>> 0);
      if (!isWord || bitsFor(integer, signed) > width) {
        if (
          !running ||
          !widen(writer, running, bitsFor(stored(writer, value, min, max, scale), signed))
        ) {
          throw misfit(writer, value, ...bitRange(width, signed), scale);
        }
      }
      writer.bits(width, integer);
    },
  });
};

const bitField = (width: Width, signed: boolean, scale: number): Codec<number> =>
  typeof width === 'number' ? fixedWidth(width, signed, scale) : storedWidth(width, signed, scale);

/** An unsigned bit field, most significant bit first. It may straddle bytes. */
export const ubN = (width: Width): Codec<number> => bitField(width, false, 1);

/** A two's complement bit field, most significant bit first. It may straddle bytes. */
export const sbN = (width: Width): Codec<number> => bitField(width, true, 1);

/** A signed fixed-point bit field. A value between two steps is an error. */
export const fbN = (width: Width, fractionBits: number = 16): Codec<number> =>
  bitField(width, true, 2 ** fractionBits);

/** One bit, as a boolean. */
export const bit: Codec<boolean> = define({
  description: BOOLEAN,
  layout: { kind: 'bit' },
  reader: () => (reader) => reader.bits(1) === 1,
  writer: () => (writer, value) => {
    if (typeof value !== 'boolean') throw writer.refuse('a boolean', value);
    writer.bits(1, value ? 1 : 0);
  },
});

/** A run of raw bits of any length, in file order. */
export const bits = (length: number): Codec<readonly boolean[]> => array(length, bit);
