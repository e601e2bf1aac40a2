import type { ClassInfo } from '../../../abc/declarations.js';
import type { Instruction } from '../../../abc/instructions.js';
import { qualifiedName } from '../../../abc/qualified-names.js';
import type { Trait } from '../../../abc/traits.js';
import { quote } from '../../../combinators/internal.js';
import { refusal, refuse } from '../../../movie/edit/errors.js';
import { failAsUnknown } from '../../syntax/labels.js';
import { namesOf } from '../print/names.js';
import { DANGLING } from '../read/references.js';
import type { Draft, Named } from './draft.js';
import type { Order } from './order.js';

/** From the indexes of a draft to those of the finished block. Each gives the same value if nothing moves. */
export interface Renumbering {
  readonly method: (index: number) => number;
  readonly class: (index: number) => number;
  readonly traits: (traits: readonly Trait[]) => readonly Trait[];
  readonly side: <S extends ClassInfo>(side: S) => S;
  readonly instruction: (instruction: Instruction) => Instruction;
}

const stillUsed = (what: string, name: string): never => {
  const cause = `the ${what} ${quote(name)} is removed, but other code of its block still uses it`;
  return refuse(refusal('missing', [], `the ${what} ${quote(name)}`, 'none', cause));
};

const mapOf = (order: readonly number[], oldCount: number, gone: (index: number) => never) => {
  const indexes = new Map(order.map((index, at) => [index, at]));
  return (index: number): number => {
    if (index >= DANGLING) return index - DANGLING;
    return indexes.get(index) ?? (index < oldCount ? gone(index) : index);
  };
};

const checkDefined = (
  what: string,
  used: Iterable<Named>,
  order: readonly number[],
  oldNames: () => readonly string[],
): void => {
  const [all, isThere] = [[...used], new Set(order)];
  const lost = all.find(({ index }) => !isThere.has(index));
  const known = (): string[] => [
    ...all.filter(({ index }) => isThere.has(index)).map(({ name }) => name),
    ...oldNames(),
  ];
  if (lost)
    failAsUnknown(
      lost.place,
      what,
      lost.name,
      known().filter((name) => name !== lost.name),
    );
};

/** It refuses a name that the text uses and that is not defined. */
export const renumberingOf = (draft: Draft, order: Order): Renumbering => {
  const { abc, functions } = draft.layout;
  checkDefined('class', draft.classNames.values(), order.classes, () =>
    [...abc.instances.keys()].map(namesOf(abc).className),
  );
  checkDefined('function', draft.functionNames.values(), order.methods, () =>
    Array.from(functions.values(), (name) => `@${name}`),
  );
  const method = mapOf(order.methods, abc.methods.length, (index) =>
    stillUsed('function', `@${functions.get(index)}`),
  );
  const classOf = mapOf(order.classes, abc.instances.length, (index) =>
    stillUsed('class', qualifiedName(abc, abc.instances[index]!.name)),
  );
  const moved = <A extends object>(record: A): A => {
    if (
      'method' in record &&
      typeof record.method === 'number' &&
      method(record.method) !== record.method
    )
      return { ...record, method: method(record.method) };
    if (
      'class' in record &&
      typeof record.class === 'number' &&
      classOf(record.class) !== record.class
    )
      return { ...record, class: classOf(record.class) };
    return record;
  };
  const traits: Renumbering['traits'] = (old) =>
    old.every(({ definition }) => moved(definition) === definition)
      ? old
      : old.map((trait) => ({ ...trait, definition: moved(trait.definition) }));
  return {
    method,
    class: classOf,
    traits,
    instruction: moved,
    side: (side) => ({
      ...side,
      initializer: method(side.initializer),
      traits: traits(side.traits),
    }),
  };
};
