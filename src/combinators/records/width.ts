import { dependency } from '../context/conditions.js';
import { wrap, writerOf, type Codec } from '../model/codec.js';
import {
  integers,
  rangeOf,
  type Description,
  type FieldDescription,
  type NumberDescription,
} from '../model/description.js';
import type { Plain } from '../model/values.js';
import type { Scope } from '../runtime/cursor.js';
import type { Hidden } from '../runtime/fields.js';
import { bitsFor } from '../runtime/numbers.js';
import { ruled } from './derived.js';

/** A bit field that shares a stored width. */
interface Sharer {
  readonly field: FieldDescription;
  readonly number: NumberDescription;
  /** Whether its condition is settled by the time that the width is written. */
  readonly decided: boolean;
}

const numberIn = (description: Description): NumberDescription | undefined => {
  if (description.kind === 'number') return description;
  return description.kind === 'marked' || description.kind === 'refined'
    ? numberIn(description.inner)
    : undefined;
};

/** The fields of a record that share the width under `key`. */
const sharersOf = (key: string, fields: readonly FieldDescription[]): readonly Sharer[] => {
  const later = fields
    .slice(fields.findIndex((field) => field.key === key))
    .map((field) => field.key);
  return fields.flatMap((field) => {
    const number = numberIn(field.description);
    if (number?.width !== key) return [];
    const { condition } = field;
    const decided =
      condition !== undefined && !dependency(condition).uses.some((name) => later.includes(name));
    return [{ field, number, decided }];
  });
};

const needOf = ({ field, number, decided }: Sharer): ((record: Plain, scope: Scope) => number) => {
  const { key, otherwise } = field;
  const condition = decided ? dependency(field.condition!) : undefined;
  const { scale, min, max } = number;
  return (record, scope) => {
    const value = record[key];
    if (condition ? !condition.get(scope) : value === otherwise) return 0;
    const integer = typeof value === 'number' ? value * scale : NaN;
    // A bad value asks for the widest, so that its field reports the whole range.
    return Number.isInteger(integer) && integer >= min && integer <= max
      ? bitsFor(integer, min < 0)
      : Infinity;
  };
};

const raised = (codec: Codec<number>, plus: number): Codec<number> => {
  const [min, max] = rangeOf(codec.description);
  return wrap(codec, {
    description: integers(min + plus, max + plus),
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => read(reader) + plus;
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => write(writer, (value as number) - plus, choice);
    },
  });
};

/**
 * The stored width of later bit fields of its record, which name it: `sbN('bits')`. The encoder
 * writes the least that fits them all; a greater one is kept in `wire`. The width is the stored
 * number `plus` a constant.
 */
export const width = (
  codec: Codec<number>,
  { plus = 0 }: { readonly plus?: number } = {},
): Hidden => {
  const stored = plus === 0 ? codec : raised(codec, plus);
  const [least, greatest] = rangeOf(stored.description);
  const most = Math.min(greatest, 32);
  return ruled('width', stored, { kind: 'width', stored: codec.layout, plus }, (key, fields) => {
    const needs = sharersOf(key, fields).map(needOf);
    return {
      usual: (record, scope) => {
        let needed = least;
        for (const need of needs) needed = Math.max(needed, need(record, scope));
        return Math.min(needed, most);
      },
      allows: (preferred, usual) =>
        Number.isInteger(preferred) &&
        (preferred as number) > usual &&
        (preferred as number) <= most,
    };
  });
};
