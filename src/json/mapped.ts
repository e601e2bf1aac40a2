import {
  fits,
  rangeOf,
  sameValue,
  storedFor,
  tried,
  type MappedDescription,
} from '../combinators/internal.js';
import { firstFitting } from './alternatives.js';
import { NAMED_FLOATS, looseJson, numberToJson, type Form, type FormOf } from './form.js';
import { isObject } from './records.js';

const asStored = (description: MappedDescription, inner: Form): Form => ({
  toJson: (value, walk) => {
    const stored = tried(() => description.from(value));
    if (stored === undefined) return walk.misfit(value);
    if (storedFor(description, value) === undefined) walk.misfits++;
    return inner.toJson(stored, walk);
  },
  fromJson: (json, walk) => description.to(inner.fromJson(json, walk)),
});

const asNumber = (description: MappedDescription): Form => ({
  toJson: (value, walk) => {
    if (typeof value !== 'number') return walk.misfit(value);
    if (!fits(description, value)) walk.misfits++;
    return numberToJson(value);
  },
  fromJson: (json, walk) => {
    const value = NAMED_FLOATS.get(json) ?? json;
    if (fits(description, value)) return value;
    throw walk.refuse('a number that can be stored', json);
  },
});

export const VALUE_KEY = '$value';

/**
 * `from` may leave the range of its codec, as `BigInt` does for a `u64` that `Number` rounded up. Such
 * a value is written from what `wire` keeps, so JSON shows the value itself.
 */
const orAsItIs = (description: MappedDescription, form: Form): Form => ({
  toJson: (value, walk) => {
    if (!walk.hasChoice) return form.toJson(value, walk);
    const json = fits(description, value) ? undefined : looseJson(value);
    if (json !== undefined && sameValue(json, value)) return { [VALUE_KEY]: json };
    return walk.withoutChoice(() => form.toJson(value, walk));
  },
  fromJson: (json, walk) =>
    isObject(json) && Object.hasOwn(json, VALUE_KEY)
      ? looseJson(json[VALUE_KEY])
      : form.fromJson(json, walk),
});

/** Whether a number is mapped to a number. */
export const isNumeric = (description: MappedDescription): boolean =>
  description.inner.kind === 'number' &&
  rangeOf(description.inner).every((end) => typeof tried(() => description.to(end)) === 'number');

/**
 * A value seen through a pair of functions. It could be anything, so JSON shows what is stored,
 * unless the description says how to show it. A number that is mapped to a number, as by a change of
 * unit, shows as in the value.
 */
export const mappedForm = (description: MappedDescription, formOf: FormOf): Form => {
  const { inner, shown } = description;
  const usual = isNumeric(description)
    ? asNumber(description)
    : asStored(description, formOf(inner));
  if (!shown) return orAsItIs(description, usual);
  const test = (value: unknown): boolean => fits(description, value);
  const meaning = formOf({
    kind: 'refined',
    inner: shown,
    test,
    expected: 'a value that can be stored',
  });
  // The stored form is accepted too, for documents written before the codec had its `json` option.
  return orAsItIs(description, firstFitting([meaning, usual]));
};
