import type { Codec } from '../model/codec.js';
import { meeting, unmet } from '../model/extent.js';
import { slotOf } from '../model/scope.js';
import { Cursor } from '../runtime/cursor.js';
import { asCodec, extentOf, wrap, writerOf } from '../runtime/define.js';
import { resolveTargets, Target, type ReadCode } from './reading.js';
import { fillJumps, moveAnchors, noWrittenCode, type WrittenCode } from './writing.js';

const CODE = slotOf('#code');

/** @internal The scope that instructions and jumps need. */
export const LABELLED = '#labelled';

/** @internal The state of the `labelled` around a cursor, if there is one. */
export const codeAround = <C extends ReadCode | WrittenCode>(cursor: Cursor): C | undefined =>
  cursor.scope[CODE] as C | undefined;

/** @internal The same, where there must be one. */
export const codeOf = <C extends ReadCode | WrittenCode>(cursor: Cursor): C => {
  const code = codeAround<C>(cursor);
  if (!code) throw unmet({ scope: LABELLED, by: 'instructions' });
  return code;
};

/** Adds a whole number above 0, so that no two jumps cancel out and no sum is rounded. */
const countIfRaw = (cursor: Cursor, target: unknown): void => {
  if (typeof target === 'number') cursor.rawJumps += (Math.imul(target, 0x9e3779b1) >>> 12) + 1;
};

/**
 * The scope of the labels in some `instructions`, nested lists included. Decoding names them `L1`,
 * `L2` and so on, in order of first use; encoding takes any distinct names.
 */
export const labelled = <A>(codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  return wrap(codec, {
    description: { kind: 'labelled', inner: codec.description },
    extent: () => meeting(extentOf(codec), [LABELLED]),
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
          dropTarget: () => code.targets.pop(),
        };
        reader.bind(CODE, code);
        const value = read(reader);
        reader.unbind(bound);
        if (code.targets.length > 0) {
          code.holders.push(value);
          resolveTargets(code);
          for (const { resolved } of code.targets) countIfRaw(reader, resolved);
        }
        return value instanceof Target ? (value.resolved as A) : value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const { bound, onMove } = writer;
        const code = noWrittenCode();
        writer.bind(CODE, code);
        writer.onMove = (from, by) => {
          moveAnchors(code, from, by);
          onMove?.(from, by);
        };
        write(writer, value, choice);
        writer.onMove = onMove;
        fillJumps(writer, code, value);
        for (const offset of code.rawOffsets) countIfRaw(writer, offset);
        writer.unbind(bound);
      };
    },
  });
};
