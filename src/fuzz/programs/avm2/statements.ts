import { literal, type Block, type Loop, type Statement, type Switch } from '../tree.js';
import { compileReturn, compileTry } from './exceptions.js';
import { compileExpression, jumpIf, type Context } from './expressions.js';
import { COERCIONS } from './method-writer.js';

const compileLoop = ({ form, counter, test, body }: Loop, context: Context): void => {
  const { out } = context;
  const [next, check, end] = [out.newLabel(), out.newLabel(), out.newLabel()];
  if (form === 'for') {
    compileStatement({ type: 'Declare', variable: counter, value: literal(0) }, context);
  }
  if (form !== 'do') out.jump(check);
  const top = out.place();
  out.emit('LoopLabel');
  compileBlock(body, { ...context, breakTo: end, continueTo: next });
  out.place(next);
  if (form === 'for') compileStatement({ type: 'Increment', variable: counter }, context);
  out.place(check);
  jumpIf(test, true, top, context);
  out.place(end);
};

/** The bodies come first. Comparisons after them find the number of a case, for a LookupSwitch. */
const compileSwitch = ({ value, cases, otherwise }: Switch, context: Context): void => {
  const { out } = context;
  const [compare, dispatch, end] = [out.newLabel(), out.newLabel(), out.newLabel()];
  const register = out.newRegister();
  out.jump(compare);
  const targets = [...cases, otherwise].map((body) => {
    const target = out.place();
    out.emit('LoopLabel');
    compileBlock(body, { ...context, breakTo: end });
    return target;
  });
  out.jump(end);
  out.place(compare);
  compileExpression(value, context);
  out.emit('CoerceA');
  out.set(register);
  for (const index of cases.keys()) {
    const target = out.newLabel();
    out.push(index);
    out.get(register);
    out.emit({ type: 'IfStrictNe', target });
    out.push(index);
    out.jump(dispatch);
    out.place(target);
  }
  out.push(cases.length);
  out.place(dispatch);
  out.emit(
    { type: 'Kill', register },
    { type: 'LookupSwitch', defaultTarget: targets.at(-1)!, cases: targets },
  );
  out.place(end);
};

const compileStatement = (node: Statement, context: Context): void => {
  const { out } = context;
  switch (node.type) {
    case 'Trace': {
      const multiname = out.block.name('trace');
      out.emit({ type: 'FindPropStrict', multiname });
      compileExpression(node.value, context);
      return out.emit({ type: 'CallPropVoid', multiname, argumentCount: 1 });
    }
    case 'Declare':
    case 'Assign':
      compileExpression(node.value, context);
      out.emit(COERCIONS[node.variable.valueType]);
      return out.set(out.registerOf(node.variable.name));
    case 'Increment':
      return out.emit({ type: 'IncLocalI', register: out.registerOf(node.variable.name) });
    case 'If': {
      const [otherwise, end] = [out.newLabel(), out.newLabel()];
      jumpIf(node.test, false, otherwise, context);
      compileBlock(node.ifTrue, context);
      if (node.ifFalse.length > 0) out.jump(end);
      out.place(otherwise);
      compileBlock(node.ifFalse, context);
      return void out.place(end);
    }
    case 'Loop':
      return compileLoop(node, context);
    case 'Switch':
      return compileSwitch(node, context);
    case 'Try':
      return compileTry(node, context, compileBlock);
    case 'Break':
      return out.jump(context.breakTo!);
    case 'Continue':
      return out.jump(context.continueTo!);
    case 'Return':
      compileExpression(node.value, context);
      return compileReturn(context);
    case 'Throw': {
      const multiname = out.block.name('Error');
      out.emit({ type: 'FindPropStrict', multiname });
      compileExpression(node.message, context);
      return out.emit({ type: 'ConstructProp', multiname, argumentCount: 1 }, 'Throw');
    }
  }
};

/** Writes the instructions of some statements. */
export const compileBlock = (block: Block, context: Context): void => {
  for (const statement of block) compileStatement(statement, context);
};
