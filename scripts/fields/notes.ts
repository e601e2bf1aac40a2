// What the instrumented source calls; see load.ts. It is only ever run inside that private bundle.
import * as combinators from '../../src/combinators/index.js';
import { isPart, type Constant } from './model.js';

const isField = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && 'presence' in value;

for (const [combinator, value] of Object.entries(combinators)) {
  if (isField(value)) Object.assign(value, { combinator, args: [] });
}

const noted = (field: object, combinator: string, args: readonly unknown[]) => ({
  ...field,
  combinator,
  args,
  constants: [],
  comment: undefined,
});

/** The value of each constant, by its file and then its name. */
export const constants: Record<string, Record<string, unknown>> = {};

/** Makes a combinator note its name and arguments on what it gives. Other functions stay as they are. */
export const noteCall = (name: string, call: (...args: unknown[]) => unknown): typeof call => {
  if (!(name in combinators)) return call;
  return (...args) => {
    const result = call(...args);
    if (isField(result)) return noted(result, name, args);
    if (name !== 'within') return result;
    // It gives the fields that it was given, between a length and the place for surplus bytes.
    const [[key, length]] = Object.entries(result as object) as [[string, object]];
    return { ...(result as object), [key]: noted(length, name, args) };
  };
};

/** Notes the doc comment of a field. */
export const noteComment = (comment: string, value: unknown): unknown =>
  isPart(value) ? { ...value, comment } : value;

/** Notes that a constant holds a value. */
export const noteConstant = (file: string, constant: Constant, value: unknown): unknown =>
  ((constants[file] ??= {})[constant.name] = isPart(value)
    ? { ...value, constants: [...(value.constants ?? []), constant] }
    : value);
