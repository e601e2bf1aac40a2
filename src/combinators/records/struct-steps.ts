import type { Codec, Reference } from '../model/codec.js';
import { dependency, type Dependency } from '../model/dependency.js';
import type { FieldDescription, StructDescription } from '../model/description.js';
import { eitherOf, followedBy, inBytes, inRegion, NOTHING, type Extent } from '../model/extent.js';
import { asFault, badDescription, under } from '../model/failure.js';
import { isNoNumber } from '../model/readings/range.js';
import { slotOf } from '../model/scope.js';
import {
  extentOfField,
  usesOf,
  type Field,
  type Hidden,
  type Plan,
  type User,
} from '../runtime/fields.js';

/** One field of a record, as it was given. */
export interface Member {
  readonly key: string;
  readonly source: Field;
  readonly field: FieldDescription;
}

/** One field of a record, ready to run. Every step has every key, so the loops see one layout. */
export interface Step {
  readonly field: FieldDescription;
  readonly key: string;
  /** Where later fields find its value; -1 if none looks. */
  readonly slot: number;
  readonly condition: Dependency<unknown> | undefined;
  readonly otherwise: unknown;
  readonly hasChoice: boolean;
  /** For a field that is in the value. */
  readonly codec: Codec<unknown> | undefined;
  /** For a hidden field. */
  readonly hidden: Hidden | undefined;
  readonly plan: Plan | undefined;
}

/** The description of a record that can be read and written. */
export interface RunnableStruct extends StructDescription {
  steps(): readonly Step[];
}

// Objects list integer keys first, which would reorder the fields.
const UNUSABLE_KEY = /^(wire|__proto__|\d+)$/;

const at = <A>(key: string, check: () => A): A => {
  try {
    return check();
  } catch (thrown) {
    throw under(key, asFault(thrown), 0);
  }
};

/** The hidden field that each kind of reference calls for, and the combinator that makes it. */
const PARTNERS: Readonly<Partial<Record<Reference['as'], readonly [string, string]>>> = {
  byteLength: ['a byteLength', '`sized`'],
  offset: ['an offset', '`located`'],
  origin: ['an origin', '`indexed` and `offsetOf`'],
  within: ['the length of a `within`', 'that `within`'],
};

const checkReference = ({ key, source, field }: Member, { as }: Reference): void => {
  const serves = source.presence === 'hidden' ? source.serves : undefined;
  if (serves === as) return;
  const [wanted] = PARTNERS[as] ?? [];
  if (wanted) throw badDescription(`${key} to be ${wanted}`, 'another field');
  if (serves) {
    const [, user = 'nothing'] = (serves !== 'nothing' && PARTNERS[serves]) || [];
    throw badDescription(
      `${key} to be a value that later fields can see`,
      `a hidden ${field.role}`,
      `${user} can refer to it; use a \`count\` or a plain number`,
    );
  }
  if (as !== 'value' && isNoNumber(field.description))
    throw badDescription(`${key} to be a number, as it gives a ${as}`, 'another field');
};

const usersOf = (key: string, later: readonly Member[]): readonly User[] =>
  later.flatMap(({ source, field }) => {
    const references = usesOf(source).filter(({ name }) => name === key);
    const codec = 'codec' in source ? source.codec : source.presence === 'required' && source;
    return references.length === 0
      ? []
      : { field, references, layout: codec ? codec.layout : undefined };
  });

/** Turns the fields of a record into steps, and checks how they refer to one another. */
export const planSteps = (members: readonly Member[]): readonly Step[] => {
  const fields = members.map(({ field }) => field);
  const referring = members.filter(({ source }) => usesOf(source).length > 0);
  return members.flatMap((member, index) => {
    const { key, source, field } = member;
    const { condition, otherwise } = field;
    if (UNUSABLE_KEY.test(key)) throw badDescription('a field name that is free to use', key);
    const users = usersOf(
      key,
      referring.filter((other) => members.indexOf(other) > index),
    );
    // A field that is no codec is reported as that, before anything that follows from it.
    if (users.length > 0 || source.presence === 'hidden') at(key, () => extentOfField(source));
    for (const { references } of users)
      for (const reference of references) checkReference(member, reference);
    const plan = source.presence === 'hidden' ? source.plan?.(key, fields, users) : undefined;
    if (source.presence === 'hidden' && !plan) return [];
    return {
      field,
      key,
      slot: users.length > 0 || plan?.settle ? slotOf(key) : -1,
      condition: condition === undefined ? undefined : dependency(condition),
      otherwise,
      hasChoice: field.choice !== undefined,
      codec: source.presence === 'hidden' ? undefined : 'codec' in source ? source.codec : source,
      hidden: source.presence === 'hidden' ? source : undefined,
      plan,
    };
  });
};

/** The extent of a record. */
export const extentOfSteps = (steps: readonly Step[]): Extent => {
  let total = inBytes(0);
  for (const { key, codec, hidden, condition } of steps) {
    total = at(key, () => {
      const own = extentOfField(codec ?? hidden!);
      return followedBy(total, condition ? eitherOf(own, NOTHING) : own);
    });
    if (hidden?.layout?.kind === 'close' && !condition) total = inRegion(total);
  }
  // A record of no bytes does not move to a byte boundary.
  return total.least > 0 ? total : { ...total, selfContained: false };
};
