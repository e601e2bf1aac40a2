import type { Dependency } from '../../combinators/index.js';
import {
  dependency,
  memoize,
  rangeOf,
  slotOf,
  type Description,
  type FieldDescription,
  type Plain,
  type StructDescription,
} from '../../combinators/internal.js';
import type { Draws } from '../draws/draws.js';
import { referencesIn, triggersOf, type Reference, type Use } from './analysis.js';
import { drawWire } from './choices.js';
import type { Generate, Setting } from './setting.js';

interface Step {
  readonly field: FieldDescription;
  /** The field's description, narrowed if it gives a later field its size. */
  readonly description: Description;
  readonly condition: Dependency<unknown> | undefined;
  /** Where later fields find its value, if any looks. */
  readonly slot: number | undefined;
  /** Values of it that switch a later field on or off. */
  readonly triggers: readonly number[];
}

const WIDEST = 32;
const MOST: Readonly<Record<Use, number>> = { condition: Infinity, width: WIDEST, length: 5 };

const narrowed = (description: Description, most: number): Description => {
  if (description.kind === 'number') {
    const min = Math.max(description.min, 0);
    return { ...description, min, max: Math.max(min, Math.min(description.max, most)) };
  }
  return 'inner' in description
    ? { ...description, inner: narrowed(description.inner, most) }
    : description;
};

const triggersFor = (
  { key, description }: FieldDescription,
  references: readonly Reference[],
): readonly number[] =>
  description.kind === 'number' && description.scale === 1 && description.width === undefined
    ? references.flatMap(({ source }) =>
        source.uses.every((name) => name === key) ? triggersOf(key, description, source) : [],
      )
    : [];

const stepsOf = memoize((record: StructDescription): readonly Step[] =>
  record.fields.flatMap((field) => {
    const references = referencesIn(record).filter(({ source }) => source.uses.includes(field.key));
    if (field.presence === 'hidden' && references.length === 0) return [];
    const most = Math.min(...references.map(({ use }) => MOST[use]));
    return {
      field,
      description: most < Infinity ? narrowed(field.description, most) : field.description,
      condition: field.condition === undefined ? undefined : dependency(field.condition),
      slot: references.length > 0 ? slotOf(field.key) : undefined,
      triggers: most < Infinity ? [] : triggersFor(field, references),
    };
  }),
);

/** A hidden field is drawn first, and the fields that it follows from are made to agree with it. */
const drawField = (step: Step, draws: Draws, setting: Setting, generate: Generate): unknown => {
  const { key, role, description } = step.field;
  if (role === 'flag') return draws.chance(setting.spent ? 0 : 0.5);
  if (role !== 'width' && role !== 'count') {
    const turning = step.triggers.length > 0 && draws.at('trigger').chance(0.4);
    return turning
      ? draws.at('trigger').oneOf(step.triggers)
      : generate(step.description, draws, setting);
  }
  const [least, most] = rangeOf(description);
  if (role === 'width') {
    // It shrinks towards the widest, which lets each of its fields shrink on its own.
    const widest = Math.min(most, WIDEST);
    return draws.chance(0.5) ? widest - draws.uniform(0, widest - least) : widest;
  }
  const items = setting.items(draws, Math.max(least, 0), most);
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
