import { all, type Condition } from '../context/conditions.js';
import type { Codec } from '../model/codec.js';
import type { FieldDescription, Literal } from '../model/description.js';
import { badDescription } from '../model/failure.js';
import { bit } from '../numbers/bit-fields.js';
import type { Defaulted, Field, Hidden, Optional } from '../runtime/fields.js';
import { ruled } from './derived.js';

/** The fields of a record that a flag announces. */
const announcedBy = (
  key: string,
  fields: readonly FieldDescription[],
): readonly FieldDescription[] =>
  fields.filter(({ condition, presence }) => condition === key && presence !== 'hidden');

/** As `flag`, but stored by the given codec instead of as one bit. */
export const flagOf = (codec: Codec<boolean>): Hidden =>
  ruled('flag', codec, { kind: 'flag', stored: codec.layout }, (key, fields) => {
    const announced = announcedBy(key, fields);
    if (announced.length === 0)
      throw badDescription(`a later field under when('${key}', ...)`, 'none');
    const mayRestate = announced.every(({ presence, tail }) => presence === 'required' || tail);
    return {
      usual: (record) => announced.some((field) => record[field.key] !== field.otherwise),
      allows: (preferred) => mayRestate && preferred === true,
    };
  });

/** A bit that announces later fields of its record, which name it in `when`. The encoder derives it. */
export const flag: Hidden = flagOf(bit);

/**
 * A field that is stored only while a condition holds. The record lacks it otherwise, or, given
 * `otherwise`, has that value. A value that disagrees with the condition is an error.
 */
export function when(condition: Condition, field: Hidden): Hidden;
export function when<A>(condition: Condition, field: Codec<A> | Optional<A>): Optional<A>;
export function when<A extends Literal>(
  condition: Condition,
  field: Codec<A>,
  otherwise: NoInfer<A>,
): Defaulted<A>;
export function when(
  condition: Condition,
  field: Codec<unknown> | Optional<unknown> | Hidden,
  otherwise?: Literal,
): Field {
  if (field.presence !== 'required') {
    const inner = field.condition;
    return {
      ...field,
      condition: inner === undefined ? condition : all(condition, inner as Condition),
    };
  }
  return otherwise === undefined
    ? { presence: 'optional', codec: field, condition }
    : { presence: 'defaulted', codec: field, condition, otherwise };
}
