import { all, type Condition } from '../context/conditions.js';
import type { Codec } from '../model/codec.js';
import type { FieldDescription, Literal } from '../model/description.js';
import { badDescription } from '../model/failure.js';
import { bit } from '../numbers/bit-fields.js';
import { asCodec } from '../runtime/define.js';
import {
  asField,
  hidden,
  type Defaulted,
  type Field,
  type Hidden,
  type Optional,
} from '../runtime/fields.js';
import { ruledBy, storedBy } from './hidden-values.js';

/** The fields of a record that a flag announces. */
const announcedBy = (
  key: string,
  fields: readonly FieldDescription[],
): readonly FieldDescription[] =>
  fields.filter(({ condition, presence }) => condition === key && presence !== 'hidden');

/** As `flag`, but stored by the given codec instead of as one bit. */
export const flagOf = (codec: Codec<boolean>): Hidden => {
  codec = asCodec(codec);
  return hidden({
    ...storedBy(codec, 'flagOf'),
    role: 'flag',
    layout: { kind: 'flag', stored: codec.layout },
    choice: codec.description,
    plan: (key, fields) => {
      const announced = announcedBy(
        key,
        fields.slice(fields.findIndex((field) => field.key === key)),
      );
      if (announced.length === 0)
        throw badDescription(`a later field under when('${key}', ...)`, 'none');
      const mayRestate = announced.every(({ presence, tail }) => presence === 'required' || tail);
      return ruledBy(codec, {
        usual: (record) => {
          for (const field of announced) if (record[field.key] !== field.otherwise) return true;
          return false;
        },
        allows: (preferred) => mayRestate && preferred === true,
      });
    },
  });
};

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
  const given = asField(field);
  if (given.presence !== 'required') {
    const inner = given.condition as Condition | undefined;
    return { ...given, condition: inner === undefined ? condition : all(condition, inner) };
  }
  return otherwise === undefined
    ? { presence: 'optional', codec: given, condition }
    : { presence: 'defaulted', codec: given, condition, otherwise };
}
