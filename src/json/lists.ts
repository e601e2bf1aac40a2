import type { Json } from 'fp-ts/lib/Json.js';
import {
  fits,
  rangeOf,
  RECORD,
  summarize,
  under,
  type ListDescription,
  type Plain,
} from '../combinators/internal.js';
import type { Form } from './form.js';
import { isObject } from './records.js';
import { literalForm } from './scalars.js';

/** A list, as an array. */
export const listForm = (
  item: Form,
  { length, count }: Pick<ListDescription, 'length' | 'count'> = {},
): Form => {
  const fixed = typeof length === 'number';
  const holds = (items: number): boolean =>
    fixed ? items === length : count === undefined || fits(count, items);
  const lengths = (items: number): string => {
    const [, most] = rangeOf(count!);
    return items > most ? `at most ${most}` : 'a length that its count can store';
  };
  return {
    toJson: (value, walk) => {
      if (!Array.isArray(value)) return walk.misfit(value);
      if (!holds(value.length)) walk.misfits++;
      const json: Json[] = [];
      for (const part of value) json.push(item.toJson(part, walk));
      return json;
    },
    fromJson: (json, walk) => {
      if (!Array.isArray(json)) throw walk.refuse('a list', json);
      if (!holds(json.length)) {
        const expected = `a list of ${fixed ? length : lengths(json.length)}`;
        throw walk.fail('range', expected, summarize(json));
      }
      const items: unknown[] = [];
      try {
        for (const part of json) {
          // A record counts itself.
          if (!isObject(part)) walk.spend(RECORD);
          items.push(item.fromJson(part, walk));
        }
      } catch (thrown) {
        throw under(items.length, thrown, 0);
      }
      // Growing leaves spare room, which for many short lists outweighs their items.
      return items.slice();
    },
  };
};

/** The members of a set, as an array in any order. */
export const setForm = (members: readonly (string | number)[]): Form => {
  const list = listForm(literalForm(members));
  return {
    toJson: list.toJson,
    fromJson: (json, walk) => {
      const given = new Set(list.fromJson(json, walk) as unknown[]);
      return members.filter((member) => given.has(member));
    },
  };
};

const INDEX = /^(0|[1-9]\d{0,8})$/;

/** The choices of some of a list's items, as an object whose keys are their indexes. */
export const sparseForm = (item: Form): Form => ({
  toJson: (value, walk) => {
    if (typeof value !== 'object' || value === null) return walk.misfit(value);
    const made = Object.entries(value).filter(
      ([key, part]) => INDEX.test(key) && part !== undefined,
    );
    return Object.fromEntries(made.map(([key, part]) => [key, item.toJson(part, walk)]));
  },
  fromJson: (json, walk) => {
    if (!isObject(json)) throw walk.refuse('an object', json);
    const choices: Plain = {};
    for (const [key, part] of Object.entries(json)) {
      if (!INDEX.test(key)) throw under(key, walk.refuse("an item's index as the key", key), 0);
      try {
        if (!isObject(part)) walk.spend(RECORD);
        choices[key] = item.fromJson(part, walk);
      } catch (thrown) {
        throw under(Number(key), thrown, 0);
      }
    }
    return choices;
  },
});
