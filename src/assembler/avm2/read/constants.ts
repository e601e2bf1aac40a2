import type { Abc } from '../../../abc/abc.js';
import { failAt } from '../../syntax/errors.js';
import { numberIn, type Reader } from '../../syntax/reader.js';
import { POOL_OF, type PoolOperand } from '../instructions.js';
import { PLAIN_VALUES, keysOf } from '../keywords.js';
import type { Pools } from '../pools.js';
import type { Value } from '../print/constants.js';
import { eatFullNamespace, eatIndex, readMultiname, readNamespace, readString } from './names.js';

const ofLength = <A extends { readonly length: number }>(
  length: number,
  what: string,
  reader: Reader,
  read: () => A,
): A => {
  const [place, value] = [reader.place, read()];
  return value.length === length ? value : failAt(place, `${length} ${what}`, String(value.length));
};

/** Takes an entry of the pool that an operand indexes, and gives its index. */
export const readConstant = (
  operand: PoolOperand,
  reader: Reader,
  pools: Pools,
  abc: Abc,
): number => {
  if (operand === 'string') return readString(reader, pools);
  if (operand === 'namespace') return readNamespace(reader, pools);
  if (operand === 'multiname') return readMultiname(reader, pools);
  const index = eatIndex(reader);
  if (index !== undefined) return index;
  if (!abc[POOL_OF[operand]])
    failAt(
      reader.place,
      'a kind of constant that the block has',
      operand,
      `a block of this version has no ${POOL_OF[operand]}`,
    );
  const float = (): number => Math.fround(reader.number());
  switch (operand) {
    case 'int':
      return pools.ints.intern(reader.integer(-(2 ** 31), 2 ** 31 - 1));
    case 'uint':
      return pools.uints.intern(reader.integer());
    case 'double':
      return pools.doubles.intern(reader.number());
    case 'float':
      return pools.floats.intern(float());
    case 'float4':
      reader.expect('[');
      return pools.float4s.intern(
        ofLength(4, 'floats', reader, () => reader.listUntil(']', float)),
      );
    case 'decimal':
      return pools.decimals.intern(ofLength(16, 'bytes', reader, () => reader.bytes()));
  }
};

/** A namespace as a value. Players go by its own kind, whichever is stated. */
export const namespaceValue = (valueIndex: number, { namespaces }: Pools): Value => {
  const kind = namespaces.at(valueIndex)?.kind;
  return { valueIndex, valueKind: typeof kind === 'string' ? kind : 'namespace' };
};

const CALLS = [
  'int',
  'uint',
  'double',
  'float',
  'float4',
  'decimal',
  'string',
  'namespaceAt',
  'unknown',
] as const;
const EXPECTED = 'a value such as "text", 1, 1.5, uint(1), true or null';

const readCall = (name: (typeof CALLS)[number], reader: Reader, pools: Pools, abc: Abc): Value => {
  if (name === 'namespaceAt') return namespaceValue(readNamespace(reader, pools), pools);
  if (name !== 'unknown') {
    const valueKind = name === 'float' || name === 'decimal' ? 'floatOrDecimal' : name;
    return { valueIndex: readConstant(name, reader, pools, abc), valueKind };
  }
  const valueKind = reader.integer(0, 255);
  reader.expect(',');
  return { valueIndex: reader.integer(), valueKind };
};

/** Takes the initial value of a variable, or the default of a parameter. */
export const readValue = (reader: Reader, pools: Pools, abc: Abc): Value => {
  if (reader.next === '"') return readCall('string', reader, pools, abc);
  const [word, number] = [reader.peekWord(), numberIn(reader.peekWord())];
  if (number !== undefined) {
    const isInteger = /^[-+]?(\d+|0x.*)$/i.test(word) && Object.is(number, number | 0);
    return readCall(isInteger ? 'int' : 'double', reader, pools, abc);
  }
  const namespace = eatFullNamespace(reader, pools);
  if (namespace !== undefined) return namespaceValue(namespace, pools);
  const valueKind = reader.eatKeyword(keysOf(PLAIN_VALUES));
  if (valueKind) return { valueIndex: PLAIN_VALUES[valueKind], valueKind };
  const name = reader.keyword(CALLS, EXPECTED);
  reader.expect('(');
  const value = readCall(name, reader, pools, abc);
  reader.expect(')');
  return value;
};
