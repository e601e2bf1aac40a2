import type { InstanceInfo, MethodInfo } from '../../abc/index.js';
import type { Draws } from '../draws/draws.js';
import type { BodyBuilder, Inherited, Surroundings } from './body-builder.js';
import {
  drawKind,
  drawMember,
  emitUse,
  memberWeights,
  withMetadata,
  type Member,
} from './members.js';
import { drawMethod, drawSignature, NO_PARAMETERS } from './methods.js';
import { plainTrait } from './script-builder.js';

/** A class that SymbolClass is to bind. */
export interface BoundClass {
  /** Without its package, which is the block's. */
  readonly name: string;
  /** A class of the player, with its package. */
  readonly base: string;
  /** Only the player may construct the class of the main timeline. */
  readonly isDocument: boolean;
}

/** A public method that a later class may implement or override. */
interface OpenMethod {
  readonly name: string;
  readonly signature: MethodInfo;
}

/** What a later class needs to know of a class or interface. */
export interface KnownType {
  /** With its package. */
  readonly name: string;
  readonly kind: 'class' | 'final' | 'interface';
  readonly methods: readonly OpenMethod[];
  readonly inherited?: Inherited;
}

const playerClass = (name: string): KnownType => ({ name, kind: 'class', methods: [] });

// Of the player's classes with members for `super` to reach, Error has the shortest name.
const PLAYER_CLASSES: readonly KnownType[] = [
  { ...playerClass('Error'), inherited: { variable: 'name', method: 'getStackTrace' } },
  playerClass('Object'),
];

/** The one base class that takes arguments: a width and a height. */
export const BITMAP_DATA = 'flash.display.BitmapData';

/** A name with its package, as SymbolClass has it. */
export const inPackage = (packageName: string, name: string): string =>
  packageName ? `${packageName}.${name}` : name;

/** Adds a class to the block and the script, and emits code that pushes the global object and it. */
const emitNewClass = (
  initializer: BodyBuilder,
  instance: InstanceInfo,
  statics: readonly Member[],
  draws: Draws,
): void => {
  const { block } = initializer;
  const { script } = initializer.surroundings;
  const emitStart = (body: BodyBuilder): void => statics.forEach((member) => emitUse(body, member));
  const staticInitializer = drawMethod({ script, emitStart }, draws.at('initializer'));
  const index = block.instances.push(instance) - 1;
  block.classes.push({ initializer: staticInitializer, traits: statics.map(({ trait }) => trait) });
  const slotId = script.nextSlotId();
  const trait = plainTrait(instance.name, { type: 'Class', slotId, class: index });
  script.traits.push(withMetadata(block, trait, draws.at('metadata')));

  const isBaseInScope = !instance.interface && draws.chance(0.7);
  initializer.emit('GetLocal0');
  initializer.emit(
    instance.interface ? 'PushNull' : { type: 'GetLex', multiname: instance.superName },
  );
  if (isBaseInScope) initializer.emit('Dup', 'PushScope');
  initializer.emit({ type: 'NewClass', class: index });
  if (isBaseInScope) initializer.emit('PopScope');
};

/** Defines an interface, in the initializer of a script. Its methods have no bodies. */
export const emitInterface = (initializer: BodyBuilder, draws: Draws): KnownType => {
  const { block } = initializer;
  const name = inPackage(block.packageName, block.freshName());
  const methods = draws
    .items(0, 2)
    .map((item) => ({ name: block.freshName(), signature: drawSignature(block, item) }));
  const traits = methods.map((method) =>
    plainTrait(block.name(method.name, block.namespace('namespace', name)), {
      type: 'Method',
      dispatchId: 0,
      method: block.methods.push(method.signature) - 1,
    }),
  );
  const instance: InstanceInfo = {
    name: block.type(name),
    superName: 0,
    nonNullable: false,
    interface: true,
    final: false,
    sealed: true,
    interfaces: [],
    initializer: block.methods.push(NO_PARAMETERS) - 1,
    traits,
  };
  emitNewClass(initializer, instance, [], draws.at('class'));
  initializer.emit({ type: 'InitProperty', multiname: instance.name });
  return { name, kind: 'interface', methods };
};

/** Members in the namespaces of a class. `guarded` is the kind that `protected` stands for. */
const drawMembers = (
  surroundings: Surroundings,
  className: string,
  guarded: 'protected' | 'staticProtected',
  items: readonly Draws[],
): readonly Member[] =>
  items.map((item) => {
    const { block } = surroundings.script;
    const kind = item.at('namespace').oneOf(['package', 'private', 'namespace', guarded] as const);
    const namespace = block.namespace(kind, kind === 'package' ? '' : className);
    const type = drawKind(memberWeights(block), item);
    const name = block.name(block.freshName(), namespace);
    return drawMember({ ...surroundings, type, name }, item);
  });

const drawConstructor = (
  surroundings: Surroundings,
  base: KnownType,
  members: readonly Member[],
  draws: Draws,
): number => {
  const emitStart = (body: BodyBuilder): void => {
    const argumentCount = base.name === BITMAP_DATA ? 2 : 0;
    body.emit('GetLocal0');
    for (let side = 0; side < argumentCount; side++) body.emit({ type: 'PushByte', value: 1 });
    body.emit({ type: 'ConstructSuper', argumentCount });
    for (const member of members) emitUse(body, member);
  };
  // The player passes a bitmap's size to its class.
  const signature = { ...NO_PARAMETERS, needRest: base.name === BITMAP_DATA };
  return drawMethod({ ...surroundings, signature, emitStart }, draws);
};

/**
 * Defines a class and constructs it, in the initializer of a script. It may extend and implement
 * the `known` types.
 */
export const emitClass = (
  initializer: BodyBuilder,
  known: readonly KnownType[],
  draws: Draws,
  bound?: BoundClass,
): KnownType => {
  const { block } = initializer;
  const { script } = initializer.surroundings;
  const name = inPackage(block.packageName, bound?.name ?? block.freshName());
  const bases = [...PLAYER_CLASSES, ...known.filter(({ kind }) => kind === 'class')];
  const base = bound ? playerClass(bound.base) : draws.at('base').oneOf(bases);
  const surroundings: Surroundings = { script, inherited: base.inherited };
  const interfaces = known.filter(
    ({ kind }, index) => kind === 'interface' && draws.at('implements').at(index).chance(0.8),
  );
  const own = draws
    .at('methods')
    .items(0, 1)
    .map((item) => ({ name: block.freshName(), signature: drawSignature(block, item) }));
  const methods = [...new Set([...base.methods, ...interfaces.flatMap((i) => i.methods), ...own])];
  const isFinal = draws.chance(0.2) || bound !== undefined;
  const members = [
    ...methods.map((method, index): Member => {
      const item = draws.at('bodies').at(index);
      const type = drawKind({ Method: 1 }, item);
      const request = { ...surroundings, ...method, type, name: block.name(method.name) };
      const { trait, use } = drawMember(request, item);
      return { trait: { ...trait, override: base.methods.includes(method), final: isFinal }, use };
    }),
    ...drawMembers(surroundings, name, 'protected', draws.at('members').items(0, 2)),
  ];
  const statics = drawMembers({ script }, name, 'staticProtected', draws.at('statics').items(0, 1));
  const instance: InstanceInfo = {
    name: block.type(name),
    superName: block.type(base.name),
    nonNullable: false,
    interface: false,
    final: isFinal,
    // The player gives a timeline's class a property for each named child.
    sealed: draws.chance(bound ? 0 : 0.7),
    ...(draws.chance(0.7) && { protectedNamespace: block.namespace('protected', name) }),
    interfaces: interfaces.map((type) => block.type(type.name)),
    initializer: drawConstructor(surroundings, base, members, draws.at('constructor')),
    traits: members.map(({ trait }) => trait),
  };
  emitNewClass(initializer, instance, statics, draws.at('class'));
  // A fresh class is always constructed, unless it is the document's. Shrinking may drop this code.
  if (draws.chance(bound?.isDocument ? 0 : 1)) {
    initializer.emit('Dup', { type: 'Construct', argumentCount: 0 }, 'Pop');
  }
  initializer.emit({ type: 'InitProperty', multiname: instance.name });
  return { ...base, name, kind: isFinal ? 'final' : 'class', methods };
};
