import type { Codec } from '../model/codec.js';
import type { Description, FieldDescription } from '../model/description.js';
import { badDescription } from '../model/failure.js';
import { BRANCHING, each, fold, SCALARS, WRAPPERS } from '../model/fold.js';
import type { Scope } from '../model/scope.js';
import { property, type Plain } from '../model/values.js';
import { storedBy } from '../records/hidden-values.js';
import { keepUnused, splitUnused, unusedOr } from '../runtime/choices.js';
import { asCodec } from '../runtime/define.js';
import { hidden, type Hidden, type Plan } from '../runtime/fields.js';
import { checkHolds, natural } from '../runtime/numbers.js';
import { checkOnlyUsedAs, tallied, usualWhenUnused } from '../runtime/tally.js';
import { countWriter } from './lists.js';

/** The name of the field that gives a list or payload its length, where the value is that list. */
const counterOf = fold<unknown>({
  ...each([...SCALARS, ...BRANCHING, 'struct', 'union', 'sparse'], () => undefined),
  ...each(['mapped', 'orBytes', 'lazy', 'supplied'], () => undefined),
  ...each(['list', 'bytes'], ({ length }) => length),
  ...each(WRAPPERS, ({ inner }, read: (part: Description) => unknown) => read(inner)),
});

/** The plan of a count whose lists are fields of its own record. */
const directCount = (codec: Codec<number>, lists: readonly FieldDescription[]): Plan => {
  const alwaysThere = lists.some(({ presence }) => presence === 'required');
  const valueIn = (record: Plain, _: Scope, choice: unknown): unknown => {
    for (const { key } of lists)
      if (record[key] !== undefined) return property(record[key], 'length') ?? 0;
    return splitUnused(choice)[0] ?? usualWhenUnused(codec);
  };
  const settle: Plan['settle'] = (stored, record, _, form) =>
    lists.some(({ key }) => record[key] !== undefined)
      ? form
      : keepUnused(stored as number, usualWhenUnused(codec), form);
  return {
    blame: lists[0]!.key,
    valueIn,
    ...(!alwaysThere && { settle }),
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => natural(reader, read(reader), 'count');
    },
    writer: () => {
      const write = countWriter(codec);
      return (writer, record, choice) => {
        const length = natural(writer, valueIn(record, writer.scope, choice), 'count');
        write(writer, length, splitUnused(choice)[1]);
        return length;
      };
    },
  };
};

/**
 * The length of later lists or payloads of its record, at any depth, which name it:
 * `array('n', item)`. The encoder takes it from the first of them, and the others must agree.
 */
export const count = (codec: Codec<number>): Hidden => {
  codec = asCodec(codec);
  const base = storedBy(codec, 'count');
  return hidden({
    ...base,
    role: 'count',
    choice: unusedOr(codec),
    extent: () => {
      const extent = base.extent!();
      checkHolds(codec, 'count');
      return extent;
    },
    plan: (key, _, users) => {
      const counted = users.filter(({ references }) =>
        references.some(({ as }) => as === 'length'),
      );
      if (counted.length === 0)
        throw badDescription(`a later field that is an array('${key}', ...)`, 'none');
      const lists = counted
        .map(({ field }) => field)
        .filter(
          ({ presence, description }) => presence !== 'hidden' && counterOf(description) === key,
        );
      const onlyCounts = users.every(({ references }) =>
        references.every(({ as }) => as === 'length'),
      );
      const tells =
        lists.length === counted.length || lists.some(({ presence }) => presence === 'required');
      if (lists.length > 0 && (tells || !onlyCounts)) return directCount(codec, lists);
      checkOnlyUsedAs('length', key, users);
      return tallied(codec, 'count', counted[0]!.field.key);
    },
  });
};
