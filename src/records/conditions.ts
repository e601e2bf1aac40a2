import { computed, type Dependency } from '../combinators/index.js';

/** The condition that an earlier flag is clear. */
export const not = (field: string): Dependency<boolean> =>
  computed(`not ${field}`, [field], (set: boolean | undefined) => !set);

/** The condition that one of two earlier flags is set. */
export const either = (first: string, second: string): Dependency<boolean> =>
  computed(
    `${first} or ${second}`,
    [first, second],
    (a: boolean | undefined, b: boolean | undefined) => a === true || b === true,
  );
