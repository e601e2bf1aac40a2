import type { Abc } from './abc.js';
import { requireBlock } from './errors.js';
import { entryOf } from './pool.js';
import { localName, namespaceOf, qualifiedName } from './qualified-names.js';
import type { Trait, TraitDefinition } from './traits.js';

/** A variable, constant or method of a class, with its names looked up. */
export interface MemberSummary {
  /** How it was declared. */
  readonly kind: 'var' | 'const' | 'method' | 'getter' | 'setter' | 'class' | 'function';
  /** Without its namespace. */
  readonly name: string;
  /** `custom` is any other namespace, such as `mx_internal`. */
  readonly visibility: 'public' | 'private' | 'protected' | 'internal' | 'custom';
  /** It belongs to the class instead of an instance. */
  readonly isStatic: boolean;
  /** The type of a variable or constant, or what a method returns. */
  readonly valueType: string;
  /** For what has code: its index in `methods`. */
  readonly method?: number;
  /** For what has code. */
  readonly parameterTypes?: readonly string[];
}

/** A class or interface, with its names looked up. */
export interface ClassSummary {
  /** Its index in `instances` and `classes`. */
  readonly index: number;
  /** With its package: `flash.display.Sprite`. */
  readonly name: string;
  /** The full name of the class that it extends, if any. */
  readonly superName?: string;
  /** The full names of the interfaces that it implements or extends. */
  readonly interfaces: readonly string[];
  /** It is an interface instead of a class. */
  readonly isInterface: boolean;
  /** The index of its constructor in `methods`. */
  readonly initializer: number;
  /** The static members, then those of an instance. */
  readonly members: readonly MemberSummary[];
}

type Visibility = MemberSummary['visibility'];
type Signature = Pick<MemberSummary, 'valueType' | 'method' | 'parameterTypes'>;

const KINDS: Readonly<Record<TraitDefinition['type'], MemberSummary['kind']>> = {
  Slot: 'var',
  Const: 'const',
  Method: 'method',
  Getter: 'getter',
  Setter: 'setter',
  Class: 'class',
  Function: 'function',
};

const VISIBILITIES: Readonly<Record<string, Visibility>> = {
  package: 'public',
  packageInternal: 'internal',
  private: 'private',
  protected: 'protected',
  staticProtected: 'protected',
};

const visibilityOf = (abc: Abc, name: number): Visibility => {
  const multiname = entryOf(abc.multinames, name);
  const namespace = multiname && entryOf(abc.namespaces, namespaceOf(abc, multiname) ?? 0);
  return (namespace && VISIBILITIES[namespace.kind]) ?? 'custom';
};

// Any number of members can share one long signature, which must not be worked out for each.
const cached = <A>(compute: (index: number) => A): ((index: number) => A) => {
  const cache = new Map<number, A>();
  return (index) => {
    const value = cache.get(index) ?? compute(index);
    cache.set(index, value);
    return value;
  };
};

/** The classes and interfaces of a block. Names are written as by `qualifiedName`. */
export const listClasses = (abc: Abc): readonly ClassSummary[] => {
  requireBlock(abc);
  const nameAt = cached((index) => qualifiedName(abc, index));
  const signatureAt = cached((method): Signature => {
    const { returnType = 0, parameterTypes = [] } = abc.methods[method] ?? {};
    return { valueType: nameAt(returnType), method, parameterTypes: parameterTypes.map(nameAt) };
  });
  const signatureOf = (definition: TraitDefinition): Signature => {
    if ('method' in definition) return signatureAt(definition.method);
    return { valueType: definition.type === 'Class' ? 'Class' : nameAt(definition.valueType) };
  };
  return abc.instances.map((instance, index) => {
    const membersOf = (traits: readonly Trait[], isStatic: boolean): MemberSummary[] =>
      traits.map(({ name, definition }) => ({
        kind: KINDS[definition.type],
        name: localName(abc, name),
        // The members of an interface are in a namespace of its own.
        visibility: instance.interface ? 'public' : visibilityOf(abc, name),
        isStatic,
        ...signatureOf(definition),
      }));
    return {
      index,
      name: nameAt(instance.name),
      ...(instance.superName !== 0 && { superName: nameAt(instance.superName) }),
      interfaces: instance.interfaces.map(nameAt),
      isInterface: instance.interface,
      initializer: instance.initializer,
      members: [
        ...membersOf(abc.classes[index]?.traits ?? [], true),
        ...membersOf(instance.traits, false),
      ],
    };
  });
};
