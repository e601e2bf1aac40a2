import { dependency } from '../context/conditions.js';
import { implied } from '../mapping/mapping.js';
import { define, once, type Codec } from '../model/codec.js';
import type { FieldDescription } from '../model/description.js';
import { prepend, type Field, type Fields } from '../runtime/fields.js';
import { planSteps, structReader, structWriter } from './struct-steps.js';

/**
 * Where a file departs from the default encoding of a record, by field. It is a preference and never
 * changes meaning; a value built by hand needs none.
 */
export type Wire = Readonly<Record<string, unknown>>;

type KeysWith<F extends Fields, P extends Field['presence']> = {
  [K in keyof F]: F[K]['presence'] extends P ? K : never;
}[keyof F];

type ValueOf<F> = F extends { readonly _A?: readonly [infer A] } ? A : never;

type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The value of a record with the given fields. */
export type StructOf<F extends Fields> = Flat<
  { readonly [K in KeysWith<F, 'required' | 'defaulted'>]: ValueOf<F[K]> } & {
    readonly [K in KeysWith<F, 'optional'>]?: ValueOf<F[K]>;
  } & { readonly wire?: Wire }
>;

/** The value of a record with a `type` and the given fields. */
export type VariantOf<T extends string, F extends Fields> = Flat<
  { readonly type: T } & StructOf<F>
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

const usesOf = (field: Field): readonly string[] => {
  if (field.presence === 'required') return field.uses;
  const own = field.presence === 'hidden' ? (field.uses ?? []) : field.codec.uses;
  return field.condition === undefined ? own : [...own, ...dependency(field.condition).uses];
};

/**
 * A record whose fields follow one another in the order given. A field may refer by name to any
 * earlier field, of its own record or of one around it.
 */
export const struct = <F extends Fields>(fields: F): Codec<StructOf<F>> => {
  const entries = Object.entries(fields);
  const descriptions = entries.map(([key, field]) => descriptionOf(key, field));
  const referred = new Set<string>();
  const free = new Set<string>();
  for (const [key, field] of [...entries].reverse()) {
    if (free.delete(key)) referred.add(key);
    for (const name of usesOf(field)) free.add(name);
  }
  const steps = once(() => planSteps(fields, descriptions, referred));
  return define({
    description: { kind: 'struct', fields: descriptions, steps },
    uses: [...free],
    reader: (compiler) => structReader(steps(), compiler) as () => StructOf<F>,
    writer: () => structWriter(steps()),
  });
};

/** A record told apart from others by its `type`, which takes no bits. */
export const variant = <const T extends string, F extends Fields>(
  type: T,
  fields: F,
): Codec<VariantOf<T, F>> =>
  struct(prepend({ type: implied(type) }, fields)) as Codec<unknown> as Codec<VariantOf<T, F>>;
