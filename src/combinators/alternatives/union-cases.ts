import type { Codec } from '../model/codec.js';
import { summarize } from '../model/errors.js';
import { Failure } from '../model/failure.js';
import type { Cased } from '../model/layout.js';
import { choiceless, refuseChoice } from '../runtime/choices.js';
import type { Compiler, Read } from '../runtime/define.js';

/** The parts of a union. */
export type Union = Cased<Codec<unknown>>;

/** A case with the codes that lead to it, those of nested unions joined into one. */
export interface Prefixed {
  readonly codec: Codec<unknown>;
  readonly prefix: number;
  readonly width: number;
}

/** The most bits by which cases are looked up in one step. */
const MAX_PREFIX = 8;

/** Whether a code is one unsigned byte. */
export const isByte = ({ layout }: Codec<unknown>): boolean =>
  layout?.kind === 'integer' && layout.bytes === 1 && !layout.signed;

const bitWidth = ({ layout }: Codec<unknown>): number | undefined =>
  layout?.kind === 'bits' &&
  typeof layout.width === 'number' &&
  !layout.signed &&
  layout.scale === 1
    ? layout.width
    : undefined;

const allFit = ({ cases }: Union, width: number): boolean =>
  cases.every(([code]) => code === (Number(code) & (2 ** width - 1)));

const flatten = (
  { cases }: Union,
  width: number,
  outer = { prefix: 0, width: 0 },
): readonly Prefixed[] =>
  cases.flatMap(([code, codec]) => {
    const own = {
      codec,
      prefix: (outer.prefix << width) | Number(code),
      width: outer.width + width,
    };
    const inner = codec.layout?.kind === 'union' ? codec.layout.cased() : undefined;
    const more = inner && !inner.other && !inner.unreadable ? bitWidth(inner.code) : undefined;
    return inner && more && own.width + more <= MAX_PREFIX && allFit(inner, more)
      ? flatten(inner, more, own)
      : [own];
  });

/** The cases by their prefixes, if the code is a byte or a few bits. */
export const prefixedCases = (cased: Union): readonly Prefixed[] | undefined => {
  const width = isByte(cased.code) ? 8 : bitWidth(cased.code);
  return width && width <= MAX_PREFIX && allFit(cased, width) ? flatten(cased, width) : undefined;
};

/** Whether a union has at most three cases, told apart by bits. */
export const isFew = (
  { code }: Union,
  cases: readonly Prefixed[] | undefined,
): cases is readonly [Prefixed, ...Prefixed[]] =>
  cases !== undefined && cases.length >= 1 && cases.length <= 3 && !isByte(code);

/** Compiles a case when it is first met, since a file uses few of a large set. */
const lateReader =
  (compiler: Compiler, codec: Codec<unknown>, keep: (read: Read) => void): Read =>
  (reader) => {
    const read = choiceless(compiler, codec);
    keep(read);
    return read(reader);
  };

const stepwiseReader = ({ code, cases, other }: Union, compiler: Compiler): Read => {
  const readCode = compiler.part(compiler.read(code), 'code');
  const reads = new Map<unknown, Read>();
  for (const [key, codec] of cases)
    reads.set(
      key,
      lateReader(compiler, codec, (read) => reads.set(key, read)),
    );
  return (reader) => {
    const { pos, bit } = reader;
    const key = readCode(reader);
    const read = Object.is(key, -0) ? undefined : reads.get(key);
    if (read) {
      refuseChoice(reader);
      return read(reader);
    }
    reader.choice = undefined;
    reader.pos = pos;
    reader.bit = bit;
    if (!other)
      throw reader.refuse(`one of the codes ${[...reads.keys()].map(summarize).join(', ')}`, key);
    return choiceless(compiler, other)(reader);
  };
};

/** Goes to a case by one look at the next bits, and leaves anything unusual to `stepwise`. */
const tableReader = (
  cased: Union,
  cases: readonly Prefixed[],
  compiler: Compiler,
  stepwise: Read,
): Read => {
  const peeked = Math.max(1, ...cases.map(({ width }) => width));
  const reads = Array.from({ length: 2 ** peeked }, () => stepwise);
  const widths = new Uint8Array(reads.length);
  for (const { codec, prefix, width } of cases) {
    const [start, end] = [prefix << (peeked - width), (prefix + 1) << (peeked - width)];
    reads.fill(
      lateReader(compiler, codec, (read) => reads.fill(read, start, end)),
      start,
      end,
    );
    widths.fill(width, start, end);
  }
  if (isByte(cased.code)) {
    return (reader) => {
      const { pos } = reader;
      if (reader.bit !== 0 || pos >= reader.end) return stepwise(reader);
      const next = reader.bytes[pos]!;
      reader.pos = pos + (widths[next]! >> 3);
      return reads[next]!(reader);
    };
  }
  return (reader) => {
    const next = reader.lowBitFirst ? -1 : reader.peek(peeked);
    if (next < 0) return stepwise(reader);
    reader.skip(widths[next]!);
    return reads[next]!(reader);
  };
};

/**
 * The same for a few cases that are told apart by bits. Each has a call of its own, which an engine
 * can put in line.
 */
const branchingReader = (cases: readonly Prefixed[], compiler: Compiler, stepwise: Read): Read => {
  const peeked = Math.max(...cases.map(({ width }) => width));
  const [a, b = a, c = b] = cases as readonly [Prefixed, ...Prefixed[]];
  const [readA, readB, readC] = [a, b, c].map(({ codec }) => choiceless(compiler, codec));
  return (reader) => {
    const next = reader.lowBitFirst ? -1 : reader.peek(peeked);
    if (next >> (peeked - c.width) === c.prefix) return (reader.skip(c.width), readC!(reader));
    if (next >> (peeked - b.width) === b.prefix) return (reader.skip(b.width), readB!(reader));
    if (next >> (peeked - a.width) === a.prefix) return (reader.skip(a.width), readA!(reader));
    return stepwise(reader);
  };
};

/** The reader of a union. */
export const unionReader = (cased: Union, compiler: Compiler): Read => {
  const stepwise = stepwiseReader(cased, compiler);
  const cases = compiler.tracing ? undefined : prefixedCases(cased);
  let read = stepwise;
  if (isFew(cased, cases)) read = branchingReader(cases, compiler, stepwise);
  else if (cases) read = tableReader(cased, cases, compiler, stepwise);
  const { unreadable } = cased;
  if (!unreadable) return read;
  return (reader) => {
    const { pos, bit, end, bound, depth } = reader;
    const noted = reader.undoing.length;
    try {
      return read(reader);
    } catch (thrown) {
      if (thrown instanceof Failure && thrown.settled) throw thrown;
      reader.recover(thrown, pos * 8 + bit, end, bound, depth, noted);
      return choiceless(compiler, unreadable)(reader);
    }
  };
};
