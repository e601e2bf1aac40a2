import { implied } from '../mapping/mapping.js';
import type { Codec, Reference } from '../model/codec.js';
import type { FieldDescription } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { once } from '../model/memoize.js';
import { isPlain, property } from '../model/values.js';
import { define, faulty, type Read } from '../runtime/define.js';
import { asField, prepend, usesOf, type Field, type Fields } from '../runtime/fields.js';
import { SPECIALIZED, type SpecializedTable } from './specialized.js';
import { structReader, structWriter } from './struct-run.js';
import { extentOfSteps, planSteps, type Member, type RunnableStruct } from './struct-steps.js';

/**
 * Where a file departs from the default encoding of a record, by field. It is a preference and never
 * changes meaning; a value built by hand needs none.
 */
export type Wire = Readonly<Record<string, unknown>>;

type KeyIf<
  F extends Fields,
  K extends keyof F,
  P extends Field['presence'],
> = F[K]['presence'] extends P ? K : never;

type ValueOf<F> = F extends { readonly _A?: readonly [infer A] } ? A : never;

type Flat<T> = { [K in keyof T]: T[K] } & {};

// Mapping over `keyof F` keeps each field's place in the order, and its doc comment for hovers.
/** The plain object that a `struct` of these fields decodes to. Hidden fields are not in it. */
export type StructOf<F extends Fields> = Flat<
  { readonly [K in keyof F as KeyIf<F, K, 'required' | 'defaulted'>]-?: ValueOf<F[K]> } & {
    readonly [K in keyof F as KeyIf<F, K, 'optional'>]?: ValueOf<F[K]>;
  } & { readonly wire?: Wire }
>;

/** The plain object that a `variant` decodes to: its `type`, then its fields. */
export type VariantOf<T extends string, F extends Fields> = Flat<
  {
    /** Which kind of record it is. It takes no bits. */
    readonly type: T;
  } & StructOf<F>
>;

const descriptionOf = (key: string, field: Field): FieldDescription => {
  if (field.presence === 'hidden') {
    const { role, description, choice, condition } = field;
    return { key, presence: 'hidden', role, description, choice, condition };
  }
  const { description, choice } = field.presence === 'required' ? field : field.codec;
  const required = { key, presence: 'required', role: 'value', description, choice } as const;
  if (field.presence === 'required') return required;
  return field.presence === 'optional'
    ? { ...required, presence: 'optional', condition: field.condition, tail: field.tail }
    : { ...required, condition: field.condition, otherwise: field.otherwise };
};

/** The references that no earlier field of a record answers. */
const outerUses = (members: readonly Member[]): readonly Reference[] =>
  members.reduceRight((later: readonly Reference[], { key, source }) => {
    const free = later.some(({ name }) => name === key)
      ? later.filter(({ name }) => name !== key)
      : later;
    const own = usesOf(source);
    return own.length === 0 ? free : [...own, ...free];
  }, []);

const record = <A>(fields: Fields, generated: SpecializedTable): Codec<A> => {
  if (!isPlain(fields) || property(fields, 'presence') === 'required')
    return faulty('an object of fields', summarize(fields));
  const members = Object.entries(fields).map(([key, given]): Member => {
    const source = asField(given);
    return { key, source, field: descriptionOf(key, source) };
  });
  const steps = once(() => planSteps(members));
  const description: RunnableStruct = {
    kind: 'struct',
    fields: members.map(({ field }) => field),
    hiddenValue: (key, value, scope) => {
      const step = steps().find((other) => other.key === key);
      if (step?.condition && !step.condition.get(scope)) return undefined;
      return step?.plan?.valueIn?.(value, scope, property(value.wire, key));
    },
    steps,
  };
  return define({
    description,
    uses: outerUses(members),
    extent: () => extentOfSteps(steps()),
    reader: (compiler) => structReader(steps(), compiler, generated) as Read<A>,
    writer: () => structWriter(steps(), generated),
  });
};

const typed = (type: string, fields: Fields): Fields =>
  isPlain(fields) ? prepend({ type: implied(type) }, fields) : fields;

/**
 * A record whose fields follow one another in the order given. A field may refer by name to any
 * earlier field, of its own record or of one around it.
 */
export const struct = <F extends Fields>(fields: F): Codec<StructOf<F>> =>
  record(fields, SPECIALIZED);

/** A record told apart from others by its `type`, which takes no bits. */
export const variant = <const T extends string, F extends Fields>(
  type: T,
  fields: F,
): Codec<VariantOf<T, F>> => record(typed(type, fields), SPECIALIZED);

/** @internal `struct` and `variant` for a layer with generated code of its own. Only their speed differs. */
export const recordsWith = (
  generated: SpecializedTable,
): { readonly struct: typeof struct; readonly variant: typeof variant } => {
  const all = { ...SPECIALIZED, ...generated };
  return {
    struct: (fields) => record(fields, all),
    variant: (type, fields) => record(typed(type, fields), all),
  };
};
