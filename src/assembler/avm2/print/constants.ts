import type { MethodInfo } from '../../../abc/declarations.js';
import { dialectOf } from '../../../abc/versions.js';
import type { Abc } from '../../../abc/abc.js';
import { bytesText, doubleText, floatText } from '../../syntax/literals.js';
import type { PoolOperand } from '../instructions.js';
import { NAMESPACE_WORDS, PLAIN_VALUES } from '../keywords.js';
import { dangling, type Names } from './names.js';

/** The initial value of a variable, or the default of a parameter. */
export type Value = NonNullable<MethodInfo['defaults']>[number];

const entryText = <A>(entry: A | undefined, index: number, write: (entry: A) => string): string =>
  entry === undefined ? dangling(index) : write(entry);

/** The entry of a pool, for an instruction that says which pool. */
export const constantText = (operand: PoolOperand, index: number, names: Names): string => {
  const { pools } = names;
  switch (operand) {
    case 'string':
    case 'namespace':
    case 'multiname':
      return names[operand](index);
    case 'int':
    case 'uint':
      return entryText(pools[`${operand}s`].at(index), index, String);
    case 'double':
      return entryText(pools.doubles.at(index), index, doubleText);
    case 'float':
      return entryText(pools.floats.at(index), index, floatText);
    case 'float4':
      return entryText(
        pools.float4s.at(index),
        index,
        (four) => `[${four.map(floatText).join(', ')}]`,
      );
    case 'decimal':
      return entryText(pools.decimals.at(index), index, bytesText);
  }
};

/** The pool that a kind of value is in, if any. */
export const operandOfKind = (kind: Value['valueKind'], abc: Abc): PoolOperand | undefined => {
  if (typeof kind === 'number' || Object.hasOwn(PLAIN_VALUES, kind)) return undefined;
  if (kind === 'floatOrDecimal')
    return dialectOf(abc.majorVersion, abc.minorVersion) === 'decimal' ? 'decimal' : 'float';
  if (Object.hasOwn(NAMESPACE_WORDS, kind)) return 'namespace';
  return (['string', 'int', 'uint', 'double', 'float4'] as const).find(
    (operand) => operand === kind,
  );
};

/** A value whose text says which pool it is in. */
export const valueText = ({ valueKind, valueIndex }: Value, names: Names, abc: Abc): string => {
  if (typeof valueKind === 'number') return `unknown(${valueKind}, ${valueIndex})`;
  const operand = operandOfKind(valueKind, abc);
  if (operand === undefined) return valueKind;
  const text = constantText(operand, valueIndex, names);
  if (operand === 'namespace') return /^[*#]/.test(text) ? `namespaceAt(${text})` : text;
  const isPlain = ['string', 'int', 'double'].includes(operand) && !/^[*#]/.test(text);
  return isPlain ? text : `${operand}(${text})`;
};
