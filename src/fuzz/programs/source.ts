import type {
  Block,
  Expression,
  FunctionDefinition,
  ProgramTree,
  Statement,
  Loop,
  Switch,
  Try,
  ValueType,
  Variable,
} from './tree.js';

type Lines = readonly string[];

const indented = (lines: Lines): Lines => lines.map((line) => `  ${line}`);

const braced = (head: string, lines: Lines): Lines => [`${head} {`, ...indented(lines), '}'];

const list = (args: readonly Expression[]): string => args.map(expression).join(', ');

/** In brackets if it has an operator, so that nobody needs a table of precedence. */
const operand = (node: Expression): string => {
  const text = expression(node);
  const compound = ['Binary', 'Logical', 'Conditional'].includes(node.type);
  return compound || text.startsWith('-') ? `(${text})` : text;
};

const expression = (node: Expression): string => {
  switch (node.type) {
    case 'Literal':
      return JSON.stringify(node.value);
    case 'Variable':
      return node.name;
    case 'ErrorMessage':
      return `${node.name}.message`;
    case 'Unary':
      return node.operator + operand(node.operand);
    case 'Binary':
    case 'Logical':
      return `${operand(node.left)} ${node.operator} ${operand(node.right)}`;
    case 'Conditional':
      return `${operand(node.test)} ? ${operand(node.ifTrue)} : ${operand(node.ifFalse)}`;
    case 'Length':
      return `${operand(node.text)}.length`;
    case 'Method':
      return `${operand(node.text)}.${node.name}(${list(node.args)})`;
    case 'Call':
      return `${node.name}(${list(node.args)})`;
  }
};

class Printer {
  /** ActionScript 2 has no `int`. */
  constructor(private readonly intType: ValueType) {}

  block(block: Block): Lines {
    return block.flatMap((statement) => this.statement(statement));
  }

  function({ name, parameters, returnType, body }: FunctionDefinition, modifier = ''): Lines {
    const typed = parameters.map((parameter) => this.typed(parameter)).join(', ');
    const head = this.typed({ name: `${name}(${typed})`, valueType: returnType });
    return braced(`${modifier}function ${head}`, this.block(body));
  }

  private typed({ name, valueType }: Variable): string {
    return `${name}:${valueType === 'int' ? this.intType : valueType}`;
  }

  /** Blocks that share their braces, as in `} else {`. One that is `undefined` is left out. */
  private clauses(...clauses: readonly (readonly [head: string, body?: Block])[]): Lines {
    const lines = clauses.flatMap(([head, body], index) =>
      body ? [`${index > 0 ? '} ' : ''}${head} {`, ...indented(this.block(body))] : [],
    );
    return [...lines, '}'];
  }

  private statement(node: Statement): Lines {
    switch (node.type) {
      case 'Trace':
        return [`trace(${expression(node.value)});`];
      case 'Declare':
        return [`var ${this.typed(node.variable)} = ${expression(node.value)};`];
      case 'Assign':
        return [`${node.variable.name} = ${expression(node.value)};`];
      case 'Increment':
        return [`${node.variable.name}++;`];
      case 'If':
        return this.clauses(
          [`if (${expression(node.test)})`, node.ifTrue],
          ['else', node.ifFalse.length > 0 ? node.ifFalse : undefined],
        );
      case 'Loop':
        return this.loop(node);
      case 'Switch':
        return this.switch(node);
      case 'Try':
        return this.try(node);
      case 'Break':
        return ['break;'];
      case 'Continue':
        return ['continue;'];
      case 'Return':
        return [`return ${expression(node.value)};`];
      case 'Throw':
        return [`throw new Error(${expression(node.message)});`];
    }
  }

  private loop({ form, counter, test, body }: Loop): Lines {
    const [condition, lines] = [expression(test), this.block(body)];
    if (form === 'do') return ['do {', ...indented(lines), `} while (${condition});`];
    if (form === 'while') return braced(`while (${condition})`, lines);
    return braced(`for (var ${this.typed(counter)} = 0; ${condition}; ${counter.name}++)`, lines);
  }

  private switch({ value, cases, otherwise }: Switch): Lines {
    const lines = [...cases, otherwise].flatMap((body, index) => [
      index < cases.length ? `case ${index}:` : 'default:',
      ...indented(this.block(body)),
    ]);
    return braced(`switch (${expression(value)})`, lines);
  }

  private try({ body, handler, finalizer }: Try): Lines {
    return this.clauses(
      ['try', body],
      [`catch (${handler?.name})`, handler?.body],
      ['finally', finalizer],
    );
  }
}

const textOf = (lines: Lines): string => `${lines.join('\n')}\n`;

/** A program as a frame script in ActionScript 2. */
export const frameScriptSource = ({ functions, main }: ProgramTree): string => {
  const printer = new Printer('Number');
  return textOf([
    ...functions.flatMap((one) => printer.function(one)),
    ...printer.block(main.body),
  ]);
};

/** A program as a document class in ActionScript 3. */
export const classSource = ({ functions, main }: ProgramTree, className: string): string => {
  const printer = new Printer('int');
  const members = [
    ...functions.flatMap((one) => printer.function(one, 'private ')),
    ...braced(`public function ${className}()`, printer.block(main.body)),
  ];
  const definition = braced(`public class ${className} extends Sprite`, members);
  return textOf(braced('package', ['import flash.display.Sprite;', ...definition]));
};
