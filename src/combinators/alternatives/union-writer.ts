import type { Codec } from '../model/codec.js';
import { quote } from '../model/errors.js';
import { badDescription, under } from '../model/failure.js';
import { once } from '../model/memoize.js';
import { typesOf } from '../model/readings/cases.js';
import { isPlain } from '../model/values.js';
import { writerOf, type Write } from '../runtime/define.js';
import { isByte, prefixedCases, type Prefixed, type Union } from './union-cases.js';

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

/** The writer of a union. */
export const unionWriter = (union: Union): Write => {
  const byType = casesByType(union, prefixedCases(union));
  // Joined codes are in the usual bit order.
  const unjoined = once(() => casesByType(union, undefined));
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
    const found = writer.lowBitFirst ? unjoined().get(value.type) : find(value.type);
    if (found === undefined) throw under('type', writer.refuse(expected, value.type), writer.pos);
    if (found.aligned) {
      const pos = writer.take(1);
      writer.bytes[pos] = found.prefix;
    } else writer.bits(found.width, found.prefix);
    found.write(writer, value, undefined);
  };
};
