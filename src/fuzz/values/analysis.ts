import type { Dependency } from '../../combinators/index.js';
import {
  dependency,
  emptyScope,
  memoize,
  slotOf,
  typesOf,
  type Description,
  type NumberDescription,
} from '../../combinators/internal.js';

/** What a later field takes from an earlier one. */
export type Use = 'condition' | 'width' | 'length';

/** One place where a description refers to earlier fields. */
export interface Reference {
  readonly source: Dependency<unknown>;
  readonly use: Use;
}

/** The references in a description, at any depth. */
export const referencesIn = memoize((root: Description): readonly Reference[] => {
  const references: Reference[] = [];
  const note = (source: number | string | Dependency<unknown> | undefined, use: Use): void => {
    if (source === undefined || typeof source === 'number') return;
    references.push({ source: dependency(source), use });
  };
  const visit = (description: Description): void => {
    if (description.kind === 'number') note(description.width, 'width');
    if (description.kind === 'bytes' || description.kind === 'list')
      note(description.length, 'length');
    if (description.kind === 'list') visit(description.item);
    if (description.kind === 'union') description.cases.forEach(visit);
    if (description.kind === 'literal' && description.others) visit(description.others);
    if (description.kind === 'ifElse') {
      note(description.condition, 'condition');
      [description.yes, description.no].forEach(visit);
    }
    if (description.kind === 'struct') {
      for (const field of description.fields) {
        note(field.condition, 'condition');
        visit(field.description);
      }
    }
    if ('inner' in description) visit(description.inner);
  };
  visit(root);
  return references;
});

const FURTHEST_PROBE = 0xffff;
const MOST_TRIGGERS = 4;

/** A few values of a numeric field that turn a condition, which chance alone would seldom hit. */
export const triggersOf = (
  key: string,
  { min, max }: NumberDescription,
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

/** Whether every value of a description holds a recursive one. */
const mustRecur = (description: Description): boolean => {
  switch (description.kind) {
    case 'lazy':
    case 'supplied':
      return true;
    case 'struct':
      return description.fields.some(
        (field) => field.presence === 'required' && mustRecur(field.description),
      );
    case 'union':
      return description.cases.every(mustRecur);
    case 'list':
      return (
        typeof description.length === 'number' &&
        description.length > 0 &&
        mustRecur(description.item)
      );
    case 'ifElse':
      return mustRecur(description.yes) || mustRecur(description.no);
    default:
      return 'inner' in description && mustRecur(description.inner);
  }
};

const hasFields = (description: Description): boolean =>
  description.kind === 'struct'
    ? description.fields.some(({ key, presence }) => key !== 'type' && presence !== 'hidden')
    : !('inner' in description) || hasFields(description.inner);

/** One of the records that a union can be. */
export interface Case {
  readonly description: Description;
  readonly type: string;
  readonly recursive: boolean;
  /** A case with fields has more to get wrong, and comes up more often. */
  readonly weight: number;
}

const flatten = (description: Description): readonly Description[] =>
  description.kind === 'union' ? description.cases.flatMap(flatten) : [description];

/** The cases of a union and of the unions in it, with those that end a recursion first. */
export const casesOf = memoize((union: Description): readonly Case[] =>
  flatten(union)
    .map((description) => ({
      description,
      type: typesOf(description)[0] ?? '',
      recursive: mustRecur(description),
      weight: hasFields(description) ? 4 : 1,
    }))
    .sort((a, b) => Number(a.recursive) - Number(b.recursive)),
);
