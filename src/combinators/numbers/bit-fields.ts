import { referencesOf, type Codec } from '../model/codec.js';
import type { RunningWidth } from '../model/dependency.js';
import { BOOLEAN } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { inBits } from '../model/extent.js';
import { slotOf } from '../model/scope.js';
import { property } from '../model/values.js';
import { Cursor } from '../runtime/cursor.js';
import { define, faulty } from '../runtime/define.js';
import { bitRange, bitsFor, misfit, stored } from '../runtime/numbers.js';
import { Tally } from '../runtime/tally.js';
import { noteNeed } from '../runtime/width-cells.js';

/** A width in bits: a number from 0 to 32, the name of an earlier `width` field, or a running width. */
export type Width = number | string | RunningWidth;

const fixedWidth = (width: number, signed: boolean, scale: number): Codec<number> => {
  const [min, max] = bitRange(width, signed);
  if (!Number.isInteger(width) || width < 0 || width > 32)
    return faulty('a width from 0 to 32', summarize(width));
  return define({
    description: { kind: 'number', min, max, scale },
    layout: { kind: 'bits', width, signed, scale },
    extent: () => inBits(width),
    reader: () => (reader) => (signed ? reader.signedBits(width) : reader.bits(width)) / scale,
    writer: () => (writer, value) => writer.bits(width, stored(writer, value, min, max, scale)),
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
  const widthFrom = (cursor: Cursor, found: unknown): number => {
    const width =
      typeof found === 'object' && found instanceof Tally ? found.stored : (found ?? fallback);
    if (typeof width === 'number' && (width & 63) === width && width <= 32) return width;
    throw cursor.fail('invalid', 'a width of at most 32 bits', summarize(width));
  };
  return define({
    description: { kind: 'number', min, max, scale, width: source },
    layout: { kind: 'bits', width: source, signed, scale },
    uses: referencesOf(source, 'width'),
    extent: () => inBits(0, 32),
    reader: () => (reader) => {
      const found = reader.scope[slot];
      const width = widthFrom(reader, found);
      const integer = signed ? reader.signedBits(width) : reader.bits(width);
      if (running) noteNeed(reader, running, bitsFor(integer, signed));
      else if (found instanceof Tally) found.needs(reader, bitsFor(integer, signed));
      return integer / scale;
    },
    writer: () => (writer, value) => {
      const found = writer.scope[slot];
      const width = widthFrom(writer, found);
      const integer = typeof value === 'number' ? value * scale : NaN;
      const isWord = integer === (signed ? integer | 0 : integer >>> 0);
      if (!running && found instanceof Tally) {
        found.needs(
          writer,
          bitsFor(stored(writer, value, ...bitRange(found.most, signed), scale), signed),
        );
      } else if (!isWord || bitsFor(integer, signed) > width) {
        if (
          !running ||
          !noteNeed(writer, running, bitsFor(stored(writer, value, min, max, scale), signed))
        ) {
          throw misfit(writer, value, ...bitRange(width, signed), scale);
        }
      }
      writer.bits(width, integer);
    },
  });
};

const bitField = (width: Width, signed: boolean, scale: number): Codec<number> =>
  typeof width === 'string' || property(width, 'cellSlot') !== undefined
    ? storedWidth(width as string | RunningWidth, signed, scale)
    : fixedWidth(width as number, signed, scale);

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
  extent: () => inBits(1),
  reader: () => (reader) => reader.bits(1) === 1,
  writer: () => (writer, value) => {
    if (typeof value !== 'boolean') throw writer.refuse('a boolean', value);
    writer.bits(1, value ? 1 : 0);
  },
});
