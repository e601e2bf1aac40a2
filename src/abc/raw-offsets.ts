import type { Path } from '../combinators/index.js';
import type { DisassembledBody, Instruction } from './instructions.js';

/** A place in the code that is given as a number, and where in the body it stands. */
export interface RawOffset {
  readonly path: Path;
  readonly offset: number;
}

type Target = readonly [path: Path, place: string | number];

const ENDS_FLOW: ReadonlySet<Instruction['type']> = new Set([
  'Jump',
  'LookupSwitch',
  'ReturnValue',
  'ReturnVoid',
  'Throw',
]);

const targetsOf = (instruction: Instruction, index: number): readonly Target[] => {
  if ('target' in instruction) return [[['code', index, 'target'], instruction.target]];
  if (instruction.type !== 'LookupSwitch') return [];
  return [
    [['code', index, 'defaultTarget'], instruction.defaultTarget],
    ...instruction.cases.map((place, at): Target => [['code', index, 'cases', at], place]),
  ];
};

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
  const labels = new Map<string | number, number>();
  code.forEach((item, index) => item.type === 'Label' && labels.set(item.name, index));
  const reached = new Uint8Array(code.length);
  const pending = [0, ...exceptions.map(({ target }) => labels.get(target) ?? 0)];
  for (const start of pending) {
    for (let index = start; index < code.length && !reached[index]; index++) {
      const instruction = code[index]!;
      reached[index] = 1;
      for (const [path, place] of targetsOf(instruction, index)) {
        if (typeof place === 'number') return { path, offset: place };
        pending.push(labels.get(place) ?? 0);
      }
      if (ENDS_FLOW.has(instruction.type)) break;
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
