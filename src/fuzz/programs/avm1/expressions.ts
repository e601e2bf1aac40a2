import type { SimpleAction } from '../../../actions/simple-actions.js';
import type { BinaryOperator, Expression } from '../tree.js';
import type { ScriptWriter } from './script-writer.js';

/** Where code is being compiled. */
export interface Context {
  readonly out: ScriptWriter;
  /** The register of each variable in a function. On the timeline, variables go by name. */
  readonly registers?: Map<string, number>;
  readonly breakTo?: string;
  readonly continueTo?: string;
}

// prettier-ignore
const OPERATORS: Readonly<Record<BinaryOperator, readonly SimpleAction['type'][]>> = {
  '+': ['Add2'], '-': ['Subtract'], '*': ['Multiply'], '/': ['Divide'], '%': ['Modulo'],
  '&': ['BitAnd'], '|': ['BitOr'], '^': ['BitXor'],
  '<<': ['BitLShift'], '>>': ['BitRShift'], '>>>': ['BitURShift'],
  '<': ['Less2'], '<=': ['Greater', 'Not'], '>': ['Greater'], '>=': ['Less2', 'Not'],
  '==': ['Equals2'], '!=': ['Equals2', 'Not'], '===': ['StrictEquals'], '!==': ['StrictEquals', 'Not'],
};

/** Pushes a variable. */
export const load = (name: string, { out, registers }: Context): void => {
  if (registers) return out.push({ type: 'Register', register: registers.get(name)! });
  out.push(name);
  out.emit('GetVariable');
};

const compileArguments = (args: readonly Expression[], context: Context): void => {
  for (const argument of args.toReversed()) compileExpression(argument, context);
  context.out.push(args.length);
};

/** Jumps to a label unless a test holds. */
export const jumpUnless = (test: Expression, target: string, context: Context): void => {
  compileExpression(test, context);
  context.out.emit('Not', { type: 'If', target });
};

/** Writes the actions that leave an expression's value on the stack. */
export const compileExpression = (node: Expression, context: Context): void => {
  const { out } = context;
  const compile = (operand: Expression): void => compileExpression(operand, context);
  switch (node.type) {
    case 'Literal':
      return out.push(node.value);
    case 'Variable':
      return load(node.name, context);
    case 'ErrorMessage':
      load(node.name, context);
      out.push('message');
      return out.emit('GetMember');
    case 'Unary':
      // AVM1 has no action for a minus or a complement: they are 0 - x and x ^ 0xFFFFFFFF.
      if (node.operator === '-') out.push(0);
      compile(node.operand);
      if (node.operator === '~') out.push(0xffff_ffff);
      return out.emit(({ '-': 'Subtract', '~': 'BitXor', '!': 'Not' } as const)[node.operator]);
    case 'Binary':
      compile(node.left);
      compile(node.right);
      return out.emit(...OPERATORS[node.operator]);
    case 'Logical': {
      const end = out.newLabel();
      compile(node.left);
      out.emit('PushDuplicate');
      if (node.operator === '&&') out.emit('Not');
      out.emit({ type: 'If', target: end }, 'Pop');
      compile(node.right);
      return out.place(end);
    }
    case 'Conditional': {
      const [ifTrue, end] = [out.newLabel(), out.newLabel()];
      compile(node.test);
      out.emit({ type: 'If', target: ifTrue });
      compile(node.ifFalse);
      out.emit({ type: 'Jump', target: end });
      out.place(ifTrue);
      compile(node.ifTrue);
      return out.place(end);
    }
    case 'Length':
      compile(node.text);
      out.push('length');
      return out.emit('GetMember');
    case 'Method':
      compileArguments(node.args, context);
      compile(node.text);
      out.push(node.name);
      return out.emit('CallMethod');
    case 'Call':
      compileArguments(node.args, context);
      out.push(node.name);
      return out.emit('CallFunction');
  }
};
