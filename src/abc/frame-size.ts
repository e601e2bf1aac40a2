import type { Abc } from './abc.js';
import { canThrow, fallsThrough, handlerFinder, labelsIn, targetsOf } from './control-flow.js';
import type { DisassembledBody, Instruction } from './instructions.js';
import type { MethodBody } from './method-body.js';
import { scopeEffect, stackEffect } from './stack-effects.js';

/** The room that a player sets aside for a call of a method. */
export type FrameSize = Pick<MethodBody, 'maxStack' | 'localCount' | 'maxScopeDepth'>;

/** How many registers there must be for an instruction. `Debug` only names one. */
const registersFor = (instruction: Instruction): number => {
  if (instruction.type === 'HasNext2') {
    return Math.max(instruction.objectRegister, instruction.indexRegister) + 1;
  }
  if ('register' in instruction) return instruction.type === 'Debug' ? 0 : instruction.register + 1;
  const inOpcode = /^[GS]etLocal(\d)$/.exec(instruction.type)?.[1];
  return inOpcode === undefined ? 0 : Number(inOpcode) + 1;
};

/** A call fills registers with `this`, the parameters, and any array of further arguments. */
const registersOnEntry = (abc: Abc, method: number): number => {
  const { parameterTypes = [], needRest, needArguments } = abc.methods[method] ?? {};
  return 1 + parameterTypes.length + (needRest || needArguments ? 1 : 0);
};

/**
 * The least room in which a body runs. Code that cannot be reached needs none. A player refuses
 * paths that meet with different depths, so the first path to an instruction stands for them all.
 */
export const frameSizeOf = (abc: Abc, body: DisassembledBody): FrameSize => {
  const { code, exceptions } = body;
  const labels = labelsIn(code);
  const indexOf = (place: string | number): number => labels.get(place) ?? code.length;
  const handlersAround = handlerFinder(
    exceptions.map(({ from, to, target }) => ({ from: indexOf(from), to: indexOf(to), target })),
  );
  const reached = new Uint8Array(code.length);
  const pending = [{ index: 0, stack: 0, scopes: 0 }];
  let [maxStack, maxScopes, localCount] = [0, 0, registersOnEntry(abc, body.method)];
  for (let state = pending.pop(); state; state = pending.pop()) {
    const { index } = state;
    const instruction = code[index];
    maxStack = Math.max(maxStack, state.stack);
    maxScopes = Math.max(maxScopes, state.scopes);
    if (!instruction || reached[index]) continue;
    reached[index] = 1;
    localCount = Math.max(localCount, registersFor(instruction));
    // A handler starts with the thrown value alone, and with no scopes.
    for (const { target } of canThrow(instruction) ? handlersAround(index) : []) {
      pending.push({ index: indexOf(target), stack: 1, scopes: 0 });
    }
    const stack = Math.max(state.stack + stackEffect(abc, instruction), 0);
    const scopes = Math.max(state.scopes + scopeEffect(instruction), 0);
    for (const [, place] of targetsOf(instruction)) {
      pending.push({ index: indexOf(place), stack, scopes });
    }
    if (fallsThrough(instruction)) pending.push({ index: index + 1, stack, scopes });
  }
  return { maxStack, localCount, maxScopeDepth: body.initScopeDepth + maxScopes };
};
