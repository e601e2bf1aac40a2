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
  slotId: u30,
  valueType: multinameIndex,
  valueIndex: u30,
  valueKind: when(hasValue, valueKind),
};

const method = { dispatchId: u30, method: methodIndex };

/** What a trait defines. */
export const TraitDefinition = union(ubN(4), {
  0: variant('Slot', slot),
  1: variant('Method', method),
  2: variant('Getter', method),
  3: variant('Setter', method),
  4: variant('Class', { slotId: u30, class: classIndex }),
  5: variant('Function', { slotId: u30, method: methodIndex }),
  6: variant('Const', slot),
});
/** What a trait defines. A `Slot` or `Const` has an initial value if `valueIndex` is not 0. */
export type TraitDefinition = TypeOf<typeof TraitDefinition>;

/** A member of a class, script or activation. */
export const Trait = struct({
  name: multinameIndex,
  reserved: reserved(ubN(1)),
  hasMetadata: flag,
  override: bit,
  final: bit,
  definition: TraitDefinition,
  metadata: when('hasMetadata', list(metadataIndex)),
});
/** A member of a class, script or activation. `name` indexes `multinames`. */
export interface Trait extends TypeOf<typeof Trait> {}
