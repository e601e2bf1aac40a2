import { DeadEnd } from '../draws/arbitrary.js';
import type {
  BinaryOperator,
  Block,
  Expression,
  Loop,
  ProgramTree,
  Statement,
  StringMethod,
  Switch,
  Try,
  Value,
} from './tree.js';

const MAX_STEPS = 2000;
const MAX_TEXT_LENGTH = 500;

/** An error that the program throws. */
class Thrown {
  constructor(readonly message: string) {}
}

/** How a statement ends, unless by going on to the next. */
type Exit = 'break' | 'continue' | { readonly returned: Value } | undefined;

/** The variables of one call. A caught error is held as its message. */
type Frame = Map<string, Value>;

const OPERATORS: Readonly<Record<BinaryOperator, (a: Value, b: Value) => Value>> = {
  '+': (a, b) => (typeof a === 'number' && typeof b === 'number' ? a + b : `${a}${b}`),
  '-': (a, b) => +a - +b,
  '*': (a, b) => +a * +b,
  '/': (a, b) => +a / +b,
  '%': (a, b) => +a % +b,
  '&': (a, b) => +a & +b,
  '|': (a, b) => +a | +b,
  '^': (a, b) => +a ^ +b,
  '<<': (a, b) => +a << +b,
  '>>': (a, b) => +a >> +b,
  '>>>': (a, b) => +a >>> +b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
};

const METHODS: Readonly<Record<StringMethod, (text: string, ...args: Value[]) => Value>> = {
  charAt: (text, index) => text.charAt(+index),
  charCodeAt: (text, index) => text.charCodeAt(+index),
  indexOf: (text, part) => text.indexOf(`${part}`),
  substring: (text, start, end) => text.substring(+start, +end),
  toLowerCase: (text) => text.toLowerCase(),
  toUpperCase: (text) => text.toUpperCase(),
};

/** Past 53 bits, a machine that multiplies ints exactly would differ from one that rounds. */
const withinLimits = (value: Value): Value => {
  const tooLarge =
    typeof value === 'string'
      ? value.length > MAX_TEXT_LENGTH
      : Math.abs(+value) > Number.MAX_SAFE_INTEGER;
  if (tooLarge) throw new DeadEnd('a value of the program grew too large');
  return value;
};

const attempt = (run: () => Exit): Exit | Thrown => {
  try {
    return run();
  } catch (thrown) {
    if (thrown instanceof Thrown) return thrown;
    throw thrown;
  }
};

class Evaluator {
  readonly lines: string[] = [];
  private steps = 0;

  constructor(private readonly program: ProgramTree) {}

  block(block: Block, frame: Frame): Exit {
    if (++this.steps > MAX_STEPS) throw new DeadEnd('the program ran for too long');
    for (const statement of block) {
      const exit = this.statement(statement, frame);
      if (exit) return exit;
    }
  }

  private statement(node: Statement, frame: Frame): Exit {
    switch (node.type) {
      case 'Trace':
        return void this.lines.push(`${this.value(node.value, frame)}`);
      case 'Declare':
      case 'Assign':
        return void frame.set(node.variable.name, this.value(node.value, frame));
      case 'Increment':
        return void frame.set(node.variable.name, +frame.get(node.variable.name)! + 1);
      case 'If':
        return this.block(this.value(node.test, frame) ? node.ifTrue : node.ifFalse, frame);
      case 'Loop':
        return this.loop(node, frame);
      case 'Switch':
        return this.switch(node, frame);
      case 'Try':
        return this.try(node, frame);
      case 'Break':
        return 'break';
      case 'Continue':
        return 'continue';
      case 'Return':
        return { returned: this.value(node.value, frame) };
      case 'Throw':
        throw new Thrown(`${this.value(node.message, frame)}`);
    }
  }

  private loop({ form, counter, test, body }: Loop, frame: Frame): Exit {
    if (form === 'for') frame.set(counter.name, 0);
    for (let untested = form === 'do'; untested || this.value(test, frame); untested = false) {
      const exit = this.block(body, frame);
      if (exit === 'break') break;
      if (typeof exit === 'object') return exit;
      if (form === 'for') this.statement({ type: 'Increment', variable: counter }, frame);
    }
  }

  private switch({ value, cases, otherwise }: Switch, frame: Frame): Exit {
    const chosen = this.value(value, frame);
    const first = cases.findIndex((_, index) => index === chosen);
    const exit = this.block([...(first < 0 ? [] : cases.slice(first).flat()), ...otherwise], frame);
    return exit === 'break' ? undefined : exit;
  }

  private try({ body, handler, finalizer = [] }: Try, frame: Frame): Exit {
    let outcome = attempt(() => this.block(body, frame));
    if (outcome instanceof Thrown && handler) {
      frame.set(handler.name, outcome.message);
      outcome = attempt(() => this.block(handler.body, frame));
    }
    this.block(finalizer, frame);
    if (outcome instanceof Thrown) throw outcome;
    return outcome;
  }

  private call(name: string, args: readonly Value[]): Value {
    const { parameters, body } = this.program.functions.find((callee) => callee.name === name)!;
    const frame = new Map(parameters.map((parameter, index) => [parameter.name, args[index]!]));
    return (this.block(body, frame) as { readonly returned: Value }).returned;
  }

  private value(node: Expression, frame: Frame): Value {
    const of = (operand: Expression): Value => this.value(operand, frame);
    switch (node.type) {
      case 'Literal':
        return node.value;
      case 'Variable':
      case 'ErrorMessage':
        return frame.get(node.name)!;
      case 'Unary': {
        const operand = of(node.operand);
        return node.operator === '!' ? !operand : node.operator === '~' ? ~operand : -operand;
      }
      case 'Binary':
        return withinLimits(OPERATORS[node.operator](of(node.left), of(node.right)));
      case 'Logical':
        return node.operator === '&&'
          ? of(node.left) && of(node.right)
          : of(node.left) || of(node.right);
      case 'Conditional':
        return of(of(node.test) ? node.ifTrue : node.ifFalse);
      case 'Length':
        return `${of(node.text)}`.length;
      case 'Method':
        return METHODS[node.name](`${of(node.text)}`, ...node.args.map(of));
      case 'Call':
        return this.call(node.name, node.args.map(of));
    }
  }
}

/** What a program does. */
export interface Outcome {
  readonly lines: readonly string[];
  /** Whether an error that nothing caught has ended it. */
  readonly threw: boolean;
}

/** Runs a program. One that runs too long, or whose values grow too large, is a `DeadEnd`. */
export const evaluate = (program: ProgramTree): Outcome => {
  const evaluator = new Evaluator(program);
  const outcome = attempt(() => evaluator.block(program.main.body, new Map()));
  return { lines: evaluator.lines, threw: outcome instanceof Thrown };
};
