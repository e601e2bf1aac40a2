import { wrap, writerOf, type Codec } from '../model/codec.js';
import { rangeOf } from '../model/description.js';
import { badDescription } from '../model/failure.js';
import { slotOf, type Cursor } from '../runtime/cursor.js';
import { Target, resolveTargets, type ReadCode } from './reading.js';
import { fillJumps, moveAnchors, noSuchLabel, type Jump, type WrittenCode } from './writing.js';

const CODE = slotOf('#code');

/** A jump counts against the limit for its target and its label too. */
const TARGET_COST = 2;

/** @internal The state of the `labelled` around a cursor. */
export const codeOf = <C extends ReadCode | WrittenCode>(cursor: Cursor): C => {
  const code = cursor.scope[CODE];
  if (!code) throw badDescription('a `labelled` around instructions and jumps', 'none');
  return code as C;
};

/**
 * The scope of the labels in some `instructions`, nested lists included. Decoding names them `L1`,
 * `L2` and so on, in order of first use; encoding takes any distinct names.
 */
export const labelled = <A>(codec: Codec<A>): Codec<A> =>
  wrap(codec, {
    description: { kind: 'labelled', inner: codec.description },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const { bound } = reader;
        const code: ReadCode = {
          listings: [],
          targets: [],
          holders: [],
          current: undefined,
          instruction: 0,
        };
        reader.bind(CODE, code);
        const value = read(reader);
        reader.unbind(bound);
        if (code.targets.length > 0) {
          code.holders.push(value);
          resolveTargets(code);
        }
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const { bound, onMove } = writer;
        const code: WrittenCode = {
          labels: new Map(),
          jumps: [],
          anchors: [],
          origin: undefined,
          instruction: undefined,
          instructionPos: 0,
        };
        writer.bind(CODE, code);
        writer.onMove = (from, by) => moveAnchors(code, from, by);
        write(writer, value, choice);
        writer.onMove = onMove;
        fillJumps(writer, code, value);
        writer.unbind(bound);
      };
    },
  });

/**
 * A jump's target inside one of `instructions`: the name of a `Label`, or the raw offset if it lands
 * on no instruction. The offset counts from the byte after it, or from the instruction's start.
 */
export const branch = (
  offset: Codec<number>,
  { from = 'end' }: { readonly from?: 'end' | 'instruction' } = {},
): Codec<string | number> =>
  wrap<number, string | number>(offset, {
    description: { kind: 'target', offset: offset.description },
    reader: (compiler) => {
      const read = compiler.read(offset);
      return (reader) => {
        const code = codeOf<ReadCode>(reader);
        const stored = read(reader);
        const target = new Target(
          (from === 'end' ? reader.pos : code.instruction) + stored,
          stored,
          code.current,
        );
        reader.spend(TARGET_COST);
        code.targets.push(target);
        return target as never;
      };
    },
    writer: () => {
      const { layout } = offset;
      if (layout?.kind !== 'integer')
        throw badDescription('an offset of a fixed number of bytes', 'another codec');
      const [write, range] = [writerOf(offset), rangeOf(offset.description)];
      return (writer, label) => {
        if (typeof label === 'number') return write(writer, label, undefined);
        if (typeof label !== 'string')
          throw writer.refuse('the name of a label, or an offset', label);
        const { jumps, anchors, instruction, instructionPos } = codeOf<WrittenCode>(writer);
        const pos = writer.take(layout.bytes);
        const origin = from === 'end' ? layout.bytes : instructionPos - pos;
        const jump: Jump = { pos, label, origin, instruction, write, range };
        jumps.push(jump);
        anchors.push(jump);
      };
    },
  });

/**
 * A place in the `instructions` before it, counted from their start: the name of a `Label`, or the
 * raw offset if it is no boundary.
 */
export const position = (offset: Codec<number>): Codec<string | number> =>
  wrap<number, string | number>(offset, {
    description: { kind: 'target', offset: offset.description },
    reader: (compiler) => {
      const read = compiler.read(offset);
      return (reader) => {
        const { listings, targets } = codeOf<ReadCode>(reader);
        const stored = read(reader);
        const target = new Target((listings[0]?.starts[0] ?? NaN) + stored, stored, undefined);
        targets.push(target);
        return target as never;
      };
    },
    writer: () => {
      const write = writerOf(offset);
      return (writer, label, choice) => {
        if (typeof label !== 'string') return write(writer, label, choice);
        const { labels, origin } = codeOf<WrittenCode>(writer);
        const target = labels.get(label);
        if (!target || !origin) throw noSuchLabel(writer, label);
        write(writer, target.pos - origin.pos, choice);
      };
    },
  });
