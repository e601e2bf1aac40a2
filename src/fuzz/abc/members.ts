import type { MethodInfo, Trait, TraitDefinition } from '../../abc/index.js';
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

// prettier-ignore
const KINDS = [
  'Slot', 'Const', 'Method', 'Getter', 'Setter', 'Function', 'Class', 'Interface',
] as const;

/** What a class or script can define. */
type Kind = (typeof KINDS)[number];

/** How often each kind comes up. One that is left out never does. */
type KindWeights<K extends Kind> = Readonly<Record<K, number>>;

type MemberKind = Exclude<Kind, 'Class' | 'Interface'>;

/** The specification has `Function`, but Adobe's VM refuses it, and Ruffle 0.6 panics. */
export const memberWeights = ({ disputed }: BlockBuilder): KindWeights<MemberKind> => ({
  Slot: 3,
  Const: 2,
  Method: 3,
  Getter: 1,
  Setter: 1,
  Function: Number(disputed),
});

/**
 * Draws the kind of a definition. Members and globals both start so, which lets shrinking swap
 * them.
 */
export const drawKind = <K extends Kind>(weights: KindWeights<K>, draws: Draws): K => {
  draws.sort = KINDS;
  const all = KINDS.map((kind) => (weights as Partial<KindWeights<Kind>>)[kind] ?? 0);
  return draws.weighted(KINDS, all) as K;
};

/** A member to be made. */
interface MemberRequest extends Surroundings {
  readonly type: MemberKind;
  /** Indexes `multinames`. */
  readonly name: number;
  /** For a method that must match another. */
  readonly signature?: MethodInfo;
}

/** A member of a class or script, and the choices for the code that uses it. */
export interface Member {
  readonly trait: Trait;
  readonly use: Draws;
}

const drawDefinition = (request: MemberRequest, draws: Draws): TraitDefinition => {
  const { type, script, inherited, isGlobal = false } = request;
  const { block } = script;
  const head = draws.at('signature');
  // A script numbers its slots. A class leaves that to the player.
  const slotId = (): number => (isGlobal ? script.nextSlotId() : 0);
  const methodOf = (signature: MethodInfo): number =>
    drawMethod(
      { script, inherited, isGlobal, signature, hasResult: type !== 'Setter' },
      draws.at('method'),
    );
  const valueType = (): number => block.type(head.oneOf(VALUE_TYPES));
  const dispatchId = 0;
  switch (type) {
    case 'Slot':
    case 'Const':
      return { type, slotId: slotId(), ...drawSlot(block, head) };
    case 'Function':
      return { type, slotId: slotId(), method: methodOf(NO_PARAMETERS) };
    case 'Method':
      return {
        type,
        dispatchId,
        method: methodOf(request.signature ?? drawSignature(block, head)),
      };
    case 'Getter':
      return { type, dispatchId, method: methodOf({ ...NO_PARAMETERS, returnType: valueType() }) };
    case 'Setter': {
      const types = { returnType: block.type('void'), parameterTypes: [valueType()] };
      return { type, dispatchId, method: methodOf({ ...NO_PARAMETERS, ...types }) };
    }
  }
};

/** Makes a member, and adds its code and its metadata to the block. */
export const drawMember = (request: MemberRequest, draws: Draws): Member => {
  const trait = plainTrait(request.name, drawDefinition(request, draws));
  return {
    trait: withMetadata(request.script.block, trait, draws.at('metadata')),
    use: draws.at('use'),
  };
};

/** Emits a use of a member of `this` that runs its code, since only then does a player verify it. */
export const emitUse = (body: BodyBuilder, { trait, use: draws }: Member): void => {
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
