import { isBytes, type Leaf } from '../combinators/index.js';
import {
  counted,
  misfit,
  quote,
  summarize,
  testOf,
  type Literal,
  type NumberDescription,
  type TextDescription,
} from '../combinators/internal.js';
import { fromBase64, toBase64 } from './base64.js';
import { NAMED_FLOATS, numberToJson, type Form, type Walk } from './form.js';

/** An integer or a fixed-point number, as itself. It is never rounded to fit. */
export const numberForm = (description: NumberDescription): Form => {
  const { min, max, scale } = description;
  const test = testOf(description) as (value: unknown) => value is number;
  return {
    toJson: (value, walk) => {
      if (test(value)) return value;
      const closest = walk.misfit(value);
      // The encoder takes -0, which such a field cannot hold, as 0.
      return value === 0 ? 0 : closest;
    },
    fromJson: (json, walk) => {
      const value = json === 0 ? 0 : json;
      if (test(value)) return value;
      throw misfit(walk, json, min, max, scale);
    },
  };
};

/** A float: a number, or the string `NaN`, `Infinity`, `-Infinity` or `-0`. */
export const floatForm = (bits: 32 | 64): Form => {
  const nearest = bits === 32 ? Math.fround : Number;
  const fits = (value: unknown): value is number => Object.is(nearest(value as number), value);
  return {
    toJson: (value, walk) =>
      typeof value === 'number' && fits(value) ? numberToJson(value) : walk.misfit(value),
    fromJson: (json, walk) => {
      const value = NAMED_FLOATS.get(json) ?? json;
      if (typeof value !== 'number') {
        throw walk.refuseName([...NAMED_FLOATS.keys()], json, '', ' or a number');
      }
      if (fits(value)) return value;
      const cause = `${value} is not a 32-bit float; the nearest is ${nearest(value)}`;
      throw walk.fail('range', 'a 32-bit float', String(value), cause);
    },
  };
};

/** A 64-bit integer, as a string of digits. A number is taken too, as long as it is exact. */
export const bigintForm = (min: bigint, max: bigint): Form => ({
  toJson: (value, walk) =>
    typeof value === 'bigint' && value >= min && value <= max ? String(value) : walk.misfit(value),
  fromJson: (json, walk) => {
    const expected = `a string of digits in ${min}..${max}`;
    const exact = typeof json === 'string' ? /^-?\d{1,40}$/.test(json) : Number.isSafeInteger(json);
    if (!exact) throw walk.refuse(expected, json);
    const value = BigInt(json as string | number);
    if (value >= min && value <= max) return value;
    throw walk.fail('range', expected, summarize(json), `${value} is outside ${min}..${max}`);
  },
});

/** `true` or `false`. */
export const booleanForm: Form = {
  toJson: (value, walk) => (typeof value === 'boolean' ? value : walk.misfit(value)),
  fromJson: (json, walk) => {
    if (typeof json !== 'boolean') throw walk.refuse('true or false', json);
    return json;
  },
};

/** One of some values. `orElse` says what else would have done, in an error. */
export const literalForm = (values: readonly Literal[], orElse?: string): Form => {
  const known = new Set<unknown>(values);
  return {
    toJson: (value, walk) => (known.has(value) ? (value as Literal) : walk.misfit(value)),
    fromJson: (json, walk) => {
      if (known.has(json)) return json;
      throw walk.refuseName(values, json, 'a known name', orElse);
    },
  };
};

/** A string. A byte that was invalid in its charset is in it as a lone surrogate. */
export const textForm = (description: TextDescription): Form => {
  const { nul, maxBytes = Infinity } = description;
  const test = testOf(description);
  return {
    toJson: (value, walk) => (test(value) ? (value as string) : walk.misfit(value)),
    fromJson: (json, walk) => {
      if (typeof json !== 'string') throw walk.refuse('a string', json);
      if (test(json)) return json;
      if (json.length > maxBytes)
        throw walk.refuse(`text of at most ${counted(maxBytes, 'byte')}`, json);
      throw walk.refuse(`a string without U+0000${nul === 'never' ? '' : ' at its end'}`, json);
    },
  };
};

const readBase64 = (json: unknown, walk: Walk): Uint8Array => {
  if (typeof json !== 'string') throw walk.refuse('a base64 string', json);
  const bytes = fromBase64(json);
  if (bytes) return bytes;
  const stray = /[^A-Za-z0-9+/=\t\n\f\r ]/u.exec(json);
  const fault = stray ? `${quote(stray[0])} at index ${stray.index}` : 'a wrong length or padding';
  throw walk.fail('invalid', 'a base64 string', `one with ${fault}`);
};

/** A payload, as base64. */
export const bytesForm = (length?: number): Form => ({
  toJson: (value, walk) =>
    isBytes(value) && value.length === (length ?? value.length)
      ? toBase64(value)
      : walk.misfit(value),
  fromJson: (json, walk) => {
    const bytes = readBase64(json, walk);
    if (length === undefined || bytes.length === length) return bytes;
    throw walk.refuse(counted(length, 'byte'), bytes);
  },
});

/** The form that the author of a `leaf` supplies. */
export const leafForm = (leaf: Leaf<unknown>): Form => ({
  toJson: (value, walk) => {
    try {
      const json = leaf.toJson(value);
      // Only reading it back tells whether the value was one of the leaf's.
      if (leaf.fromJson(json)._tag === 'Left') walk.misfits++;
      return json;
    } catch {
      return walk.misfit(value);
    }
  },
  fromJson: (json, walk) => {
    const result = leaf.fromJson(json);
    if (result._tag === 'Left') throw walk.refuse(result.left, json);
    return result.right;
  },
});
