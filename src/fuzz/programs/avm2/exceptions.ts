/*
 * AVM2 has handlers but no `finally`. Every way out of the `try` therefore stores a number and jumps
 * to one copy of the block, after which a LookupSwitch on that number goes on.
 */
import type { Block, Try } from '../tree.js';
import type { Context, Finalizer } from './expressions.js';

type CompileBlock = (block: Block, context: Context) => void;

const [GO_ON, RETHROW, RETURN] = [-1, 0, 1];

const enterFinalizer = ({ label, selector }: Finalizer, next: number, context: Context): void => {
  const { out } = context;
  out.push(next);
  out.emit('CoerceA');
  out.set(selector);
  out.jump(label);
};

/** Returns the value on the stack, by way of the `finally` blocks around. */
export const compileReturn = (context: Context): void => {
  const { out, finalizer, catches } = context;
  if (!finalizer) return out.emit('ReturnValue');
  finalizer.hasReturn = true;
  out.emit('CoerceA');
  out.set(finalizer.pending);
  for (const { register } of catches.slice(finalizer.catchDepth).reverse()) {
    out.emit('PopScope', { type: 'Kill', register });
  }
  enterFinalizer(finalizer, RETURN, context);
};

/** Starts a handler for the code between two labels, and gives its index. */
const openHandler = (from: string, to: string, variableName: number, context: Context): number => {
  const { out, catches } = context;
  out.exceptions.push({ from, to, target: out.place(), exceptionType: 0, variableName });
  // A handler starts with no scopes.
  for (const register of [0, ...catches.map((outer) => outer.register)]) {
    out.get(register);
    out.emit('PushScope');
  }
  return out.exceptions.length - 1;
};

const compileCatch = ({ body, handler }: Try, context: Context, compile: CompileBlock): void => {
  if (!handler) return compile(body, context);
  const { out } = context;
  const [from, end, register] = [out.place(), out.newLabel(), out.newRegister()];
  compile(body, context);
  const to = out.place();
  out.jump(end);
  const exception = openHandler(from, to, out.block.name(handler.name), context);
  out.emit({ type: 'NewCatch', exception }, 'Dup');
  out.set(register);
  out.emit('Dup', 'PushScope', 'Swap', { type: 'SetSlot', slotId: 1 });
  const catches = [...context.catches, { name: handler.name, register }];
  compile(handler.body, { ...context, catches });
  out.emit('PopScope', { type: 'Kill', register });
  out.place(end);
};

/** Compiles a `try` statement, given how to compile its blocks. */
export const compileTry = (node: Try, context: Context, compile: CompileBlock): void => {
  if (!node.finalizer) return compileCatch(node, context, compile);
  const { out, catches } = context;
  const finalizer: Finalizer = {
    label: out.newLabel(),
    selector: out.newRegister(),
    pending: out.newRegister(),
    catchDepth: catches.length,
    hasReturn: false,
  };
  const from = out.place();
  compileCatch(node, { ...context, finalizer }, compile);
  const to = out.place();
  enterFinalizer(finalizer, GO_ON, context);
  openHandler(from, to, 0, context);
  out.emit('CoerceA');
  out.set(finalizer.pending);
  enterFinalizer(finalizer, RETHROW, context);

  out.place(finalizer.label);
  compile(node.finalizer, context);
  const [rethrow, resume, end] = [out.newLabel(), out.newLabel(), out.newLabel()];
  const cases = finalizer.hasReturn ? [rethrow, resume] : [rethrow];
  out.get(finalizer.selector);
  out.emit('ConvertI', { type: 'LookupSwitch', defaultTarget: end, cases });
  out.place(rethrow);
  out.get(finalizer.pending);
  out.emit('Throw');
  if (finalizer.hasReturn) {
    out.place(resume);
    out.get(finalizer.pending);
    compileReturn(context);
  }
  out.place(end);
};
