// Compiles a program to a document class, in the patterns of Adobe's ActionScript 3 compilers.
import type { Abc } from '../../../abc/abc.js';
import { assemble } from '../../../abc/assembly.js';
import type { MethodInfo } from '../../../abc/declarations.js';
import { frameSizeOf } from '../../../abc/frame-size.js';
import type { DisassembledBody } from '../../../abc/instructions.js';
import type { Trait } from '../../../abc/traits.js';
import { orThrow } from '../../../movie/or-throw.js';
import type { ProgramTree, Routine, Signature } from '../tree.js';
import { BlockBuilder } from '../../abc/block-builder.js';
import { CLASS_NAME, memberName } from './expressions.js';
import { COERCIONS, MethodWriter } from './method-writer.js';
import { compileBlock } from './statements.js';

/** Sprite and the classes above it, each with its package. All are in the scope of a subclass. */
const ANCESTORS = [
  ['Object', ''],
  ['EventDispatcher', 'flash.events'],
  ['DisplayObject', 'flash.display'],
  ['InteractiveObject', 'flash.display'],
  ['DisplayObjectContainer', 'flash.display'],
  ['Sprite', 'flash.display'],
] as const;

const SCRIPT_DEPTH = 1;
const CLASS_DEPTH = SCRIPT_DEPTH + 1 + ANCESTORS.length;
const INSTANCE_DEPTH = CLASS_DEPTH + 1;

const DEFAULTS = { Number: 'PushNaN', String: 'PushNull', Boolean: 'PushFalse' } as const;

const trait = (name: number, definition: Trait['definition']): Trait => ({
  name,
  override: false,
  final: false,
  definition,
});

/** The methods of a block, each with its code. */
class Methods {
  readonly signatures: MethodInfo[] = [];
  readonly listings: DisassembledBody[] = [];

  constructor(private readonly block: BlockBuilder) {}

  /** Adds a method, and gives its index. */
  add(
    initScopeDepth: number,
    { parameters = [], returnType, locals = [] }: Partial<Signature & Routine>,
    write: (out: MethodWriter) => void,
  ): number {
    const { block } = this;
    const method = this.signatures.length;
    this.signatures.push({
      returnType: returnType ? block.name(returnType) : 0,
      parameterTypes: parameters.map(({ valueType }) => block.name(valueType)),
      name: 0,
      setsDxns: false,
      native: false,
      ignoreRest: false,
      needRest: false,
      needActivation: false,
      needArguments: false,
    });
    const names = [...parameters, ...locals].map(({ name }) => name);
    const out = new MethodWriter(block, names);
    out.emit('GetLocal0', 'PushScope');
    // A variable has its type from the start, so that all paths to a label agree on it.
    for (const { name, valueType } of locals) {
      if (valueType === 'int') out.push(0);
      else out.emit(DEFAULTS[valueType]);
      out.emit(COERCIONS[valueType]);
      out.set(out.registerOf(name));
    }
    write(out);
    const { code, exceptions } = out;
    const unmeasured = { maxStack: 0, localCount: 0, maxScopeDepth: 0 };
    this.listings.push({ method, ...unmeasured, initScopeDepth, code, exceptions, traits: [] });
    return method;
  }
}

const ancestorsIn = (block: BlockBuilder): readonly number[] =>
  ANCESTORS.map(([name, uri]) => block.name(name, block.namespace('package', uri)));

const defineClass = (out: MethodWriter): void => {
  const ancestors = ancestorsIn(out.block);
  out.emit({ type: 'GetScopeObject', scope: 0 });
  for (const multiname of ancestors) out.emit({ type: 'GetLex', multiname }, 'PushScope');
  out.emit({ type: 'GetLex', multiname: ancestors.at(-1)! }, { type: 'NewClass', class: 0 });
  out.emit(...ancestors.map(() => 'PopScope' as const));
  out.emit({ type: 'InitProperty', multiname: out.block.name(CLASS_NAME) }, 'ReturnVoid');
};

/** A program as a block with one class. Its functions are private methods. */
export const compileToAbc = ({ functions, main }: ProgramTree): Abc => {
  const block = new BlockBuilder('', false);
  const methods = new Methods(block);
  const name = block.name(CLASS_NAME);
  const classInitializer = methods.add(CLASS_DEPTH, {}, (out) => out.emit('ReturnVoid'));
  const traits = functions.map((definition) => {
    const method = methods.add(INSTANCE_DEPTH, definition, (out) =>
      compileBlock(definition.body, { out, catches: [] }),
    );
    return trait(memberName(block, definition.name), { type: 'Method', dispatchId: 0, method });
  });
  const initializer = methods.add(INSTANCE_DEPTH, main, (out) => {
    out.emit('GetLocal0', { type: 'ConstructSuper', argumentCount: 0 });
    compileBlock(main.body, { out, catches: [] });
    out.emit('ReturnVoid');
  });
  const scriptInitializer = methods.add(SCRIPT_DEPTH, {}, defineClass);
  const superName = ancestorsIn(block).at(-1)!;
  const flags = { nonNullable: false, interface: false, final: false, sealed: true };
  const classTrait = trait(name, { type: 'Class', slotId: 1, class: 0 });
  block.fillEmptyPools();
  const abc: Abc = {
    ...block.abc,
    methods: methods.signatures,
    instances: [{ name, superName, ...flags, interfaces: [], initializer, traits }],
    classes: [{ initializer: classInitializer, traits: [] }],
    scripts: [{ initializer: scriptInitializer, traits: [classTrait] }],
  };
  const bodies = methods.listings.map((listing) =>
    orThrow(assemble(abc)({ ...listing, ...frameSizeOf(abc, listing) })),
  );
  return { ...abc, bodies };
};
