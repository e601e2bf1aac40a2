import type { Draws } from '../../draws/draws.js';
import type { Signature, Variable } from '../tree.js';

/** What may be written at one place in a program. */
export interface Scope {
  /** The variables that may be read. */
  readonly readable: readonly Variable[];
  /** Those that may be assigned. Counters may not, which is why loops and recursion end. */
  readonly writable: readonly Variable[];
  /** The names of the errors that have been caught around here. */
  readonly errors: readonly string[];
  readonly callable: readonly Signature[];
  /** The function that this is in. */
  readonly self?: Signature;
  /** Collects the variables of the function, as they are declared. */
  readonly locals: Variable[];
  readonly mayCall: boolean;
  readonly mayBreak: boolean;
  readonly mayContinue: boolean;
  readonly mayReturn: boolean;
  readonly mayThrow: boolean;
}

/** One way to draw something, and how often it is taken. A weight of 0 rules it out. */
export type Form<A> = readonly [weight: number, draw: () => A];

/** Draws by one of some forms. It shrinks towards the first, whose weight must not be 0. */
export const oneForm = <A>(draws: Draws, forms: readonly Form<A>[]): A => {
  const weights = forms.map(([weight]) => weight);
  const [, draw] = draws.weighted(forms, weights)!;
  return draw();
};

/** A scope with one more variable to read. */
export const withReadable = (scope: Scope, variable: Variable): Scope => ({
  ...scope,
  readable: [...scope.readable, variable],
});
