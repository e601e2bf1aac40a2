// A DefineFunction2 states how many registers it has. The text does so only where that is not the
// number that it uses: as `minRegisters` if it is more, and as `registerCount` if it is less.
import { property } from '../../combinators/internal.js';
import { inOrder, standardAction, type Step } from './steps.js';

const PRELOADS = ['This', 'Arguments', 'Super', 'Root', 'Parent', 'Global'] as const;
const MOST_REGISTERS = 255;

const registersNamed = (step: Step): readonly number[] => {
  const action = standardAction(step);
  if (action?.type === 'StoreRegister') return [action.register];
  if (action?.type === 'Try' && action.catchRegister !== undefined) return [action.catchRegister];
  return action?.type === 'Push'
    ? action.values.flatMap((value) => (value.type === 'Register' ? value.register : []))
    : [];
};

/** How many registers each DefineFunction2 uses. Register 0 holds no parameter, but counts. */
const countsIn = (script: readonly Step[]): ReadonlyMap<Step, number> => {
  const counts = new Map<Step, number>();
  for (const step of inOrder(script)) {
    const action = standardAction(step);
    if (action?.type === 'DefineFunction2') {
      const preloaded = PRELOADS.filter((name) => action[`preload${name}`]).length;
      counts.set(
        step,
        action.parameters.reduce((most, { register }) => Math.max(most, register), preloaded) + 1,
      );
    }
    const { owner } = step;
    if (owner === undefined || !counts.has(owner)) continue;
    for (const register of registersNamed(step))
      counts.set(owner, Math.max(counts.get(owner)!, register + 1));
  }
  return new Map(Array.from(counts, ([step, count]) => [step, Math.min(count, MOST_REGISTERS)]));
};

/** Takes the count out of each function where it can be worked out. */
export const hideRegisterCounts = (script: readonly Step[]): void => {
  for (const [step, used] of countsIn(script)) {
    const stated = Number(property(step.action, 'registerCount'));
    const counts = {
      registerCount: stated < used ? stated : undefined,
      minRegisters: stated > used ? stated : undefined,
    };
    step.action = { ...step.action, ...counts };
  }
};

/** Gives each function its count. */
export const countRegisters = (script: readonly Step[]): void => {
  for (const [step, used] of countsIn(script)) {
    const {
      minRegisters = 0,
      registerCount,
      ...action
    }: Step['action'] & Partial<Record<'minRegisters' | 'registerCount', number>> = step.action;
    const counted = { ...action, registerCount: registerCount ?? Math.max(used, minRegisters) };
    step.action = counted;
  }
};
