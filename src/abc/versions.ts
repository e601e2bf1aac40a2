import { computed, type Dependency } from '../combinators/index.js';

/** The version of a block of ABC: 46.16 for nearly all. */
export interface AbcVersion {
  /** The first number of the format's version, nearly always 46. */
  readonly majorVersion: number;
  /** The second number of the format's version, nearly always 16. */
  readonly minorVersion: number;
}

/** The versions that share a layout and a set of instructions. */
export type Dialect = 'early' | 'standard' | 'decimal' | 'float';

/** The dialect of a version. */
export const dialectOf = (major: number, minor: number): Dialect => {
  if (major < 46 || (major === 46 && minor < 16)) return 'early';
  if (major === 46 && minor === 17) return 'decimal';
  return major > 47 || (major === 47 && minor >= 16) ? 'float' : 'standard';
};

const version = (name: string, test: (dialect: Dialect) => boolean): Dependency<boolean> =>
  computed(
    `the version is ${name}`,
    ['majorVersion', 'minorVersion'],
    (major: number, minor: number) => test(dialectOf(major, minor)),
  );

/** Whether an exception handler names its variable. */
export const hasCatchVariables = version('46.16 or later', (dialect) => dialect !== 'early');

/** Whether there is a pool of decimals. */
export const hasDecimals = version('46.17', (dialect) => dialect === 'decimal');

/** Whether there are pools of floats. */
export const hasFloats = version('47.16 or later', (dialect) => dialect === 'float');
