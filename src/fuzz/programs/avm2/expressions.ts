import type { BinaryOperator, Comparison, Expression } from '../tree.js';
import type { BlockBuilder } from '../../abc/block-builder.js';
import { COERCIONS, type MethodWriter, type Opcode } from './method-writer.js';

/** The document class, whose constructor is the main part of a program. */
export const CLASS_NAME = 'Main';

const AS3_NAMESPACE = 'http://adobe.com/AS3/2006/builtin';

/** A `finally` block that a `return` must pass through. */
export interface Finalizer {
  readonly label: string;
  /** The register that says how to go on after the block. */
  readonly selector: number;
  /** The register for the value that is being returned or thrown. */
  readonly pending: number;
  /** How many `catch` blocks are around its `try`. */
  readonly catchDepth: number;
  hasReturn: boolean;
}

/** Where code is being compiled. */
export interface Context {
  readonly out: MethodWriter;
  /** The `catch` blocks around, outermost first. Each has a scope, which a register also holds. */
  readonly catches: readonly { readonly name: string; readonly register: number }[];
  /** The nearest one around. */
  readonly finalizer?: Finalizer;
  readonly breakTo?: string;
  readonly continueTo?: string;
}

// prettier-ignore
const OPERATORS: Readonly<Record<BinaryOperator, readonly Opcode[]>> = {
  '+': ['Add'], '-': ['Subtract'], '*': ['Multiply'], '/': ['Divide'], '%': ['Modulo'],
  '&': ['BitAnd'], '|': ['BitOr'], '^': ['BitXor'],
  '<<': ['LShift'], '>>': ['RShift'], '>>>': ['URShift'],
  '<': ['LessThan'], '<=': ['LessEquals'], '>': ['GreaterThan'], '>=': ['GreaterEquals'],
  '==': ['Equals'], '!=': ['Equals', 'Not'], '===': ['StrictEquals'], '!==': ['StrictEquals', 'Not'],
};

/** The branch for a comparison that holds, and for one that does not. */
// prettier-ignore
const BRANCHES = {
  '<': ['IfLt', 'IfNlt'], '<=': ['IfLe', 'IfNle'], '>': ['IfGt', 'IfNgt'], '>=': ['IfGe', 'IfNge'],
  '==': ['IfEq', 'IfNe'], '!=': ['IfNe', 'IfEq'],
  '===': ['IfStrictEq', 'IfStrictNe'], '!==': ['IfStrictNe', 'IfStrictEq'],
} as const;

const isComparison = (operator: BinaryOperator): operator is Comparison => operator in BRANCHES;

/** The multiname of one of the program's functions. */
export const memberName = (block: BlockBuilder, name: string): number =>
  block.name(name, block.namespace('private', CLASS_NAME));

/** Jumps to a label if a test has a given outcome. */
export const jumpIf = (
  test: Expression,
  outcome: boolean,
  target: string,
  context: Context,
): void => {
  // Ruffle 0.6 panics on a `try` that holds little but a Not and a branch; see docs/guides/programs.md.
  if (test.type === 'Unary' && test.operator === '!') {
    return jumpIf(test.operand, !outcome, target, context);
  }
  if (test.type === 'Binary' && isComparison(test.operator)) {
    compileExpression(test.left, context);
    compileExpression(test.right, context);
    return context.out.emit({ type: BRANCHES[test.operator][outcome ? 0 : 1], target });
  }
  compileExpression(test, context);
  context.out.emit({ type: outcome ? 'IfTrue' : 'IfFalse', target });
};

/** Writes the instructions that leave an expression's value on the stack. */
export const compileExpression = (node: Expression, context: Context): void => {
  const { out } = context;
  const { block } = out;
  const compile = (operand: Expression): void => compileExpression(operand, context);
  const call = (multiname: number, args: readonly Expression[]): void => {
    args.forEach(compile);
    out.emit({ type: 'CallProperty', multiname, argumentCount: args.length });
  };
  switch (node.type) {
    case 'Literal':
      return out.push(node.value);
    case 'Variable':
      return out.get(out.registerOf(node.name));
    case 'ErrorMessage':
      return out.emit(
        {
          type: 'GetScopeObject',
          scope: 1 + context.catches.findLastIndex(({ name }) => name === node.name),
        },
        { type: 'GetSlot', slotId: 1 },
        { type: 'GetProperty', multiname: block.name('message') },
      );
    case 'Unary':
      compile(node.operand);
      return out.emit(({ '-': 'Negate', '~': 'BitNot', '!': 'Not' } as const)[node.operator]);
    case 'Binary':
      compile(node.left);
      compile(node.right);
      return out.emit(...OPERATORS[node.operator]);
    case 'Logical': {
      const target = out.newLabel();
      const type = node.operator === '&&' ? 'IfFalse' : 'IfTrue';
      compile(node.left);
      out.emit('ConvertB', 'Dup', { type, target }, 'Pop');
      compile(node.right);
      out.emit('ConvertB');
      return void out.place(target);
    }
    case 'Conditional': {
      const [otherwise, end] = [out.newLabel(), out.newLabel()];
      jumpIf(node.test, false, otherwise, context);
      compile(node.ifTrue);
      out.emit(COERCIONS[node.valueType]);
      out.jump(end);
      out.place(otherwise);
      compile(node.ifFalse);
      out.emit(COERCIONS[node.valueType]);
      return void out.place(end);
    }
    case 'Length':
      compile(node.text);
      return out.emit({ type: 'GetProperty', multiname: block.name('length') });
    case 'Method':
      compile(node.text);
      return call(block.name(node.name, block.namespace('namespace', AS3_NAMESPACE)), node.args);
    case 'Call':
      out.emit('GetLocal0');
      return call(memberName(block, node.name), node.args);
  }
};
