// Compiles a program to AVM1, in the patterns of Flash's ActionScript 2 compiler.
import type { Action } from '../../../actions/model.js';
import {
  literal,
  type Block,
  type FunctionDefinition,
  type Loop,
  type ProgramTree,
  type Statement,
  type Switch,
  type Try,
} from '../tree.js';
import { compileExpression, jumpUnless, load, type Context } from './expressions.js';
import { ScriptWriter } from './script-writer.js';

/** No variable has register 0: it holds the value of a switch while the cases are tried. */
const SWITCH_REGISTER = 0;

const registerFor = (name: string, registers: Map<string, number>): number => {
  if (!registers.has(name)) registers.set(name, registers.size + 1);
  return registers.get(name)!;
};

const store = (
  name: string,
  byName: 'DefineLocal' | 'SetVariable',
  { out, registers }: Context,
  pushValue: () => void,
): void => {
  if (!registers) out.push(name);
  pushValue();
  if (!registers) return out.emit(byName);
  out.emit({ type: 'StoreRegister', register: registerFor(name, registers) }, 'Pop');
};

const compileLoop = ({ form, counter, test, body }: Loop, context: Context): void => {
  const { out } = context;
  const [top, next, end] = [out.newLabel(), out.newLabel(), out.newLabel()];
  if (form === 'for') {
    compileStatement({ type: 'Declare', variable: counter, value: literal(0) }, context);
  }
  out.place(top);
  if (form !== 'do') jumpUnless(test, end, context);
  compileBlock(body, { ...context, breakTo: end, continueTo: form === 'while' ? top : next });
  out.place(next);
  if (form === 'for') compileStatement({ type: 'Increment', variable: counter }, context);
  if (form === 'do') compileExpression(test, context);
  out.emit({ type: form === 'do' ? 'If' : 'Jump', target: top });
  out.place(end);
};

const compileSwitch = ({ value, cases, otherwise }: Switch, context: Context): void => {
  const { out } = context;
  const bodies = [...cases, otherwise].map((body) => ({ body, target: out.newLabel() }));
  const end = out.newLabel();
  compileExpression(value, context);
  out.emit({ type: 'StoreRegister', register: SWITCH_REGISTER });
  bodies.forEach(({ target }, index) => {
    if (index === cases.length) return out.emit({ type: 'Jump', target });
    if (index > 0) out.push({ type: 'Register', register: SWITCH_REGISTER });
    out.push(index);
    out.emit('StrictEquals', { type: 'If', target });
  });
  for (const { body, target } of bodies) {
    out.place(target);
    compileBlock(body, { ...context, breakTo: end });
  }
  out.place(end);
};

const compileTry = ({ body, handler, finalizer }: Try, context: Context): void => {
  const { out, registers } = context;
  const afterCatch = out.newLabel();
  out.emit({
    type: 'Try',
    hasFinally: finalizer !== undefined,
    hasCatch: handler !== undefined,
    ...(handler && registers
      ? { catchRegister: registerFor(handler.name, registers) }
      : { catchName: handler?.name ?? '' }),
    tryBody: out.collect(() => {
      compileBlock(body, context);
      if (handler) out.emit({ type: 'Jump', target: afterCatch });
    }),
    catchBody: out.collect(() => {
      compileBlock(handler?.body ?? [], context);
      out.place(afterCatch);
    }),
    finallyBody: out.collect(() => compileBlock(finalizer ?? [], context)),
  });
};

const compileStatement = (node: Statement, context: Context): void => {
  const { out } = context;
  switch (node.type) {
    case 'Trace':
    case 'Return':
      compileExpression(node.value, context);
      return out.emit(node.type);
    case 'Declare':
    case 'Assign': {
      const byName = node.type === 'Declare' ? 'DefineLocal' : 'SetVariable';
      return store(node.variable.name, byName, context, () =>
        compileExpression(node.value, context),
      );
    }
    case 'Increment':
      return store(node.variable.name, 'SetVariable', context, () => {
        load(node.variable.name, context);
        out.emit('Increment');
      });
    case 'If': {
      const [otherwise, end] = [out.newLabel(), out.newLabel()];
      jumpUnless(node.test, otherwise, context);
      compileBlock(node.ifTrue, context);
      if (node.ifFalse.length > 0) out.emit({ type: 'Jump', target: end });
      out.place(otherwise);
      compileBlock(node.ifFalse, context);
      return out.place(end);
    }
    case 'Loop':
      return compileLoop(node, context);
    case 'Switch':
      return compileSwitch(node, context);
    case 'Try':
      return compileTry(node, context);
    case 'Break':
      return out.emit({ type: 'Jump', target: context.breakTo! });
    case 'Continue':
      return out.emit({ type: 'Jump', target: context.continueTo! });
    case 'Throw':
      compileExpression(node.message, context);
      out.push(1, 'Error');
      return out.emit('NewObject', 'Throw');
  }
};

const compileBlock = (block: Block, context: Context): void => {
  for (const statement of block) compileStatement(statement, context);
};

const compileFunction = (definition: FunctionDefinition, out: ScriptWriter): void => {
  const registers = new Map<string, number>();
  const parameters = definition.parameters.map(({ name }) => ({
    register: registerFor(name, registers),
    name,
  }));
  const body = out.collect(() => compileBlock(definition.body, { out, registers }));
  out.emit({
    type: 'DefineFunction2',
    name: definition.name,
    registerCount: registers.size + 1,
    preloadParent: false,
    preloadRoot: false,
    suppressSuper: true,
    preloadSuper: false,
    suppressArguments: true,
    preloadArguments: false,
    suppressThis: true,
    preloadThis: false,
    preloadGlobal: false,
    parameters,
    body,
  });
};

/** A program as the script of a frame. */
export const compileToActions = ({ functions, main }: ProgramTree): readonly Action[] => {
  const out = new ScriptWriter();
  const actions = out.collect(() => {
    for (const definition of functions) compileFunction(definition, out);
    compileBlock(main.body, { out });
  });
  return [{ type: 'ConstantPool', constants: out.constants }, ...actions];
};
