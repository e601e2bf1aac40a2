import { slotOf, type Scope } from './scope.js';

/** A value that a layout depends on: a context, or something computed from earlier fields. */
export interface Dependency<A> {
  /** What it stands for, in error messages. */
  readonly name: string;
  /** Carries the type; never set. */
  readonly _A?: readonly [A];
  /** @internal The earlier fields that it refers to. */
  readonly uses: readonly string[];
  /** @internal */
  get(scope: Scope): A;
  /** @internal For a computation: its inputs, and the function that takes them. */
  readonly sources?: readonly (string | Dependency<unknown>)[];
  /** @internal */
  readonly compute?: (...inputs: unknown[]) => A;
}

/** A value handed down to every codec inside a `provide`, such as a version or a charset. */
export interface Context<A> extends Dependency<A> {
  /** What codecs see outside any `provide`. */
  readonly fallback: A;
  /** @internal */
  readonly slot: number;
}

/** A width that is stored once and governs fields further down; see `runningWidth`. */
export interface RunningWidth extends Context<number> {
  /** The greatest width that it can have. */
  readonly max: number;
  /** @internal Where the width's bookkeeping is, while the encoder is free to widen it. */
  readonly cellSlot: number;
  /** @internal Where its `widthScope` keeps the cells. */
  readonly scopeSlot: number;
}

/** @internal Takes a string as the name of an earlier field. */
export const dependency = <A>(source: string | Dependency<A>): Dependency<A> => {
  if (typeof source !== 'string') return source;
  const slot = slotOf(source);
  return { name: source, uses: [source], get: (scope) => scope[slot] as A };
};
