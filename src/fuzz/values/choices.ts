import { encodedU32, escaped, u16, u8 } from '../../combinators/index.js';
import {
  isNoNumber,
  memoize,
  rangeOf,
  type Description,
  type FieldDescription,
  type Plain,
} from '../../combinators/internal.js';
import type { Draws } from '../draws/draws.js';
import type { Generate, Setting } from './setting.js';

const NEEDLESS_ESCAPE = escaped(u8, u16).choice;
const OVERLONG = encodedU32.choice;

/** The parts of a choice that pass on the choice of an inner codec. */
const PASSED_ON = ['prefix', 'content', 'form', 'items'];

const WIDEST = 32;

const gather = <K extends string | number>(
  keys: readonly K[],
  choose: (key: K, index: number) => unknown,
): Plain | undefined => {
  let choices: Plain | undefined;
  keys.forEach((key, index) => {
    const choice = choose(key, index);
    if (choice !== undefined) (choices ??= {})[String(key)] = choice;
  });
  return choices;
};

const indexesOf = (value: unknown): number[] => (Array.isArray(value) ? [...value.keys()] : []);

const keysOf = (fields: readonly FieldDescription[]): string[] => fields.map(({ key }) => key);

const longerForm = (choice: Description, value: unknown, draws: Draws): unknown => {
  if (choice === NEEDLESS_ESCAPE) return draws.chance(0.4) || undefined;
  if (choice === OVERLONG) return draws.chance(0.4) ? { size: draws.uniform(2, 5) } : undefined;
  if (choice.kind === 'oneOf') return longerForm(choice.options[0]!, value, draws);
  if (choice.kind === 'sparse') {
    return gather(indexesOf(value), (index) => longerForm(choice.item, undefined, draws.at(index)));
  }
  if (choice.kind !== 'struct' || choice.fields[0]?.key === 'unused') return undefined;
  return gather(keysOf(choice.fields), (key, index) => {
    if (key === 'longEnd') return draws.chance(0.2) || undefined;
    if (!PASSED_ON.includes(key)) return undefined;
    return longerForm(choice.fields[index]!.description, value, draws.at(key));
  });
};

const hasLongerForm = (choice: Description): boolean => {
  if (choice === NEEDLESS_ESCAPE || choice === OVERLONG) return true;
  if (choice.kind === 'oneOf') return hasLongerForm(choice.options[0]!);
  if (choice.kind === 'sparse') return hasLongerForm(choice.item);
  return (
    choice.kind === 'struct' &&
    choice.fields.some(
      ({ key, description }) =>
        key === 'longEnd' || (PASSED_ON.includes(key) && hasLongerForm(description)),
    )
  );
};

/**
 * Whether a flag can be set without changing the value: all the fields that it announces have
 * defaults.
 */
const isRestatable = (
  { key, role, description }: FieldDescription,
  fields: readonly FieldDescription[],
): boolean =>
  (role === 'flag' || (role === 'derived' && description.kind === 'boolean')) &&
  fields.every(
    (later) => later.condition !== key || later.presence === 'required' || later.role === 'width',
  );

/** Draws a choice for a field that every reader must accept, or none. The encoder drops one that is unfit. */
type Chooser = (value: unknown, draws: Draws) => unknown;

const chooserOf = (
  field: FieldDescription,
  fields: readonly FieldDescription[],
): Chooser | undefined => {
  const { key, role, description, choice } = field;
  if (choice === undefined) return undefined;
  if (role === 'value' || role === 'count')
    return hasLongerForm(choice) ? (value, draws) => longerForm(choice, value, draws) : undefined;
  if (role === 'width') {
    const [least, most] = rangeOf(description);
    const [low, high] = [Math.max(Math.ceil(least), 0) + 1, Math.min(Math.floor(most), WIDEST)];
    return (_, draws) => (draws.chance(0.4) && low <= high ? draws.uniform(low, high) : undefined);
  }
  const restates = key === 'longHeader' || isRestatable(field, fields);
  return restates ? (_, draws) => draws.chance(0.3) || undefined : undefined;
};

/** Most fields have no legal choice, and this finds that out once for each record. */
const choosersOf = memoize((fields: readonly FieldDescription[]) =>
  fields.flatMap((field) => {
    const choose = chooserOf(field, fields);
    return choose ? [{ key: field.key, choose }] : [];
  }),
);

const drawChoice = (
  choice: Description,
  value: unknown,
  draws: Draws,
  plainValue: (description: Description, draws: Draws) => unknown,
): unknown => {
  const part = (description: Description, key: string | number, odds: number): unknown =>
    draws.at(key).chance(odds)
      ? drawChoice(description, value, draws.at(key), plainValue)
      : undefined;
  if (choice.kind === 'sparse') {
    return gather(indexesOf(value), (index) => part(choice.item, index, 0.5));
  }
  if (choice.kind === 'oneOf')
    return drawChoice(draws.oneOf(choice.options), value, draws, plainValue);
  // Every part of a choice may be absent, unlike the fields of a record that is kept whole.
  if (choice.kind !== 'struct' || choice.hiddenValue) return plainValue(choice, draws);
  const keys = keysOf(choice.fields);
  if (
    keys.includes('actual') &&
    choice.fields.every(({ description }) => !isNoNumber(description))
  ) {
    // The encoder keeps a wrong `declared` only if `actual` is the true number, so guess that
    // number.
    const actual = Array.isArray(value) ? value.length : draws.uniform(0, 4);
    return { declared: actual + draws.uniform(1, 3), actual };
  }
  return gather(keys, (key, index) => part(choice.fields[index]!.description, key, 0.5));
};

/** The `wire` of a record in an unusual encoding that the format allows. */
export const legalWire = (
  fields: readonly FieldDescription[],
  record: Plain,
  draws: Draws,
): Plain | undefined => {
  let wire: Plain | undefined;
  for (const { key, choose } of choosersOf(fields)) {
    const choice = choose(record[key], draws.at(key));
    if (choice !== undefined) (wire ??= {})[key] = choice;
  }
  return wire;
};

/** The `wire` of a record, as far as the policy wants one. */
export const drawWire = (
  fields: readonly FieldDescription[],
  record: Plain,
  draws: Draws,
  setting: Setting,
  generate: Generate,
): Plain | undefined => {
  const { wire } = setting.policy;
  if (wire === 'legal') return legalWire(fields, record, draws);
  if (wire === 'none' || !draws.chance(0.4)) return undefined;
  return gather(keysOf(fields), (key, index) => {
    const { choice } = fields[index]!;
    return choice && draws.at(key).chance(0.35)
      ? drawChoice(choice, record[key], draws.at(key), (description, own) =>
          generate(description, own, setting),
        )
      : undefined;
  });
};
