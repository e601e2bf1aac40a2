import type { Trait, TraitDefinition } from '../../abc/index.js';
import type { BlockBuilder } from './block-builder.js';

/** A trait with no flags and no metadata. */
export const plainTrait = (name: number, definition: TraitDefinition): Trait => ({
  name,
  override: false,
  final: false,
  definition,
});

/** A variable of any type, with no initial value. */
export const variableTrait = (name: number, slotId: number): Trait =>
  plainTrait(name, { type: 'Slot', slotId, valueType: 0, valueIndex: 0 });

/** A variable of a script, which code can reach by its name or by its slot. */
interface GlobalVariable {
  /** Indexes `multinames`. */
  readonly name: number;
  readonly slotId: number;
}

/** The global definitions of a script in the making. */
export class ScriptBuilder {
  readonly traits: Trait[] = [];
  private slots = 0;
  private shared?: GlobalVariable;

  constructor(readonly block: BlockBuilder) {}

  /** The index of a name in the block's package. */
  name(name: string): number {
    return this.block.name(name, this.block.namespace('package', this.block.packageName));
  }

  /** Takes the next slot of the global object. */
  nextSlotId(): number {
    return ++this.slots;
  }

  /** A variable that all the script's code shares. It is defined when first asked for. */
  variable(): GlobalVariable {
    if (!this.shared) {
      this.shared = { name: this.name(this.block.freshName()), slotId: this.nextSlotId() };
      this.traits.push(variableTrait(this.shared.name, this.shared.slotId));
    }
    return this.shared;
  }
}
