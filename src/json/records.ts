import type { Json } from 'fp-ts/lib/Json.js';
import {
  badDescription,
  bitRange,
  Failure,
  fits,
  isPlain,
  membersOfUnion,
  once,
  outlineOf,
  parts,
  property,
  quote,
  rangeOf,
  RECORD,
  suggestion,
  summarize,
  typesOf,
  under,
  type Description,
  type Plain,
  type StructDescription,
} from '../combinators/internal.js';
import type { Form, FormOf, Walk } from './form.js';

/** Whether a value is an object that JSON could hold, unlike a list or a typed array. */
export const isObject = (value: unknown): value is Plain =>
  isPlain(value) && !ArrayBuffer.isView(value);

/** A key of an object itself, never one that it inherits, such as `constructor`. */
export const own = (object: Plain, key: string): unknown =>
  Object.hasOwn(object, key) ? object[key] : undefined;

/** One key of a record in JSON. */
export interface Member {
  readonly key: string;
  readonly required: boolean;
  readonly description: Description;
}

/** A bit field holds no more than the greatest width that its record can store. */
const narrowed = (description: Description, fields: StructDescription['fields']): Description => {
  const width =
    description.kind === 'number' &&
    fields.find(({ key }) => key === description.width)?.description;
  if (!width || width.kind !== 'number') return description;
  const [min, max] = bitRange(Math.min(Math.floor(rangeOf(width)[1]), 32), description.min < 0);
  return { ...description, min, max };
};

/** The fields that a value shows, in file order, then its `wire`. */
export const membersOf = ({ fields }: StructDescription): readonly Member[] => {
  const members = fields
    .filter(({ presence }) => presence !== 'hidden')
    .map(({ key, presence, description, otherwise }): Member => {
      const stored = narrowed(description, fields);
      // What a field means while it is not stored need not be a value that it could store.
      const options =
        otherwise === undefined || (fits(stored, otherwise) && !outlineOf(stored).includes('?'))
          ? undefined
          : [stored, { kind: 'literal', values: [otherwise] } as const];
      return {
        key,
        required: presence === 'required',
        description: options ? { kind: 'oneOf', options } : stored,
      };
    });
  const choices = fields.flatMap(({ key, choice }) => (choice ? [[key, choice] as const] : []));
  if (choices.length === 0) return members;
  return [
    ...members,
    { key: 'wire', required: false, description: parts(Object.fromEntries(choices)) },
  ];
};

const unknownKey = (walk: Walk, key: string, keys: readonly string[], json: Plain): Failure => {
  const expected = keys.length === 0 ? 'no key' : `one of the keys ${keys.join(', ')}`;
  const absent = keys.filter((known) => !Object.hasOwn(json, known));
  const advice = suggestion(key, absent) || `; expected ${expected}`;
  return under(key, walk.fail('invalid', expected, summarize(key), `unknown key${advice}`), 0);
};

/** A record, as an object with the same keys and no others. */
export const structForm = (description: StructDescription, formOf: FormOf): Form => {
  const isChoice = description.hiddenValue === undefined;
  const layout = once(() => {
    const members = membersOf(description).map((member) => ({
      ...member,
      form: formOf(member.description),
    }));
    return { members, keys: new Set(members.map(({ key }) => key)) };
  });
  return {
    toJson: (value, walk) => {
      if (!isObject(value)) return walk.misfit(value);
      const { members, keys } = layout();
      const json: Record<string, Json> = {};
      const { hasChoice } = walk;
      for (const { key, required, form } of members) {
        const part = own(value, key);
        walk.hasChoice =
          (hasChoice && isChoice) || key === 'wire' || property(value.wire, key) !== undefined;
        if (part !== undefined) json[key] = form.toJson(part, walk);
        else if (required) walk.misfits++;
      }
      walk.hasChoice = hasChoice;
      // The encoder ignores other keys, so they are left out here too.
      for (const key in value) if (!keys.has(key) && value[key] !== undefined) walk.misfits++;
      return json;
    },
    fromJson: (json, walk) => {
      if (!isObject(json)) throw walk.refuse('an object', json);
      walk.spend(RECORD);
      const { members, keys } = layout();
      for (const key of Object.keys(json)) {
        if (!keys.has(key)) throw unknownKey(walk, key, [...keys], json);
      }
      const record: Plain = {};
      for (const { key, required, form } of members) {
        const part = own(json, key);
        if (part === undefined && !required) continue;
        try {
          record[key] = form.fromJson(part, walk);
        } catch (thrown) {
          throw under(key, thrown, 0);
        }
      }
      return record;
    },
  };
};

/** Unions within a union are flattened, so that an error can offer every type there is. */
export const casesOf = (description: Description): readonly Description[] =>
  description.kind === 'union' ? membersOfUnion(description).flatMap(casesOf) : [description];

/** One of several records, told apart by `type`. */
export const unionForm = (description: Description, formOf: FormOf): Form => {
  const index = once(() => {
    const byType = new Map<unknown, Form>();
    let clash: string | undefined;
    for (const member of casesOf(description)) {
      for (const type of typesOf(member)) {
        if (byType.has(type)) clash = type;
        byType.set(type, formOf(member));
      }
    }
    return { byType, clash };
  });
  return {
    toJson: (value, walk) => {
      const form = isObject(value) && index().byType.get(value.type);
      return form ? form.toJson(value, walk) : walk.misfit(value);
    },
    fromJson: (json, walk) => {
      const { byType, clash } = index();
      if (clash) throw badDescription('one case for each type', `two for ${quote(clash)}`);
      if (!isObject(json)) throw walk.refuse('an object', json);
      const type = own(json, 'type');
      const form = byType.get(type);
      if (form) return form.fromJson(json, walk);
      const misspelt = type === undefined && Object.keys(json).find((k) => suggestion(k, ['type']));
      if (misspelt) throw unknownKey(walk, misspelt, ['type'], json);
      throw under('type', walk.refuseName([...byType.keys()], type, 'a known type'), 0);
    },
  };
};
