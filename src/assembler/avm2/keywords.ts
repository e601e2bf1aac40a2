// The words that the printer and the parser share.
import type { TraitDefinition } from '../../abc/traits.js';

/** The flags of a method. */
export const METHOD_FLAGS = [
  'needRest',
  'needArguments',
  'needActivation',
  'ignoreRest',
  'setsDxns',
  'native',
] as const;

/** The flags of a class. */
export const CLASS_FLAGS = ['interface', 'final', 'sealed', 'nonNullable'] as const;

/** The word that starts each kind of trait. */
export const TRAIT_WORDS = {
  Slot: 'var',
  Const: 'const',
  Method: 'method',
  Getter: 'getter',
  Setter: 'setter',
  Function: 'function',
  Class: 'class',
} as const satisfies Record<TraitDefinition['type'], string>;

/** The word for each kind of namespace. */
export const NAMESPACE_WORDS = {
  package: 'package',
  packageInternal: 'internal',
  private: 'private',
  protected: 'protected',
  staticProtected: 'staticProtected',
  namespace: 'namespace',
  explicit: 'explicit',
} as const;

/** The values that are their own kind. Any index but 0 would do for them; these are the ones that compilers write. */
export const PLAIN_VALUES = { false: 0x0a, true: 0x0b, null: 0x0c, undefined: 0x00 } as const;

/** The sizes of a body. The text states one only if it is less than the code needs. */
export const SIZES = ['maxStack', 'localCount', 'maxScopes'] as const;

/** The keys of one of the tables above. */
export const keysOf = <K extends string>(table: Readonly<Record<K, unknown>>): readonly K[] =>
  Object.keys(table).filter((key): key is K => key in table);
