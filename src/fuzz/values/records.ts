import type { Dependency } from '../../combinators/index.js';
import {
  dependency,
  fits,
  leastFitting,
  memoize,
  slotOf,
  type Description,
  type FieldDescription,
  type Plain,
  type Scope,
  type StructDescription,
} from '../../combinators/internal.js';
import type { Draws } from '../draws/draws.js';
import { dependencesIn, triggersOf, type Dependence, type Use } from './analysis.js';
import { drawWire } from './choices.js';
import { countedItems } from './lengths.js';
import type { Generate, Setting } from './setting.js';

interface Step {
  readonly field: FieldDescription;
  /** The field's description, narrowed if it gives a later field its size. */
  readonly description: Description;
  readonly condition: Dependency<unknown> | undefined;
  /** Where later fields find its value, if any looks. */
  readonly slot: number | undefined;
  /** What a hidden field holds, where that does not follow from its record. */
  usual(scope: Scope): unknown;
  /** Values of it that switch a later field on or off. */
  readonly triggers: readonly number[];
}

const WIDEST = 32;
const MOST: Readonly<Record<Use, number>> = { condition: Infinity, width: WIDEST, length: 5 };

/** The values of a description that serve as a length or width: small whole numbers, if it has any. */
const narrowed = (description: Description, most: number): Description => {
  if (description.kind === 'number' && description.scale === 1) {
    const min = Math.max(description.min, 0);
    return { ...description, min, max: Math.max(min, Math.min(description.max, most)) };
  }
  if (description.kind === 'marked')
    return { ...description, inner: narrowed(description.inner, most) };
  if (description.kind === 'index') return description;
  const small = Array.from({ length: most + 1 }, (_, size) => size).filter((size) =>
    fits(description, size),
  );
  const values =
    small.length > 0 ? small : [leastFitting(description, 0)].flatMap((size) => size ?? []);
  return values.length > 0 ? { kind: 'literal', values } : description;
};

const triggersFor = (
  { key, description }: FieldDescription,
  references: readonly Dependence[],
): readonly number[] =>
  description.kind === 'number' && description.scale === 1 && description.width === undefined
    ? references.flatMap(({ source }) =>
        source.uses.every((name) => name === key) ? triggersOf(key, description, source) : [],
      )
    : [];

const stepsOf = memoize((record: StructDescription): readonly Step[] =>
  record.fields.flatMap((field) => {
    const references = dependencesIn(record).filter(({ source }) =>
      source.uses.includes(field.key),
    );
    const isOrigin = field.role === 'offset' && field.choice === undefined;
    if (field.presence === 'hidden' && references.length === 0 && !isOrigin) return [];
    const most = Math.min(...references.map(({ use }) => MOST[use]));
    return {
      field,
      usual: (scope: Scope) => record.hiddenValue?.(field.key, {}, scope),
      description: most < Infinity ? narrowed(field.description, most) : field.description,
      condition: field.condition === undefined ? undefined : dependency(field.condition),
      slot: references.length > 0 || isOrigin ? slotOf(field.key) : undefined,
      triggers: most < Infinity ? [] : triggersFor(field, references),
    };
  }),
);

/** The widths that a description can store, the widest first. */
const widthsIn = memoize((description: Description): readonly number[] =>
  Array.from({ length: WIDEST + 1 }, (_, index) => WIDEST - index).filter((width) =>
    fits(description, width),
  ),
);

/** A hidden field is drawn first, and the fields that it follows from are made to agree with it. */
const drawField = (step: Step, draws: Draws, setting: Setting, generate: Generate): unknown => {
  const { key, role, description } = step.field;
  if (role === 'offset') return { items: 0 };
  if (role === 'constant' || role === 'reserved') return step.usual(setting.scope);
  if (role === 'flag') return draws.chance(setting.spent ? 0 : 0.5);
  if (role !== 'width' && role !== 'count') {
    const turning = step.triggers.length > 0 && draws.at('trigger').chance(0.4);
    return turning
      ? draws.at('trigger').oneOf(step.triggers)
      : generate(step.description, draws, setting);
  }
  if (role === 'width') {
    // A width shrinks towards the widest, so that it never limits how the fields that use it
    // shrink.
    const widths = widthsIn(description);
    return widths[draws.chance(0.5) ? draws.uniform(0, widths.length - 1) : 0];
  }
  const items = countedItems(description, draws, setting);
  setting.counted = new Map(setting.counted).set(key, items);
  return items.length;
};

/** A record whose fields agree with their conditions, counts and widths. */
export const drawRecord = (
  description: StructDescription,
  draws: Draws,
  setting: Setting,
  generate: Generate,
): Plain => {
  const { scope, counted } = setting;
  const record: Plain = {};
  const shadowed: (readonly [number, unknown])[] = [];
  let ended = false;
  for (const step of stepsOf(description)) {
    const { field, condition, slot } = step;
    const own = draws.at(field.key);
    let stored = condition === undefined || Boolean(condition.get(scope));
    if (stored && field.tail) {
      ended ||= !own.at('?').chance(setting.spent ? 0 : 0.75);
      stored = !ended;
    }
    setting.key = field.key;
    const value = stored ? drawField(step, own, setting, generate) : field.otherwise;
    if (field.presence !== 'hidden' && value !== undefined) record[field.key] = value;
    if (slot !== undefined) {
      shadowed.push([slot, scope[slot]]);
      scope[slot] = value;
    }
  }
  const wire = drawWire(description.fields, record, draws.at('wire'), setting, generate);
  if (wire) record.wire = wire;
  for (const [slot, value] of shadowed) scope[slot] = value;
  setting.counted = counted;
  return record;
};
