import {
  fits,
  rangeOf,
  storedFor,
  tried,
  type MappedDescription,
} from '../combinators/internal.js';
import { firstFitting } from './alternatives.js';
import { NAMED_FLOATS, numberToJson, type Form, type FormOf } from './form.js';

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

/**
 * A value seen through a pair of functions. It could be anything, so JSON shows what is stored,
 * unless the description says how to show it. A number that is mapped to a number, as by a change of
 * unit, shows as in the value.
 */
export const mappedForm = (description: MappedDescription, formOf: FormOf): Form => {
  const { inner, shown } = description;
  const numeric =
    inner.kind === 'number' &&
    rangeOf(inner).every((end) => typeof tried(() => description.to(end)) === 'number');
  const usual = numeric ? asNumber(description) : asStored(description, formOf(inner));
  if (!shown) return usual;
  const test = (value: unknown): boolean => fits(description, value);
  const meaning = formOf({
    kind: 'refined',
    inner: shown,
    test,
    expected: 'a value that can be stored',
  });
  // Documents written before the meaning was given still open.
  return firstFitting([meaning, usual]);
};
