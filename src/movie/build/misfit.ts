import type { Typed } from '../../combinators/index.js';
import type { Tag } from '../../tags/model.js';

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;
type WithType<Union, Type> = Extract<Union, { readonly type: Type }>;
type KeyOf<Union> = Union extends unknown ? keyof Union : never;
type FieldOf<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;
type Else<Words, Other> = [Words] extends [never] ? Other : Words;

type NeededKey<Fields> = {
  [Key in keyof Fields]-?: undefined extends Fields[Key] ? never : Key;
}[keyof Fields];

/** An unknown field comes first, since a misspelt one also leaves another missing. */
type InFields<Found, Expected, Owner extends string, Depth extends unknown[]> = Else<
  `unknown field ${Exclude<keyof Found, KeyOf<Expected>> & string} in ${Owner}`,
  Else<
    `missing field ${Exclude<NeededKey<Expected>, keyof Found> & string} in ${Owner}`,
    {
      [Key in keyof Found & string]: InValue<Found[Key], FieldOf<Expected, Key>, Key, Depth>;
    }[keyof Found & string]
  >
>;

type InTyped<Found extends Typed, Expected, Depth extends unknown[]> = [Expected] extends [never]
  ? `${Found['type']} is not standard, so must match the tag set`
  : InFields<Found, Expected, Found['type'], Depth>;

/** Tags and actions are recursive types, so the search stops at this many records and lists deep. */
type MaxDepth = 6;

type InValue<Found, Expected, Name extends string, Depth extends unknown[]> = Found extends Expected
  ? never
  : Depth['length'] extends MaxDepth
    ? never
    : Found extends readonly (infer Item)[]
      ? InValue<Item, ItemOf<Expected>, Name, [...Depth, 0]>
      : Found extends Typed
        ? InTyped<Found, WithType<Expected, Found['type']>, [...Depth, 0]>
        : Found extends object
          ? InFields<Found, NonNullable<Expected>, Name, [...Depth, 0]>
          : `wrong value for ${Name}`;

/**
 * In words for a compile error, why some items do not suit the list `Field` of the tag `Type`, as
 * it is among the standard tags or those of `Place`.
 */
export type Misfit<Items, Type, Field extends string, Place> = InValue<
  Items,
  ItemOf<FieldOf<WithType<Tag | Place, Type>, Field>>,
  Field,
  []
>;
