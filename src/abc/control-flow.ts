import type { Path } from '../combinators/index.js';
import type { Instruction } from './instructions.js';

/** Where in an instruction a branch's target stands, and that target. */
type Target = readonly [path: Path, place: string | number];

/** The places that an instruction can branch to. */
export const targetsOf = (instruction: Instruction): readonly Target[] => {
  if ('target' in instruction) return [[['target'], instruction.target]];
  if (instruction.type !== 'LookupSwitch') return [];
  return [
    [['defaultTarget'], instruction.defaultTarget],
    ...instruction.cases.map((place, at): Target => [['cases', at], place]),
  ];
};

const ENDS_FLOW: ReadonlySet<Instruction['type']> = new Set([
  'Jump',
  'LookupSwitch',
  'ReturnValue',
  'ReturnVoid',
  'Throw',
]);

/** Whether the instruction after this one can run next. */
export const fallsThrough = ({ type }: Instruction): boolean => !ENDS_FLOW.has(type);

// `LoopLabel` is not here, since Adobe's player may throw a timeout at the head of a loop.
// prettier-ignore
const NEVER_THROWS: ReadonlySet<Instruction['type']> = new Set([
  'Label', 'Nop', 'Bkpt', 'BkptLine', 'Timestamp', 'ReturnVoid',
  'Jump', 'IfTrue', 'IfFalse', 'IfStrictEq', 'IfStrictNe', 'LookupSwitch',
  'PushNull', 'PushUndefined', 'PushTrue', 'PushFalse', 'PushNaN', 'PushByte', 'PushShort',
  'PushInt', 'PushUint', 'PushDouble', 'PushFloat', 'PushFloat4', 'PushString', 'PushNamespace',
  'Pop', 'Dup', 'Swap', 'Not', 'TypeOf', 'Kill',
  'GetLocal', 'GetLocal0', 'GetLocal1', 'GetLocal2', 'GetLocal3',
  'SetLocal', 'SetLocal0', 'SetLocal1', 'SetLocal2', 'SetLocal3',
  'PopScope', 'GetGlobalScope', 'GetScopeObject', 'GetOuterScope', 'GetGlobalSlot',
]);

/** Whether an instruction may throw. A player verifies only the handlers around one that may. */
export const canThrow = ({ type }: Instruction): boolean => !NEVER_THROWS.has(type);

/** The places from `from` up to, but not at, `to`. */
interface Range {
  readonly from: number;
  readonly to: number;
}

/** Gives a function that takes the handlers around a place out of a list, so each is met once. */
export const handlerFinder = <Handler extends Range>(
  handlers: readonly Handler[],
): ((place: number) => readonly Handler[]) => {
  const sorted = handlers.toSorted((a, b) => a.from - b.from);
  // A binary tree over `sorted`. Each node holds the furthest end among the handlers left below it,
  // so that a body with very many handlers does not cost all of them for each instruction.
  const furthest: number[] = [];
  return (place) => {
    const found: Handler[] = [];
    const search = (node: number, start: number, end: number): number => {
      const known = furthest[node] ?? Infinity;
      if (known <= place || sorted[start]!.from > place) return known;
      if (end - start > 1) {
        const middle = (start + end) >> 1;
        const ends = [search(2 * node, start, middle), search(2 * node + 1, middle, end)];
        return (furthest[node] = Math.max(...ends));
      }
      const handler = sorted[start]!;
      if (handler.to > place) found.push(handler);
      return (furthest[node] = handler.to > place ? -Infinity : handler.to);
    };
    if (sorted.length > 0) search(1, 0, sorted.length);
    return found;
  };
};

/** The index of each label in a list. */
export const labelsIn = (code: readonly Instruction[]): ReadonlyMap<string | number, number> =>
  new Map(code.flatMap((item, index) => (item.type === 'Label' ? [[item.name, index]] : [])));
