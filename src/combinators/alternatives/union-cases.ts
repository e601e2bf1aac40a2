import { writerOf, type Codec, type Compiler, type Read, type Write } from '../model/codec.js';
import { typesOf } from '../model/description.js';
import { quote } from '../model/errors.js';
import { Failure, badDescription, under } from '../model/failure.js';
import { isPlain } from '../model/values.js';
import { choiceless } from '../runtime/choices.js';

/** The parts of a union. */
export interface Cased {
  readonly code: Codec<number>;
  readonly cases: readonly (readonly [code: number, codec: Codec<unknown>])[];
  readonly other: Codec<unknown> | undefined;
  readonly unreadable: Codec<unknown> | undefined;
}

/** A case with the codes that lead to it, those of nested unions joined into one. */
interface Prefixed {
  readonly codec: Codec<unknown>;
  readonly prefix: number;
  readonly width: number;
}

/** The most bits by which cases are looked up in one step. */
const MAX_PREFIX = 8;
const MOST_LISTED = 12;

const isByte = ({ layout }: Codec<number>): boolean =>
  layout?.kind === 'integer' && layout.bytes === 1 && !layout.signed;

const bitWidth = ({ layout }: Codec<number>): number | undefined =>
  layout?.kind === 'bits' &&
  typeof layout.width === 'number' &&
  !layout.signed &&
  layout.scale === 1
    ? layout.width
    : undefined;

const fits = ({ cases }: Cased, width: number): boolean =>
  cases.every(([code]) => code === (code & (2 ** width - 1)));

const flatten = (
  { cases }: Cased,
  width: number,
  outer = { prefix: 0, width: 0 },
): readonly Prefixed[] =>
  cases.flatMap(([code, codec]) => {
    const own = { codec, prefix: (outer.prefix << width) | code, width: outer.width + width };
    const inner = codec.layout?.kind === 'union' ? codec.layout.cased : undefined;
    const more = inner && !inner.other && !inner.unreadable ? bitWidth(inner.code) : undefined;
    return inner && more && own.width + more <= MAX_PREFIX && fits(inner, more)
      ? flatten(inner, more, own)
      : [own];
  });

/** The cases by their prefixes, if the code is a byte or a few bits. */
const prefixedCases = (cased: Cased): readonly Prefixed[] | undefined => {
  const width = isByte(cased.code) ? 8 : bitWidth(cased.code);
  return width && width <= MAX_PREFIX && fits(cased, width) ? flatten(cased, width) : undefined;
};

/** Compiles a case when it is first met, since a file uses few of a large set. */
const lateReader =
  (compiler: Compiler, codec: Codec<unknown>, keep: (read: Read) => void): Read =>
  (reader) => {
    const read = choiceless(compiler, codec);
    keep(read);
    return read(reader);
  };

const stepwiseReader = ({ code, cases, other }: Cased, compiler: Compiler): Read => {
  const readCode = compiler.part(choiceless(compiler, code), 'code');
  const reads = new Map<number, Read>();
  for (const [key, codec] of cases)
    reads.set(
      key,
      lateReader(compiler, codec, (read) => reads.set(key, read)),
    );
  return (reader) => {
    const { pos, bit } = reader;
    const key = readCode(reader);
    const read = reads.get(key);
    if (read) return read(reader);
    reader.pos = pos;
    reader.bit = bit;
    if (!other) throw reader.refuse(`one of the codes ${[...reads.keys()].join(', ')}`, key);
    return choiceless(compiler, other)(reader);
  };
};

/** Goes to a case by one look at the next bits, and leaves anything unusual to `stepwise`. */
const tableReader = (
  cased: Cased,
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
    const next = reader.peek(peeked);
    if (next < 0) return stepwise(reader);
    reader.skip(widths[next]!);
    return reads[next]!(reader);
  };
};

/** The reader of a union. */
export const unionReader = (cased: Cased, compiler: Compiler): Read => {
  const stepwise = stepwiseReader(cased, compiler);
  const cases = compiler.tracing ? undefined : prefixedCases(cased);
  const read = cases ? tableReader(cased, cases, compiler, stepwise) : stepwise;
  const { unreadable } = cased;
  if (!unreadable) return read;
  return (reader) => {
    const { pos, bit, end, bound, depth } = reader;
    try {
      return read(reader);
    } catch (thrown) {
      if (thrown instanceof Failure && thrown.settled) throw thrown;
      reader.recover(thrown, pos * 8 + bit, end, bound, depth);
      return choiceless(compiler, unreadable)(reader);
    }
  };
};

/** How one type of record is written: `width` bits of `prefix`, then the rest. */
export interface WrittenCase {
  readonly type: string;
  readonly aligned: boolean;
  readonly prefix: number;
  readonly width: number;
  write: Write;
}

/** The cases of a union by their `type`. Two cases with one `type` are an error. */
export const caseFinder = (cased: Cased): ReadonlyMap<unknown, WrittenCase> => {
  const byType = new Map<unknown, WrittenCase>();
  const add = ({ codec, prefix, width }: Prefixed, code?: number): void => {
    const types = typesOf(codec.description);
    if (types.length === 0) throw badDescription('cases that have a type', 'one without');
    for (const type of types) {
      if (byType.has(type))
        throw badDescription('one case for each type', `two for ${quote(type)}`);
      const write: Write = (writer, value) => {
        if (code === undefined) found.write = writerOf(codec);
        else writerOf(cased.code)(writer, code, undefined);
        writerOf(codec)(writer, value, undefined);
      };
      const found: WrittenCase = { type, aligned: isByte(cased.code), prefix, width, write };
      byType.set(type, found);
    }
  };
  const prefixed = prefixedCases(cased);
  if (prefixed) for (const found of prefixed) add(found);
  else for (const [code, codec] of cased.cases) add({ codec, prefix: 0, width: 0 }, code);
  for (const codec of [cased.other, cased.unreadable])
    if (codec) add({ codec, prefix: 0, width: 0 });
  return byType;
};

/** The writer of a union. */
export const unionWriter = (byType: ReadonlyMap<unknown, WrittenCase>): Write => {
  const expected =
    byType.size > MOST_LISTED ? 'a known type' : `one of ${[...byType.keys()].join(', ')}`;
  // Comparing a few strings is quicker than hashing one.
  const [first, second, third] = byType.values();
  const [firstType, secondType, thirdType] = byType.keys();
  const find = (type: unknown): WrittenCase | undefined => {
    if (type === firstType) return first;
    if (type === secondType) return second;
    return type === thirdType ? third : byType.get(type);
  };
  return (writer, value) => {
    if (!isPlain(value)) throw writer.refuse('an object', value);
    const found = find(value.type);
    if (found === undefined) throw under('type', writer.refuse(expected, value.type), writer.pos);
    if (found.aligned) writer.align();
    writer.bits(found.width, found.prefix);
    found.write(writer, value, undefined);
  };
};
