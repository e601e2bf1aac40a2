import {
  bit,
  computed,
  flag,
  reserved,
  ubN,
  union,
  when,
  type TypeOf,
} from '../combinators/index.js';
import {
  classIndex,
  list,
  metadataIndex,
  methodIndex,
  multinameIndex,
  u30,
  valueKind,
} from './primitives.js';
import { struct, variant } from './records.js';

const hasValue = computed('valueIndex is not 0', ['valueIndex'], (index: number) => index !== 0);

const slot = {
  /** Its place among the object's slots, from 1. 0 lets the player choose. */
  slotId: u30,
  /** Its type: an index into `multinames`, or 0 for any. */
  valueType: multinameIndex,
  /** Its first value: an index into the pool that `valueKind` names, or 0 for none. */
  valueIndex: u30,
  /**
   * The pool that holds the first value, or the value itself. It is there unless the index is 0.
   */
  valueKind: when(hasValue, valueKind),
};

const method = {
  /** Its number for `CallMethod`, or 0 for none. */
  dispatchId: u30,
  /** Its signature, and through that its code: an index into `methods`. */
  method: methodIndex,
};

export const TraitDefinition = union(ubN(4), {
  0: variant('Slot', slot),
  1: variant('Method', method),
  2: variant('Getter', method),
  3: variant('Setter', method),
  4: variant('Class', {
    /** Its place among the object's slots, from 1. 0 lets the player choose. */
    slotId: u30,
    /** An index into `instances` and `classes`. */
    class: classIndex,
  }),
  5: variant('Function', {
    /** Its place among the object's slots, from 1. 0 lets the player choose. */
    slotId: u30,
    /** Its signature, and through that its code: an index into `methods`. */
    method: methodIndex,
  }),
  6: variant('Const', slot),
});
/** What a trait defines. A `Slot` or `Const` has an initial value if `valueIndex` is not 0. */
export type TraitDefinition = TypeOf<typeof TraitDefinition>;

export const Trait = struct({
  /** The member's name: an index into `multinames`. */
  name: multinameIndex,
  reserved: reserved(ubN(1)),
  hasMetadata: flag,
  /** It replaces a method of the class that this one extends. */
  override: bit,
  /** No subclass may override it. */
  final: bit,
  /** What kind of member it is, with its type or its code. */
  definition: TraitDefinition,
  /** Its annotations: indexes into `metadata`. */
  metadata: when('hasMetadata', list(metadataIndex)),
});
/** A member of a class, of a script, or of the object that holds a method's shared variables. */
export interface Trait extends TypeOf<typeof Trait> {}
