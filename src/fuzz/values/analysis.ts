import { dependency, type Dependency } from '../../combinators/context.js';
import { memoize } from '../../combinators/core/codec.js';
import { emptyScope, slotOf } from '../../combinators/core/cursor.js';
import { typesOf, type NumberShape, type Shape } from '../../combinators/core/shape.js';

/** What a later field takes from an earlier one. */
export type Use = 'condition' | 'width' | 'length';

/** One place where a shape refers to earlier fields. */
export interface Reference {
  readonly source: Dependency<unknown>;
  readonly use: Use;
}

/** The references in a shape, at any depth. */
export const referencesIn = memoize((root: Shape): readonly Reference[] => {
  const references: Reference[] = [];
  const note = (source: number | string | Dependency<unknown> | undefined, use: Use): void => {
    if (source === undefined || typeof source === 'number') return;
    references.push({ source: dependency(source), use });
  };
  const visit = (shape: Shape): void => {
    if (shape.kind === 'number') note(shape.width, 'width');
    if (shape.kind === 'bytes' || shape.kind === 'list') note(shape.length, 'length');
    if (shape.kind === 'list') visit(shape.item);
    if (shape.kind === 'union') shape.cases.forEach(visit);
    if (shape.kind === 'literal' && shape.others) visit(shape.others);
    if (shape.kind === 'ifElse') {
      note(shape.condition, 'condition');
      [shape.yes, shape.no].forEach(visit);
    }
    if (shape.kind === 'struct') {
      for (const field of shape.fields) {
        note(field.condition, 'condition');
        visit(field.shape);
      }
    }
    if ('inner' in shape) visit(shape.inner);
  };
  visit(root);
  return references;
});

const FURTHEST_PROBE = 0xffff;
const MOST_TRIGGERS = 4;

/** A few values of a numeric field that turn a condition, which chance alone would seldom hit. */
export const triggersOf = (
  key: string,
  { min, max }: NumberShape,
  condition: Dependency<unknown>,
): readonly number[] => {
  const [scope, slot] = [emptyScope(), slotOf(key)];
  const holdsAt = (value: number): boolean => {
    scope[slot] = value;
    return Boolean(condition.get(scope));
  };
  const triggers: number[] = [];
  const [first, last] = [Math.max(min, 0), Math.min(max, FURTHEST_PROBE)];
  const usual = holdsAt(first);
  for (let value = first + 1; value <= last && triggers.length < MOST_TRIGGERS; value++) {
    if (holdsAt(value) !== usual) triggers.push(value);
  }
  return triggers;
};

/** Whether every value of a shape holds a recursive one. */
const mustRecur = (shape: Shape): boolean => {
  switch (shape.kind) {
    case 'lazy':
    case 'supplied':
      return true;
    case 'struct':
      return shape.fields.some((field) => field.presence === 'required' && mustRecur(field.shape));
    case 'union':
      return shape.cases.every(mustRecur);
    case 'list':
      return typeof shape.length === 'number' && shape.length > 0 && mustRecur(shape.item);
    case 'ifElse':
      return mustRecur(shape.yes) || mustRecur(shape.no);
    default:
      return 'inner' in shape && mustRecur(shape.inner);
  }
};

const hasFields = (shape: Shape): boolean =>
  shape.kind === 'struct'
    ? shape.fields.some(({ key, presence }) => key !== 'type' && presence !== 'hidden')
    : !('inner' in shape) || hasFields(shape.inner);

/** One of the records that a union can be. */
export interface Case {
  readonly shape: Shape;
  readonly type: string;
  readonly recursive: boolean;
  /** A case with fields has more to get wrong, and comes up more often. */
  readonly weight: number;
}

const flatten = (shape: Shape): readonly Shape[] =>
  shape.kind === 'union' ? shape.cases.flatMap(flatten) : [shape];

/** The cases of a union and of the unions in it, with those that end a recursion first. */
export const casesOf = memoize((union: Shape): readonly Case[] =>
  flatten(union)
    .map((shape) => ({
      shape,
      type: typesOf(shape)[0] ?? '',
      recursive: mustRecur(shape),
      weight: hasFields(shape) ? 4 : 1,
    }))
    .sort((a, b) => Number(a.recursive) - Number(b.recursive)),
);
