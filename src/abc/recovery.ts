// Reads code as a player does, by following it, where reading it in sequence would meet junk.
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import {
  decodePrefix,
  DEFAULT_LIMITS,
  type Codec,
  type DecodeError,
  type RunOptions,
} from '../combinators/index.js';
import { codecError, viewOf } from '../combinators/internal.js';
import { canThrow, fallsThrough, handlerFinder, targetsOf } from './control-flow.js';
import { under } from './errors.js';
import type { DisassembledBody, Instruction, Operation } from './instructions.js';
import type { ExceptionInfo, MethodBody } from './method-body.js';

/** The parts of a body that hold places in its code. */
export type CodeOf<Body extends MethodBody<unknown, unknown>> = Pick<Body, 'code' | 'exceptions'>;

/** An instruction that can be reached. */
interface Step {
  readonly operation: Operation;
  /** The offset of the byte after it. */
  readonly end: number;
  /** The offset that its targets count from. */
  readonly origin: number;
}

interface Reached {
  /** By the offset at which each starts. */
  readonly steps: ReadonlyMap<number, Step>;
  readonly handlers: ReadonlySet<ExceptionInfo>;
}

const outside = (offset: number, place: number, length: number): DecodeError =>
  codecError({
    kind: 'unsupported',
    path: [],
    offset,
    expected: `a target within the ${length} bytes of code`,
    found: `byte ${place}`,
  });

const tooLong = (offset: number, maxRecords: number): DecodeError =>
  codecError(
    { kind: 'limit', path: [], offset, expected: `at most ${maxRecords} records`, found: 'more' },
    `more than ${maxRecords} records (the limit maxRecords)`,
  );

/**
 * Finds the instructions that can run, reading each position at most once. It still needs a limit
 * on its work, since many switches can share the bytes of one long table.
 */
const follow = (
  { code, exceptions }: CodeOf<MethodBody>,
  codec: Codec<Operation>,
  leadsToHandlers: (operation: Operation) => boolean,
  options: RunOptions | undefined,
): Either<DecodeError, Reached> => {
  const [bytes, read] = [viewOf(code), decodePrefix(codec, options)];
  const maxRecords = options?.limits?.maxRecords ?? DEFAULT_LIMITS.maxRecords;
  const steps = new Map<number, Step>();
  const handlers = new Set<ExceptionInfo>();
  const handlersAround = handlerFinder(exceptions);
  const pending = [0];
  let records = 0;
  const inStep = (start: number): ((error: DecodeError) => DecodeError) =>
    under(['code', [...steps.keys()].filter((other) => other < start).length]);

  for (let start = pending.pop(); start !== undefined; start = pending.pop()) {
    if (start === bytes.length || steps.has(start)) continue;
    const prefix = read(bytes.subarray(start));
    if (isLeft(prefix)) {
      return left(inStep(start)({ ...prefix.left, offset: start + prefix.left.offset }));
    }
    const { value: operation, bits } = prefix.right;
    const end = start + bits / 8;
    const origin = operation.type === 'LookupSwitch' ? start : end;
    const targets = targetsOf(operation);
    steps.set(start, { operation, end, origin });
    records += 1 + targets.length;
    if (records > maxRecords) return left(inStep(start)(tooLong(start, maxRecords)));
    for (const [path, offset] of targets) {
      const place = origin + Number(offset);
      if (place < 0 || place > bytes.length) {
        return left(inStep(start)(under(path)(outside(start, place, bytes.length))));
      }
      pending.push(place);
    }
    for (const handler of leadsToHandlers(operation) ? handlersAround(start) : []) {
      if (handler.target > bytes.length) {
        const path = ['exceptions', exceptions.indexOf(handler), 'target'];
        return left(under(path)(outside(start, handler.target, bytes.length)));
      }
      handlers.add(handler);
      pending.push(handler.target);
    }
    if (fallsThrough(operation)) pending.push(end);
  }
  return right({ steps, handlers });
};

/** The index of the first of some rising numbers that is at least `least`, or else their count. */
const firstFrom = (rising: readonly number[], least: number): number => {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle]! < least) low = middle + 1;
    else high = middle;
  }
  return low;
};

const withLabels = ({ operation, origin }: Step, labelAt: (place: number) => string): Operation => {
  const named = (offset: string | number): string => labelAt(origin + Number(offset));
  if ('target' in operation) return { ...operation, target: named(operation.target) };
  if (operation.type !== 'LookupSwitch') return operation;
  const defaultTarget = named(operation.defaultTarget);
  return { ...operation, defaultTarget, cases: operation.cases.map(named) };
};

/**
 * Lists the steps in the order of their offsets. That keeps a handler's range in one piece, and
 * turns no forward branch into a backward one, which a player would refuse.
 */
const listed = (
  { code, exceptions }: CodeOf<MethodBody>,
  { steps, handlers }: Reached,
): CodeOf<DisassembledBody> => {
  const starts = [...steps.keys(), code.length].sort((a, b) => a - b);
  const labels = new Map<number, string>();
  // A handler covers the instructions that start in its range, so its ends move up to the next.
  const labelAt = (place: number): string => {
    const index = Math.min(firstFrom(starts, place), starts.length - 1);
    if (!labels.has(index)) labels.set(index, `L${labels.size + 1}`);
    return labels.get(index)!;
  };
  const groups = starts.map((start, index): readonly Instruction[] => {
    const step = steps.get(start);
    if (!step) return [];
    const operation = withLabels(step, labelAt);
    const isOverlapped = fallsThrough(operation) && starts[index + 1] !== step.end;
    return isOverlapped ? [operation, { type: 'Jump', target: labelAt(step.end) }] : [operation];
  });
  // `NewCatch` refers to handlers by index, so an unreachable one stays, with an empty range.
  const relabelled = exceptions.map((handler) => {
    const { from, to, target } = handlers.has(handler) ? handler : { from: 0, to: 0, target: 0 };
    return { ...handler, from: labelAt(from), to: labelAt(to), target: labelAt(target) };
  });
  return {
    code: groups.flatMap((group, index): readonly Instruction[] => {
      const name = labels.get(index);
      return name === undefined ? group : [{ type: 'Label', name }, ...group];
    }),
    exceptions: relabelled,
  };
};

/**
 * The instructions that can be reached from the entry and the handlers, with labels for all places.
 * The offset of an error counts from the start of the code.
 */
export const recover = (
  body: CodeOf<MethodBody>,
  codec: Codec<Operation>,
  options: RunOptions | undefined,
): Either<DecodeError, CodeOf<DisassembledBody>> => {
  // A handler around code that cannot throw is kept for the sake of edits, unless it leads to junk.
  const withEveryHandler = follow(body, codec, () => true, options);
  const reached =
    isLeft(withEveryHandler) && body.exceptions.length > 0
      ? follow(body, codec, canThrow, options)
      : withEveryHandler;
  return isLeft(reached) ? reached : right(listed(body, reached.right));
};
