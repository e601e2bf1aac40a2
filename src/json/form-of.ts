import type { Either } from 'fp-ts/lib/Either.js';
import type { Json } from 'fp-ts/lib/Json.js';
import type { DecodeError, Limits } from '../combinators/index.js';
import { guarded, memoize, type Description } from '../combinators/internal.js';
import { firstFitting, orBytesForm, targetForm } from './alternatives.js';
import { Walk, type Form, type FormOf } from './form.js';
import { listForm, setForm, sparseForm } from './lists.js';
import { mappedForm } from './mapped.js';
import { structForm, unionForm } from './records.js';
import * as scalars from './scalars.js';
import { nestedForm, providedForm, refinedForm } from './wrappers.js';

const formOf: FormOf = memoize((description: Description): Form => {
  switch (description.kind) {
    case 'number':
      return scalars.numberForm(description);
    case 'float':
      return scalars.floatForm(description.bits);
    case 'bigint':
      return scalars.bigintForm(description.min, description.max);
    case 'boolean':
      return scalars.booleanForm;
    case 'literal':
      return scalars.literalForm(
        description.values,
        description.others && formOf(description.others),
      );
    case 'text':
      return scalars.textForm(description.nul);
    case 'bytes':
      return scalars.bytesForm(
        typeof description.length === 'number' ? description.length : undefined,
      );
    case 'leaf':
      return scalars.leafForm(description.leaf);
    case 'list':
      return listForm(formOf(description.item), description);
    case 'set':
      return setForm(description.members);
    case 'sparse':
      return sparseForm(formOf(description.item));
    case 'struct':
      return structForm(description, formOf);
    case 'union':
      return unionForm(description, formOf);
    case 'orBytes':
      return orBytesForm(formOf(description.inner), formOf);
    case 'target':
      return targetForm(formOf(description.offset));
    case 'oneOf':
      return firstFitting(description.options.map(formOf));
    // The condition may rest on a hidden field, which only the encoder can work out.
    case 'ifElse':
      return firstFitting([formOf(description.yes), formOf(description.no)]);
    case 'mapped':
      return mappedForm(description, formOf(description.inner));
    case 'refined':
      return refinedForm(description, formOf(description.inner));
    case 'provided':
      return providedForm(description.slot, description.value, formOf(description.inner));
    case 'lazy':
      return nestedForm(() => formOf(description.get()));
    case 'supplied':
      return nestedForm((scope) => formOf(description.source.get(scope)().description));
    case 'advised':
    case 'marked':
    case 'labelled':
      return formOf(description.inner);
  }
});

/** A value of some description, as JSON. */
export const toJson = (description: Description, value: unknown): Json => {
  const walk = new Walk();
  return walk.enclosing(value, () => formOf(description).toJson(value, walk), description);
};

/** The value of some description that JSON stands for. */
export const fromJson = (
  description: Description,
  json: unknown,
  limits: Partial<Limits> | undefined,
): Either<DecodeError, unknown> =>
  guarded(() => formOf(description).fromJson(json, new Walk(limits)));
