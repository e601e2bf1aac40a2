import type { MethodInfo } from '../../abc/index.js';
import type { Draws } from '../draws/draws.js';
import type { BlockBuilder } from './block-builder.js';
import { BodyBuilder, LAST_VARIABLE, type Surroundings } from './body-builder.js';
import { drawDefault, drawString, emitConstant, VALUE_TYPES } from './constants.js';
import { emitExpression } from './expressions.js';
import { variableTrait } from './script-builder.js';
import { emitStatements } from './statements.js';

/** The signature of a method that takes nothing, and may return anything. */
export const NO_PARAMETERS: MethodInfo = {
  returnType: 0,
  parameterTypes: [],
  name: 0,
  setsDxns: false,
  native: false,
  ignoreRest: false,
  needRest: false,
  needActivation: false,
  needArguments: false,
};

/** A signature, with optional parameters, their names and a list of further arguments now and then. */
export const drawSignature = (block: BlockBuilder, draws: Draws): MethodInfo => {
  const parameters = draws.items(0, LAST_VARIABLE - 1);
  const types = parameters.map((item) => item.oneOf(VALUE_TYPES));
  const firstOptional = types.length - draws.uniform(0, types.length);
  const defaults = parameters.flatMap((item, index) =>
    index < firstOptional ? [] : [drawDefault(block, types[index]!, item)],
  );
  const further = draws.weighted(['none', 'rest', 'arguments', 'ignored'], [5, 1, 1, 1]);
  return {
    ...NO_PARAMETERS,
    returnType: block.type(draws.oneOf(VALUE_TYPES)),
    parameterTypes: types.map((type) => block.type(type)),
    name: draws.chance(0.3) ? drawString(block, draws.at('name')) : 0,
    needRest: further === 'rest',
    needArguments: further === 'arguments',
    ignoreRest: further === 'ignored',
    ...(defaults.length > 0 && { defaults }),
    ...(draws.chance(0.3) && {
      parameterNames: types.map((_, index) => block.strings.add(`p${index}`)),
    }),
  };
};

/** Emits arguments that suit a signature, and gives their number. */
export const emitArguments = (body: BodyBuilder, signature: MethodInfo, draws: Draws): number => {
  const { parameterTypes, defaults = [], needRest, needArguments } = signature;
  const most = parameterTypes.length + Number(needRest || needArguments);
  const items = draws.items(parameterTypes.length - defaults.length, most);
  for (const item of items) emitConstant(body, item);
  return items.length;
};

/** What a method is to be, apart from its drawn code. */
interface MethodRequest extends Surroundings {
  readonly signature?: MethodInfo;
  /** Only then may it return a value. */
  readonly hasResult?: boolean;
  /** A closure has none of its own, so that nesting ends. */
  readonly isClosure?: boolean;
  /** Emits what must run whichever way the drawn code branches. */
  readonly emitStart?: (body: BodyBuilder) => void;
}

const emitActivation = (body: BodyBuilder, draws: Draws): void => {
  body.emit('NewActivation');
  body.activationScope = body.scopes.length;
  body.enterScope();
  draws.items(1, 2).forEach((_, index) => {
    body.traits.push(variableTrait(body.block.name(`v${index}`), index + 1));
  });
};

const emitClosureCall = (body: BodyBuilder, draws: Draws): void => {
  const { script } = body.surroundings;
  const signature = drawSignature(body.block, draws.at('signature'));
  const method = drawMethod({ script, signature, hasResult: true, isClosure: true }, draws);
  body.emit({ type: 'NewFunction', method }, 'PushNull');
  const argumentCount = emitArguments(body, signature, draws.at('arguments'));
  body.emit({ type: 'Call', argumentCount }, 'Pop');
};

/** Adds a method and its body to the block, and gives its index. */
export const drawMethod = (request: MethodRequest, draws: Draws): number => {
  const { signature = NO_PARAMETERS, isGlobal } = request;
  const body = new BodyBuilder(request);
  // Shrinking can then move a method's code into the script, and drop the class around it.
  draws.sort = BodyBuilder;
  if (draws.chance(0.9) || isGlobal) {
    body.emit('GetLocal0', 'PushScope');
    body.scopes.push({ register: 0, push: 'PushScope' });
  }
  request.emitStart?.(body);
  const needActivation = draws.chance(0.15);
  if (needActivation) emitActivation(body, draws.at('activation'));
  if (draws.chance(request.isClosure ? 0 : 0.1)) emitClosureCall(body, draws.at('closure'));
  emitStatements(body, draws.at('code'), isGlobal ? 2 : 1);
  if (draws.chance(request.hasResult ? 0.8 : 0)) {
    emitExpression(body, draws.at('result'), 1);
    body.emit('ReturnValue');
  } else body.emit('ReturnVoid');
  const { methods } = body.block;
  const method = methods.push({ ...signature, needActivation, setsDxns: body.setsDxns }) - 1;
  body.finish(method);
  return method;
};
