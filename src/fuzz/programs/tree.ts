/*
 * A program, in a small typed language that means the same in ActionScript 2 and 3. Names are
 * unique within a function, and a function sees no variable but its own.
 */

/** An `int` is a whole number of 32 bits. A `Number` is finite, and never becomes text. */
export type ValueType = 'int' | 'Number' | 'String' | 'Boolean';

/** What an expression gives. */
export type Value = number | string | boolean;

/** A parameter, a local variable or a loop's counter. */
export interface Variable {
  readonly name: string;
  readonly valueType: ValueType;
}

/** The operators that compare two values of one type. */
export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=' | '===' | '!==';

/** The operators that always evaluate both operands. */
export type BinaryOperator =
  Comparison | '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | '>>>';

/** The methods of a string that programs call. */
export type StringMethod =
  'charAt' | 'charCodeAt' | 'indexOf' | 'substring' | 'toLowerCase' | 'toUpperCase';

interface Operands {
  readonly left: Expression;
  readonly right: Expression;
}

/** An expression. Only a `Call` can have an effect: it may trace or throw. */
export type Expression =
  | { readonly type: 'Literal'; readonly value: Value }
  | { readonly type: 'Variable'; readonly name: string }
  | { readonly type: 'ErrorMessage'; readonly name: string }
  | { readonly type: 'Unary'; readonly operator: '-' | '~' | '!'; readonly operand: Expression }
  | ({ readonly type: 'Binary'; readonly operator: BinaryOperator } & Operands)
  | ({ readonly type: 'Logical'; readonly operator: '&&' | '||' } & Operands)
  | {
      readonly type: 'Conditional';
      readonly valueType: ValueType;
      readonly test: Expression;
      readonly ifTrue: Expression;
      readonly ifFalse: Expression;
    }
  | { readonly type: 'Length'; readonly text: Expression }
  | {
      readonly type: 'Method';
      readonly text: Expression;
      readonly name: StringMethod;
      readonly args: readonly Expression[];
    }
  | { readonly type: 'Call'; readonly name: string; readonly args: readonly Expression[] };

/** Statements that run in order. */
export type Block = readonly Statement[];

/** A loop. The `for` form sets its counter to 0 and counts up; the others leave that to statements. */
export interface Loop {
  readonly type: 'Loop';
  readonly form: 'for' | 'while' | 'do';
  readonly counter: Variable;
  readonly test: Expression;
  readonly body: Block;
}

/** A switch whose cases are 0, 1, 2 and so on. One that does not break falls into the next. */
export interface Switch {
  readonly type: 'Switch';
  readonly value: Expression;
  readonly cases: readonly Block[];
  readonly otherwise: Block;
}

/**
 * A `try` with a `catch`, a `finally` or both. No `break` or `continue` leaves any of the three, and
 * no `return` the last.
 */
export interface Try {
  readonly type: 'Try';
  readonly body: Block;
  readonly handler?: { readonly name: string; readonly body: Block };
  readonly finalizer?: Block;
}

/** A statement. `Throw` throws a new `Error`. */
export type Statement =
  | { readonly type: 'Trace' | 'Return'; readonly value: Expression }
  | { readonly type: 'Declare' | 'Assign'; readonly variable: Variable; readonly value: Expression }
  | { readonly type: 'Increment'; readonly variable: Variable }
  | {
      readonly type: 'If';
      readonly test: Expression;
      readonly ifTrue: Block;
      readonly ifFalse: Block;
    }
  | { readonly type: 'Break' | 'Continue' }
  | { readonly type: 'Throw'; readonly message: Expression }
  | Loop
  | Switch
  | Try;

/** What a caller knows of a function. A recursive one counts its first parameter down to 0. */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly returnType: ValueType;
  readonly recursive: boolean;
}

/** Statements, with every variable that they declare. */
export interface Routine {
  readonly locals: readonly Variable[];
  readonly body: Block;
}

/** A function. Its last statement returns. */
export interface FunctionDefinition extends Signature, Routine {}

/** A whole program. */
export interface ProgramTree {
  readonly functions: readonly FunctionDefinition[];
  readonly main: Routine;
}

/** A constant. */
export const literal = (value: Value): Expression => ({ type: 'Literal', value });

/** The value of a variable. */
export const read = ({ name }: Variable): Expression => ({ type: 'Variable', name });

/** An operator between two operands. */
export const binary = (
  left: Expression,
  operator: BinaryOperator,
  right: Expression,
): Expression => ({ type: 'Binary', operator, left, right });
