import type { Path } from '../combinators/index.js';
import { fallsThrough, labelsIn, targetsOf } from './control-flow.js';
import type { DisassembledBody } from './instructions.js';

/** A place in the code that is given as a number, and where in the body it stands. */
export interface RawOffset {
  readonly path: Path;
  readonly offset: number;
}

const inHandlers = ({ exceptions }: DisassembledBody): RawOffset | undefined => {
  for (const [index, handler] of exceptions.entries()) {
    for (const key of ['from', 'to', 'target'] as const) {
      const offset = handler[key];
      if (typeof offset === 'number') return { path: ['exceptions', index, key], offset };
    }
  }
  return undefined;
};

const inReachableCode = ({ code, exceptions }: DisassembledBody): RawOffset | undefined => {
  const labels = labelsIn(code);
  const reached = new Uint8Array(code.length);
  const pending = [0, ...exceptions.map(({ target }) => labels.get(target) ?? 0)];
  for (const start of pending) {
    for (let index = start; index < code.length && !reached[index]; index++) {
      const instruction = code[index]!;
      reached[index] = 1;
      for (const [path, place] of targetsOf(instruction)) {
        if (typeof place === 'number') return { path: ['code', index, ...path], offset: place };
        pending.push(labels.get(place) ?? 0);
      }
      if (!fallsThrough(instruction)) break;
    }
  }
  return undefined;
};

/**
 * Finds a raw offset that an edit could leave stale. One in code that cannot be reached does no
 * harm, and compilers leave such jumps behind.
 */
export const liveRawOffset = (body: DisassembledBody): RawOffset | undefined =>
  inHandlers(body) ?? inReachableCode(body);

/** Whether every place in a body is a label, even in code that cannot be reached. */
export const hasOnlyLabels = (body: DisassembledBody): boolean =>
  !inHandlers(body) &&
  body.code.every((item) => targetsOf(item).every(([, place]) => typeof place === 'string'));
