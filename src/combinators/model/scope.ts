/** The values in scope, by slot: earlier fields that later ones refer to, and contexts. */
export type Scope = unknown[];

const slots = new Map<string, number>();

/** Interns a name, so that a look-up while decoding is an array access. */
export const slotOf = (name: string): number => {
  const slot = slots.get(name) ?? slots.size;
  slots.set(name, slot);
  return slot;
};

/** A scope with nothing in it. */
export const emptyScope = (): Scope => new Array<unknown>(slots.size).fill(undefined);
