import type { Either } from 'fp-ts/lib/Either.js';
import type { Json } from 'fp-ts/lib/Json.js';
import { memoize } from '../combinators/core/codec.js';
import type { Shape } from '../combinators/core/shape.js';
import type { DecodeError } from '../combinators/errors.js';
import type { Limits } from '../combinators/limits.js';
import { guarded } from '../combinators/run.js';
import { firstFitting, orBytesForm, targetForm } from './alternatives.js';
import { Walk, type Form, type FormOf } from './form.js';
import { listForm, setForm, sparseForm } from './lists.js';
import { mappedForm } from './mapped.js';
import { structForm, unionForm } from './records.js';
import * as scalars from './scalars.js';
import { nestedForm, providedForm, refinedForm } from './wrappers.js';

const formOf: FormOf = memoize((shape: Shape): Form => {
  switch (shape.kind) {
    case 'number':
      return scalars.numberForm(shape);
    case 'float':
      return scalars.floatForm(shape.bits);
    case 'bigint':
      return scalars.bigintForm(shape.min, shape.max);
    case 'boolean':
      return scalars.booleanForm;
    case 'literal':
      return scalars.literalForm(shape.values, shape.others && formOf(shape.others));
    case 'text':
      return scalars.textForm(shape.nul);
    case 'bytes':
      return scalars.bytesForm(typeof shape.length === 'number' ? shape.length : undefined);
    case 'leaf':
      return scalars.leafForm(shape.leaf);
    case 'list':
      return listForm(formOf(shape.item), shape);
    case 'set':
      return setForm(shape.members);
    case 'sparse':
      return sparseForm(formOf(shape.item));
    case 'struct':
      return structForm(shape, formOf);
    case 'union':
      return unionForm(shape, formOf);
    case 'orBytes':
      return orBytesForm(formOf(shape.inner), formOf);
    case 'target':
      return targetForm(formOf(shape.offset));
    case 'oneOf':
      return firstFitting(shape.options.map(formOf));
    // The condition may rest on a hidden field, which only the encoder can work out.
    case 'ifElse':
      return firstFitting([formOf(shape.yes), formOf(shape.no)]);
    case 'mapped':
      return mappedForm(shape, formOf(shape.inner));
    case 'refined':
      return refinedForm(shape, formOf(shape.inner));
    case 'provided':
      return providedForm(shape.slot, shape.value, formOf(shape.inner));
    case 'lazy':
      return nestedForm(() => formOf(shape.get()));
    case 'supplied':
      return nestedForm((scope) => formOf(shape.source.get(scope)().shape));
    case 'advised':
    case 'marked':
    case 'labelled':
      return formOf(shape.inner);
  }
});

/** A value of some shape, as JSON. */
export const toJson = (shape: Shape, value: unknown): Json => {
  const walk = new Walk();
  return walk.enclosing(value, () => formOf(shape).toJson(value, walk), shape);
};

/** The value of some shape that JSON stands for. */
export const fromJson = (
  shape: Shape,
  json: unknown,
  limits: Partial<Limits> | undefined,
): Either<DecodeError, unknown> => guarded(() => formOf(shape).fromJson(json, new Walk(limits)));
