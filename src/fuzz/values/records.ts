import { dependency, type Dependency } from '../../combinators/context.js';
import { memoize } from '../../combinators/core/codec.js';
import { slotOf } from '../../combinators/core/cursor.js';
import {
  rangeOf,
  type FieldShape,
  type Shape,
  type StructShape,
} from '../../combinators/core/shape.js';
import type { Plain } from '../../combinators/core/values.js';
import type { Draws } from '../draws/draws.js';
import { referencesIn, triggersOf, type Reference, type Use } from './analysis.js';
import { drawWire } from './choices.js';
import type { Generate, Setting } from './setting.js';

interface Step {
  readonly field: FieldShape;
  /** The field's shape, narrowed if it gives a later field its size. */
  readonly shape: Shape;
  readonly condition: Dependency<unknown> | undefined;
  /** Where later fields find its value, if any looks. */
  readonly slot: number | undefined;
  /** Values of it that switch a later field on or off. */
  readonly triggers: readonly number[];
}

const WIDEST = 32;
const MOST: Readonly<Record<Use, number>> = { condition: Infinity, width: WIDEST, length: 5 };

const narrowed = (shape: Shape, most: number): Shape => {
  if (shape.kind === 'number') {
    const min = Math.max(shape.min, 0);
    return { ...shape, min, max: Math.max(min, Math.min(shape.max, most)) };
  }
  return 'inner' in shape ? { ...shape, inner: narrowed(shape.inner, most) } : shape;
};

const triggersFor = (
  { key, shape }: FieldShape,
  references: readonly Reference[],
): readonly number[] =>
  shape.kind === 'number' && shape.scale === 1 && shape.width === undefined
    ? references.flatMap(({ source }) =>
        source.uses.every((name) => name === key) ? triggersOf(key, shape, source) : [],
      )
    : [];

const stepsOf = memoize((record: StructShape): readonly Step[] =>
  record.fields.flatMap((field) => {
    const references = referencesIn(record).filter(({ source }) => source.uses.includes(field.key));
    if (field.presence === 'hidden' && references.length === 0) return [];
    const most = Math.min(...references.map(({ use }) => MOST[use]));
    return {
      field,
      shape: most < Infinity ? narrowed(field.shape, most) : field.shape,
      condition: field.condition === undefined ? undefined : dependency(field.condition),
      slot: references.length > 0 ? slotOf(field.key) : undefined,
      triggers: most < Infinity ? [] : triggersFor(field, references),
    };
  }),
);

/** A hidden field is drawn first, and the fields that it follows from are made to agree with it. */
const drawField = (step: Step, draws: Draws, setting: Setting, generate: Generate): unknown => {
  const { key, role, shape } = step.field;
  if (role === 'flag') return draws.chance(setting.spent ? 0 : 0.5);
  if (role !== 'width' && role !== 'count') {
    const turning = step.triggers.length > 0 && draws.at('trigger').chance(0.4);
    return turning
      ? draws.at('trigger').oneOf(step.triggers)
      : generate(step.shape, draws, setting);
  }
  const [least, most] = rangeOf(shape);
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
  shape: StructShape,
  draws: Draws,
  setting: Setting,
  generate: Generate,
): Plain => {
  const { scope, counted } = setting;
  const record: Plain = {};
  const shadowed: (readonly [number, unknown])[] = [];
  let ended = false;
  for (const step of stepsOf(shape)) {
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
  const wire = drawWire(shape.fields, record, draws.at('wire'), setting, generate);
  if (wire) record.wire = wire;
  for (const [slot, value] of shadowed) scope[slot] = value;
  setting.counted = counted;
  return record;
};
