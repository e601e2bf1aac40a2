// Keeps the bytes of what was not edited. A record's canonical form is what parsing its own text
// would give. If the new record equals that form, the old record is kept, along with what text
// cannot show: which of two equal pool entries it used, and numbers stored longer than they need
// be.
import type { Abc } from '../../../abc/abc.js';
import type { ClassInfo, InstanceInfo, MethodInfo } from '../../../abc/declarations.js';
import type { DisassembledBody, Instruction } from '../../../abc/instructions.js';
import type { Trait } from '../../../abc/traits.js';
import { property, sameMeaning } from '../../../combinators/internal.js';
import { POOL_OF, instructionKindsOf, isPoolOperand } from '../instructions.js';
import { PLAIN_VALUES, keysOf } from '../keywords.js';
import type { Pools } from '../pools.js';
import { operandOfKind, type Value } from '../print/constants.js';
import { namespaceValue } from '../read/constants.js';

/** The canonical form of each kind of record. */
export interface Canonical {
  readonly method: (method: MethodInfo) => MethodInfo;
  readonly traits: (traits: readonly Trait[]) => readonly Trait[];
  readonly side: (side: ClassInfo) => ClassInfo;
  readonly instance: (instance: InstanceInfo) => InstanceInfo;
  /** Without the choices in `wire`. */
  readonly code: (body: DisassembledBody) => DisassembledBody;
}

/** The old value if the new one is its canonical form, and else the new one. */
export const keeping = <A>(old: A | undefined, canonical: (old: A) => A, next: A): A =>
  old !== undefined && sameMeaning(canonical(old), next) ? old : next;

/** Makes the canonical forms for one block. */
export const canonicalOf = (abc: Abc, pools: Pools): Canonical => {
  const [name, string] = [pools.multinames.first, pools.strings.first];
  const value = ({ valueKind, valueIndex }: Value): Value => {
    const [operand, plain] = [
      operandOfKind(valueKind, abc),
      keysOf(PLAIN_VALUES).find((kind) => kind === valueKind),
    ];
    if (operand === undefined)
      return { valueIndex: plain ? PLAIN_VALUES[plain] : valueIndex, valueKind };
    const first = pools[POOL_OF[operand]].first(valueIndex);
    return operand === 'namespace'
      ? namespaceValue(first, pools)
      : { valueIndex: first, valueKind };
  };
  const trait = ({ metadata, definition, ...rest }: Trait): Trait => {
    const named = {
      ...rest,
      name: name(rest.name),
      ...(metadata?.length && { metadata: metadata.map(pools.metadata.first) }),
    };
    if (!('valueType' in definition)) return { ...named, definition };
    const { valueKind, valueIndex } = definition;
    const initial = valueKind === undefined ? undefined : value({ valueKind, valueIndex });
    const given = initial && { ...initial, valueIndex: initial.valueIndex || 1 };
    return {
      ...named,
      definition: { ...definition, valueType: name(definition.valueType), ...given },
    };
  };
  const side = <S extends ClassInfo>(old: S): S => ({ ...old, traits: old.traits.map(trait) });
  const { byType } = instructionKindsOf(abc);
  const instruction = (old: Instruction): Instruction => {
    const indexes = byType.get(old.type)?.indexes.filter(isPoolOperand) ?? [];
    const firsts = indexes.map((key) => [
      key,
      pools[POOL_OF[key]].first(Number(property(old, key))),
    ]);
    return { ...old, ...Object.fromEntries(firsts), wire: undefined };
  };
  return {
    side,
    traits: (traits) => traits.map(trait),
    method: ({ defaults, parameterNames, ...rest }) => ({
      ...rest,
      name: string(rest.name),
      returnType: name(rest.returnType),
      parameterTypes: rest.parameterTypes.map(name),
      ...(defaults?.length && { defaults: defaults.map(value) }),
      ...(parameterNames?.length && { parameterNames: parameterNames.map(string) }),
    }),
    instance: (old) => ({
      ...side(old),
      name: name(old.name),
      superName: name(old.superName),
      interfaces: old.interfaces.map(name),
      ...(old.protectedNamespace && {
        protectedNamespace: pools.namespaces.first(old.protectedNamespace),
      }),
    }),
    code: ({ wire: _, ...body }) => ({
      ...body,
      code: body.code.map(instruction),
      exceptions: body.exceptions.map(({ wire: _, ...handler }) => ({
        ...handler,
        exceptionType: name(handler.exceptionType),
        ...(handler.variableName && { variableName: name(handler.variableName) }),
      })),
    }),
  };
};
