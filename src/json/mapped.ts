import { rangeOf, sameValue, type MappedDescription } from '../combinators/internal.js';
import { NAMED_FLOATS, numberToJson, type Form } from './form.js';

/** What a user's function gives, or `undefined` if it throws. */
const tried = (compute: () => unknown): unknown => {
  try {
    return compute();
  } catch {
    return undefined;
  }
};

const asStored = (description: MappedDescription, inner: Form): Form => ({
  toJson: (value, walk) => {
    const stored = tried(() => description.from(value));
    return stored === undefined ? walk.misfit(value) : inner.toJson(stored, walk);
  },
  fromJson: (json, walk) => description.to(inner.fromJson(json, walk)),
});

const asMapped = (description: MappedDescription, inner: Form): Form => ({
  toJson: (value, walk) => (typeof value === 'number' ? numberToJson(value) : walk.misfit(value)),
  fromJson: (json, walk) => {
    const value = NAMED_FLOATS.get(json) ?? json;
    const copy = tried(() => description.to(inner.fromJson(description.from(value), walk)));
    if (copy !== undefined && sameValue(copy, value)) return copy;
    throw walk.refuse('a number that can be stored', json);
  },
});

/**
 * A value seen through a pair of functions. It could be anything, so JSON shows what is stored;
 * but a number that is mapped to a number, as by a change of unit, shows as in the value.
 */
export const mappedForm = (description: MappedDescription, inner: Form): Form => {
  const numeric =
    description.inner.kind === 'number' &&
    rangeOf(description.inner).every((end) => typeof tried(() => description.to(end)) === 'number');
  return (numeric ? asMapped : asStored)(description, inner);
};
