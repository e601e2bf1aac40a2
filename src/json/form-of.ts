import type { Either } from 'fp-ts/lib/Either.js';
import type { Json } from 'fp-ts/lib/Json.js';
import type { DecodeError, Limits } from '../combinators/index.js';
import {
  branchesOf,
  BRANCHING,
  each,
  fold,
  guarded,
  integers,
  WRAPPERS,
  type Description,
} from '../combinators/internal.js';
import { firstFitting, labelForm, nameOrNumberForm, orBytesForm } from './alternatives.js';
import { Walk, type Form, type FormOf } from './form.js';
import { listForm, setForm, sparseForm } from './lists.js';
import { mappedForm } from './mapped.js';
import { structForm, unionForm } from './records.js';
import * as scalars from './scalars.js';
import { nestedForm, providedForm, refinedForm } from './wrappers.js';

const formOf: FormOf = fold<Form>({
  number: scalars.numberForm,
  float: ({ bits }) => scalars.floatForm(bits),
  bigint: ({ min, max }) => scalars.bigintForm(min, max),
  boolean: () => scalars.booleanForm,
  literal: ({ values, others }) =>
    others
      ? nameOrNumberForm(scalars.literalForm(values, ' or a number without a name'), formOf(others))
      : scalars.literalForm(values),
  text: scalars.textForm,
  bytes: ({ length }) => scalars.bytesForm(typeof length === 'number' ? length : undefined),
  leaf: ({ leaf }) => scalars.leafForm(leaf),
  index: () => scalars.numberForm(integers(0, Number.MAX_SAFE_INTEGER)),
  list: (node) => listForm(formOf(node.item), node),
  set: ({ members }) => setForm(members),
  sparse: ({ item }) => sparseForm(formOf(item)),
  struct: structForm,
  union: unionForm,
  orBytes: ({ inner }) => orBytesForm(formOf(inner), formOf),
  target: ({ offset }) => nameOrNumberForm(labelForm, formOf(offset)),
  // JSON is read before the encoder works out the hidden fields that a condition may rest on.
  ...each(BRANCHING, (node) => firstFitting(branchesOf(node).map(formOf))),
  mapped: mappedForm,
  ...each(WRAPPERS, ({ inner }) => formOf(inner)),
  refined: (node) => refinedForm(node, formOf(node.inner)),
  provided: ({ slot, value, inner }) => providedForm(slot, value, formOf(inner)),
  lazy: ({ get }) => nestedForm(() => formOf(get())),
  supplied: ({ source }) => nestedForm((scope) => formOf(source.get(scope)().description)),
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
