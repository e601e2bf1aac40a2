import type { Codec } from '../model/codec.js';
import { needing } from '../model/extent.js';
import { badDescription } from '../model/failure.js';
import { rangeOf } from '../model/readings/range.js';
import { blanksOf } from '../runtime/blanks.js';
import { RECORD } from '../runtime/cursor.js';
import { asCodec, extentOf, wrap, writerOf, type Write } from '../runtime/define.js';
import { Reader } from '../runtime/reader.js';
import type { Writer } from '../runtime/writer.js';
import { codeAround, LABELLED } from './labelled.js';
import { Target, type ReadCode } from './reading.js';
import { noSuchLabel, type Jump, type WrittenCode } from './writing.js';

/** A jump counts against the limit for its target and its label too. */
const TARGET_COST = 2 * RECORD;

const addTarget = (reader: Reader, code: ReadCode, target: Target): never => {
  code.targets.push(target);
  reader.undoing.push(code.dropTarget);
  return target as never;
};

const writeRaw = (writer: Writer, write: Write, offset: unknown, choice: unknown): void => {
  write(writer, offset, choice);
  const offsets = codeAround<WrittenCode>(writer)?.rawOffsets;
  if (!offsets) return;
  offsets.push(offset as number);
  writer.undoing.push(() => offsets.pop());
};

/** The byte that an offset leads to. Only a whole number can come back as it was from a label. */
const landing = (origin: number, stored: number): number =>
  Number.isInteger(stored) && !Object.is(stored, -0) ? origin + stored : NaN;

/**
 * A jump's target inside one of `instructions`: the name of a `Label`, or the raw offset if it lands
 * on no instruction. The offset counts from the byte after it, or from the instruction's start.
 */
export const branch = (
  offset: Codec<number>,
  {
    from = 'end',
  }: {
    /** Where the offset counts from: its own `end`, by default, or the `instruction`'s start. */
    readonly from?: 'end' | 'instruction';
  } = {},
): Codec<string | number> => {
  offset = asCodec(offset);
  return wrap<number, string | number>(offset, {
    description: { kind: 'target', offset: offset.description, backward: false },
    extent: () => {
      const extent = extentOf(offset);
      if (extent.least === extent.most) return needing(extent, { scope: LABELLED, by: 'branch' });
      throw badDescription(
        'an offset of a fixed size',
        'one that varies',
        'a jump could then be written in several ways, so use a number such as `s16`',
      );
    },
    reader: (compiler) => {
      const read = compiler.read(offset);
      return (reader) => {
        const code = codeAround<ReadCode>(reader);
        if (!code) return read(reader);
        const stored = read(reader);
        const pos = landing(from === 'end' ? reader.pos : code.instruction, stored);
        reader.spend(TARGET_COST);
        return addTarget(reader, code, new Target(pos, stored, code.current));
      };
    },
    writer: () => {
      const write = writerOf(offset);
      const kind = { blanks: blanksOf(offset, 'jump'), range: rangeOf(offset.description) };
      return (writer, label, choice) => {
        if (typeof label === 'number') return writeRaw(writer, write, label, choice);
        if (typeof label !== 'string')
          throw writer.refuse('the name of a label, or an offset', label);
        const code = codeAround<WrittenCode>(writer);
        if (!code) throw noSuchLabel(writer, label);
        const blank = kind.blanks.leave(writer, choice);
        const pos = blank.start;
        const origin = (from === 'end' ? blank.end : code.instructionPos) - pos;
        const jump: Jump = {
          pos,
          label,
          origin,
          instruction: code.instruction,
          blank,
          choice,
          kind,
        };
        code.jumps.push(jump);
        code.anchors.push(jump);
        writer.undoing.push(code.dropAnchor);
      };
    },
  });
};

/**
 * A place in the `instructions` before it, counted from their start: the name of a `Label`, or the
 * raw offset if it is no boundary.
 */
export const position = (offset: Codec<number>): Codec<string | number> => {
  offset = asCodec(offset);
  return wrap<number, string | number>(offset, {
    description: { kind: 'target', offset: offset.description, backward: true },
    extent: () => needing(extentOf(offset), { scope: LABELLED, by: 'position' }),
    reader: (compiler) => {
      const read = compiler.read(offset);
      return (reader) => {
        const code = codeAround<ReadCode>(reader);
        if (!code) return read(reader);
        const own = reader.pos;
        const stored = read(reader);
        const pos = landing(code.listings[0]?.starts[0] ?? NaN, stored);
        // The encoder will not have placed a later label yet.
        return addTarget(reader, code, new Target(pos <= own ? pos : NaN, stored, undefined));
      };
    },
    writer: () => {
      const write = writerOf(offset);
      return (writer, label, choice) => {
        if (typeof label !== 'string') {
          // `wire` may have moved an instruction to where a raw offset points.
          writer.mayBeMisread();
          return writeRaw(writer, write, label, choice);
        }
        const { labels, origin } = codeAround<WrittenCode>(writer) ?? {};
        const target = labels?.get(label);
        if (!target || !origin) throw noSuchLabel(writer, label);
        write(writer, target.pos - origin.pos, choice);
      };
    },
  });
};
