import type { MethodInfo, Trait } from '../../abc/index.js';
import type { Draws } from '../draws/draws.js';
import type { BlockBuilder } from './block-builder.js';
import type { BodyBuilder, Surroundings } from './body-builder.js';
import { drawDefault, drawString, emitConstant, VALUE_TYPES } from './constants.js';
import { drawMethod, drawSignature, emitArguments, NO_PARAMETERS } from './methods.js';
import { drawVectorType } from './names.js';
import { plainTrait } from './script-builder.js';

const drawAnnotation = (block: BlockBuilder, draws: Draws): number => {
  const name = block.strings.add(draws.oneOf(['Meta', 'Event', 'Bindable']));
  const items = draws.items(0, 3);
  const keys = items.map((item) => (item.chance(0.7) ? drawString(block, item.at('key')) : 0));
  const values = items.map((item) => drawString(block, item.at('value')));
  return block.metadata.push({ name, keys, values }) - 1;
};

/** A trait, now and then with metadata. */
export const withMetadata = (block: BlockBuilder, trait: Trait, draws: Draws): Trait =>
  draws.chance(0.2)
    ? { ...trait, metadata: draws.items(1, 2).map((item) => drawAnnotation(block, item)) }
    : trait;

const drawSlot = (
  block: BlockBuilder,
  draws: Draws,
): { readonly valueType: number; readonly valueIndex: number } => {
  if (draws.chance(0.1)) return { valueType: drawVectorType(block, draws), valueIndex: 0 };
  const type = draws.oneOf(VALUE_TYPES);
  const value = draws.chance(0.7) ? drawDefault(block, type, draws) : undefined;
  return { valueType: block.type(type), ...(value?.valueIndex ? value : { valueIndex: 0 }) };
};

/** A method of a class or script that has a given signature. */
export const drawMethodTrait = (
  surroundings: Surroundings,
  name: number,
  signature: MethodInfo,
  draws: Draws,
): Trait => {
  const method = drawMethod({ ...surroundings, signature, hasResult: true }, draws);
  return plainTrait(name, { type: 'Method', dispatchId: 0, method });
};

const KINDS = ['Slot', 'Const', 'Method', 'Getter', 'Setter', 'Function'] as const;

/** A member of a class or script. `slotId` is asked only for a slot; 0 lets the player choose. */
export const drawMember = (
  surroundings: Surroundings,
  name: number,
  slotId: () => number,
  draws: Draws,
): Trait => {
  const { script } = surroundings;
  const { block } = script;
  // The specification has `Function`, but Adobe's VM refuses it, and Ruffle 0.6 panics.
  const type = draws.weighted(KINDS, [3, 2, 3, 1, 1, Number(block.disputed)])!;
  const [head, code] = [draws.at('signature'), draws.at('method')];
  const drawTrait = (): Trait => {
    if (type === 'Slot' || type === 'Const') {
      return plainTrait(name, { type, slotId: slotId(), ...drawSlot(block, head) });
    }
    if (type === 'Method') {
      return drawMethodTrait(surroundings, name, drawSignature(block, head), code);
    }
    if (type === 'Function') {
      const method = drawMethod({ script, hasResult: true }, code);
      return plainTrait(name, { type, slotId: slotId(), method });
    }
    const valueType = block.type(head.oneOf(VALUE_TYPES));
    const hasResult = type === 'Getter';
    const signature: MethodInfo = hasResult
      ? { ...NO_PARAMETERS, returnType: valueType }
      : { ...NO_PARAMETERS, returnType: block.type('void'), parameterTypes: [valueType] };
    const method = drawMethod({ ...surroundings, signature, hasResult }, code);
    return plainTrait(name, { type, dispatchId: 0, method });
  };
  return withMetadata(block, drawTrait(), draws.at('metadata'));
};

/** Emits a use of a member of `this` that runs its code, since only then does a player verify it. */
export const emitUse = (body: BodyBuilder, trait: Trait, draws: Draws): void => {
  const { name: multiname, definition } = trait;
  if (definition.type === 'Getter') {
    body.emit('GetLocal0', { type: 'GetProperty', multiname }, 'Pop');
  } else if (definition.type === 'Setter') {
    body.emit('GetLocal0');
    emitConstant(body, draws);
    body.emit({ type: 'SetProperty', multiname });
  } else if (definition.type === 'Method') {
    const { method } = definition;
    body.emit('GetLocal0');
    const argumentCount = emitArguments(body, body.block.methods[method]!, draws);
    if (draws.chance(0.3)) body.emit({ type: 'CallStatic', method, argumentCount }, 'Pop');
    else body.emit({ type: 'CallPropVoid', multiname, argumentCount });
  } else if (definition.type === 'Function') {
    body.emit('GetLocal0', { type: 'CallPropVoid', multiname, argumentCount: 0 });
  }
};
