import { referencesOf, type Codec } from '../model/codec.js';
import type { RunningWidth } from '../model/dependency.js';
import { BOOLEAN } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { inBits } from '../model/extent.js';
import { slotOf } from '../model/scope.js';
import { Cursor } from '../runtime/cursor.js';
import { define, faulty, type Definition } from '../runtime/define.js';
import { bitRange, bitsFor, misfit, stored } from '../runtime/numbers.js';
import { Tally } from '../runtime/tally.js';
import { noteNeed } from '../runtime/width-cells.js';
import { Writer } from '../runtime/writer.js';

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

const checkedWidth = (cursor: Cursor, width: unknown): number => {
  if (typeof width === 'number' && (width & 63) === width && width <= 32) return width;
  throw cursor.fail('invalid', 'a width of at most 32 bits', summarize(width));
};

/** The integer that stores a value, if some bits hold it. */
const fitting = (
  value: unknown,
  width: number,
  signed: boolean,
  scale: number,
): number | undefined => {
  const integer = typeof value === 'number' ? value * scale : NaN;
  const isWord = integer === (signed ? integer | 0 : integer >>> 0);
  return isWord && bitsFor(integer, signed) <= width ? integer : undefined;
};

const variableWidth = (
  width: string | RunningWidth,
  most: number,
  signed: boolean,
  scale: number,
): Omit<Definition<number>, 'reader' | 'writer'> => {
  const [min, max] = bitRange(most, signed);
  return {
    description: { kind: 'number', min, max, scale, width },
    layout: { kind: 'bits', width, signed, scale },
    uses: referencesOf(width, 'width'),
    extent: () => inBits(0, 32),
  };
};

const namedWidth = (name: string, signed: boolean, scale: number): Codec<number> => {
  const slot = slotOf(name);
  return define({
    ...variableWidth(name, 32, signed, scale),
    reader: () => (reader) => {
      const found = reader.scope[slot] ?? 0;
      const tally = typeof found === 'object' && found instanceof Tally ? found : undefined;
      const width = checkedWidth(reader, tally ? tally.stored : found);
      const integer = signed ? reader.signedBits(width) : reader.bits(width);
      tally?.needs(reader, bitsFor(integer, signed));
      return integer / scale;
    },
    writer: () => (writer, value) => {
      const found = writer.scope[slot] ?? 0;
      const tally = typeof found === 'object' && found instanceof Tally ? found : undefined;
      const width = checkedWidth(writer, tally ? tally.stored : found);
      const room = tally ? tally.most : width;
      const integer = fitting(value, room, signed, scale);
      if (integer === undefined) throw misfit(writer, value, ...bitRange(room, signed), scale);
      tally?.needs(writer, bitsFor(integer, signed));
      writer.bits(width, integer);
    },
  });
};

const followingWidth = (running: RunningWidth, signed: boolean, scale: number): Codec<number> => {
  const { slot, fallback } = running;
  const most = Math.min(running.max, 32);
  const [min, max] = bitRange(most, signed);
  const widened = (writer: Writer, value: unknown, width: number): number => {
    const integer = stored(writer, value, min, max, scale);
    if (noteNeed(writer, running, bitsFor(integer, signed))) return integer;
    throw misfit(writer, value, ...bitRange(width, signed), scale);
  };
  return define({
    ...variableWidth(running, most, signed, scale),
    reader: () => (reader) => {
      const width = checkedWidth(reader, reader.scope[slot] ?? fallback);
      const integer = signed ? reader.signedBits(width) : reader.bits(width);
      noteNeed(reader, running, bitsFor(integer, signed));
      return integer / scale;
    },
    writer: () => (writer, value) => {
      const width = checkedWidth(writer, writer.scope[slot] ?? fallback);
      writer.bits(width, fitting(value, width, signed, scale) ?? widened(writer, value, width));
    },
  });
};

const bitField = (width: Width, signed: boolean, scale: number): Codec<number> => {
  if (typeof width === 'string') return namedWidth(width, signed, scale);
  return typeof width === 'object' && width?.cellSlot !== undefined
    ? followingWidth(width, signed, scale)
    : fixedWidth(width as number, signed, scale);
};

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
