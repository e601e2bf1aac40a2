import type { MethodInfo, Namespace } from '../../abc/index.js';
import type { Draws } from '../draws/draws.js';
import type { BlockBuilder } from './block-builder.js';
import type { BodyBuilder } from './body-builder.js';

/** The default of a parameter, or the initial value of a slot. */
type DefaultValue = NonNullable<MethodInfo['defaults']>[number];

/** The types to which any value can be coerced without an error. */
export const VALUE_TYPES = ['*', 'int', 'uint', 'Number', 'String', 'Boolean', 'Object'] as const;

/** One of {@link VALUE_TYPES}. */
type ValueType = (typeof VALUE_TYPES)[number];

/** Every kind of namespace. */
// prettier-ignore
export const NAMESPACE_KINDS = [
  'package', 'packageInternal', 'private', 'namespace', 'protected', 'staticProtected', 'explicit',
] as const satisfies readonly Namespace['kind'][];

const CHARACTERS = [...'abzAZ019 _.:<&"\\\n\0é€あ😀'];
const ODD_DOUBLES = [
  0.5,
  -0,
  0.1,
  2 ** 53,
  Number.MAX_VALUE,
  Number.MIN_VALUE,
  Infinity,
  -Infinity,
];

/** The index of some text. Now and then its length takes two bytes. */
export const drawString = (block: BlockBuilder, draws: Draws): number => {
  const characters = draws.items(0, 5, 128).map((item) => item.oneOf(CHARACTERS));
  return block.strings.add(characters.join(''));
};

const drawInt = (block: BlockBuilder, draws: Draws): number =>
  block.ints.add(draws.integer(-(2 ** 31), 2 ** 31 - 1));

const drawUint = (block: BlockBuilder, draws: Draws): number =>
  block.uints.add(draws.integer(0, 2 ** 32 - 1));

const drawDouble = (block: BlockBuilder, draws: Draws): number =>
  block.doubles.add(
    draws.chance(0.3) ? draws.oneOf(ODD_DOUBLES) : draws.integer(-(2 ** 31), 2 ** 31 - 1) / 16,
  );

const PUSHES: readonly ((body: BodyBuilder, draws: Draws) => void)[] = [
  (body, draws) =>
    body.emit(draws.oneOf(['PushNull', 'PushUndefined', 'PushTrue', 'PushFalse', 'PushNaN'])),
  (body, draws) => body.emit({ type: 'PushByte', value: draws.integer(-0x80, 0x7f) }),
  (body, draws) => body.emit({ type: 'PushShort', value: draws.integer(-0x8000, 0x7fff) }),
  (body, draws) => body.emit({ type: 'PushInt', int: drawInt(body.block, draws) }),
  (body, draws) => body.emit({ type: 'PushUint', uint: drawUint(body.block, draws) }),
  (body, draws) => body.emit({ type: 'PushDouble', double: drawDouble(body.block, draws) }),
  (body, draws) => body.emit({ type: 'PushString', string: drawString(body.block, draws) }),
];

/** Emits an instruction that pushes a primitive value. */
export const emitConstant = (body: BodyBuilder, draws: Draws): void =>
  draws.oneOf(PUSHES)(body, draws);

// These kinds have no pool. Compilers repeat the kind's code as the index, since 0 means no value.
const FALSE: DefaultValue = { valueKind: 'false', valueIndex: 0x0a };
const TRUE: DefaultValue = { valueKind: 'true', valueIndex: 0x0b };
const NULL: DefaultValue = { valueKind: 'null', valueIndex: 0x0c };
const UNDEFINED: DefaultValue = { valueKind: 'undefined', valueIndex: 0 };

const DEFAULTS: Readonly<Record<ValueType, (block: BlockBuilder, draws: Draws) => DefaultValue>> = {
  '*': (block, draws) => {
    if (!draws.chance(0.5)) return draws.oneOf([NULL, UNDEFINED]);
    const valueKind = draws.oneOf(NAMESPACE_KINDS);
    return { valueKind, valueIndex: block.namespace(valueKind) };
  },
  int: (block, draws) => ({ valueKind: 'int', valueIndex: drawInt(block, draws) }),
  uint: (block, draws) => ({ valueKind: 'uint', valueIndex: drawUint(block, draws) }),
  Number: (block, draws) => ({ valueKind: 'double', valueIndex: drawDouble(block, draws) }),
  String: (block, draws) => ({ valueKind: 'string', valueIndex: drawString(block, draws) }),
  Boolean: (_, draws) => draws.oneOf([FALSE, TRUE]),
  Object: () => NULL,
};

/** A default that suits a type. Adobe's player refuses any other. */
export const drawDefault = (block: BlockBuilder, type: ValueType, draws: Draws): DefaultValue =>
  DEFAULTS[type](block, draws);
