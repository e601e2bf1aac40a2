import type { Codec } from '../model/codec.js';
import { quote } from '../model/errors.js';
import { badDescription, under } from '../model/failure.js';
import { once } from '../model/memoize.js';
import { typesOf } from '../model/readings/cases.js';
import { isPlain } from '../model/values.js';
import { writerOf, type Write } from '../runtime/define.js';
import { isByte, isFew, prefixedCases, type Prefixed, type Union } from './union-cases.js';

/** How one type of record is written: `width` bits of `prefix`, then the rest. */
interface WrittenCase {
  readonly aligned: boolean;
  readonly prefix: number;
  readonly width: number;
  write: Write;
}

const MOST_LISTED = 12;

/** Checks that `type` tells the cases of a union apart. */
export const checkTypes = (cases: readonly Codec<unknown>[]): void => {
  const seen = new Set<string>();
  for (const { description } of cases) {
    const types = typesOf(description);
    if (types.length === 0)
      throw badDescription('cases that have a type', 'one without', 'make each case a `variant`');
    for (const type of types) {
      if (seen.has(type)) throw badDescription('one case for each type', `two for ${quote(type)}`);
      seen.add(type);
    }
  }
};

/** The cases of a union by their `type`. With `prefixed`, a short code is written without its codec. */
const casesByType = (
  union: Union,
  prefixed: readonly Prefixed[] | undefined,
): ReadonlyMap<unknown, WrittenCase> => {
  const byType = new Map<unknown, WrittenCase>();
  const add = ({ codec, prefix, width }: Prefixed, code?: number | string): void => {
    const write: Write = (writer, value) => {
      if (code === undefined) found.write = writerOf(codec);
      else writerOf(union.code)(writer, code, undefined);
      writerOf(codec)(writer, value, undefined);
    };
    const found: WrittenCase = { aligned: width > 0 && isByte(union.code), prefix, width, write };
    for (const type of typesOf(codec.description)) byType.set(type, found);
  };
  if (prefixed) for (const found of prefixed) add(found);
  else for (const [code, codec] of union.cases) add({ codec, prefix: 0, width: 0 }, code);
  for (const codec of [union.other, union.unreadable])
    if (codec) add({ codec, prefix: 0, width: 0 });
  return byType;
};

/** Finds a record's case by its `type`. */
const lookingWriter = (union: Union, prefixed: readonly Prefixed[] | undefined): Write => {
  const byType = casesByType(union, prefixed);
  // Joined codes are in the usual bit order.
  const unjoined = once(() => casesByType(union, undefined));
  const expected =
    byType.size > MOST_LISTED ? 'a known type' : `one of ${[...byType.keys()].join(', ')}`;
  return (writer, value) => {
    if (!isPlain(value)) throw writer.refuse('an object', value);
    const found = (writer.lowBitFirst ? unjoined() : byType).get(value.type);
    if (found === undefined) throw under('type', writer.refuse(expected, value.type), writer.pos);
    if (found.aligned) {
      const pos = writer.take(1);
      writer.bytes[pos] = found.prefix;
    } else writer.bits(found.width, found.prefix);
    found.write(writer, value, undefined);
  };
};

/** The writer of a union. Each of a few cases has a call of its own, which an engine can put in line. */
export const unionWriter = (union: Union): Write => {
  const prefixed = prefixedCases(union);
  const looking = lookingWriter(union, prefixed);
  if (!isFew(union, prefixed)) return looking;
  const [a, b = a, c = b] = prefixed;
  const [typeA, typeB, typeC] = [a, b, c].map(({ codec }) => typesOf(codec.description)[0]);
  const [writeA, writeB, writeC] = [a, b, c].map(({ codec }) => writerOf(codec));
  return (writer, value) => {
    const type = isPlain(value) && !writer.lowBitFirst ? value.type : undefined;
    if (type === typeC) {
      writer.bits(c.width, c.prefix);
      writeC!(writer, value, undefined);
    } else if (type === typeB) {
      writer.bits(b.width, b.prefix);
      writeB!(writer, value, undefined);
    } else if (type === typeA) {
      writer.bits(a.width, a.prefix);
      writeA!(writer, value, undefined);
    } else looking(writer, value, undefined);
  };
};
