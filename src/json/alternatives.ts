import type { Json } from 'fp-ts/lib/Json.js';
import { isBytes } from '../combinators/index.js';
import {
  BYTES,
  Failure,
  misfit,
  parts,
  recoverable,
  sameValue,
  tried,
  under,
  type Description,
  type Plain,
} from '../combinators/internal.js';
import { Walk, type Form, type FormOf } from './form.js';
import { isObject, own } from './records.js';

/**
 * The key that says which alternative some JSON is, where an earlier alternative would accept it
 * too.
 */
export const FORM_KEY = '$form';

const isNamed = (json: unknown): json is Plain => isObject(json) && Object.hasOwn(json, FORM_KEY);

const readFirst = (forms: readonly Form[], json: unknown, walk: Walk): unknown => {
  const { bound, depth } = walk;
  let furthest: Failure | undefined;
  for (const form of forms) {
    try {
      return form.fromJson(json, walk);
    } catch (thrown) {
      const failure = recoverable(thrown, 0);
      if (!furthest || failure.steps.length > furthest.steps.length) furthest = failure;
      walk.unbind(bound);
      walk.depth = depth;
    }
  }
  throw furthest;
};

/** Whether some forms would take JSON for another value than the one that it was made from. */
const misread = (forms: readonly Form[], json: Json, value: unknown, walk: Walk): boolean => {
  const read = tried(() => [readFirst(forms, json, new Walk(undefined, [...walk.scope]))]);
  return read !== undefined && !sameValue(read[0], value);
};

const writeFirst = (forms: readonly Form[], value: unknown, walk: Walk): Json => {
  const before = walk.misfits;
  let closest: { json: Json; misfits: number } = { json: null, misfits: Infinity };
  for (let index = 0; index < forms.length; index++) {
    walk.misfits = before;
    const json = forms[index]!.toJson(value, walk);
    if (walk.misfits === before) {
      const needsName =
        isNamed(json) || (index > 0 && misread(forms.slice(0, index), json, value, walk));
      return needsName ? { [FORM_KEY]: index, value: json } : json;
    }
    if (walk.misfits < closest.misfits) closest = { json, misfits: walk.misfits };
  }
  walk.misfits = closest.misfits;
  return closest.json;
};

/** The first of some forms that fits. If none does, the error is that of the one that got furthest. */
export const firstFitting = (forms: readonly Form[]): Form => ({
  toJson: (value, walk) => {
    if (!walk.hasChoice) return writeFirst(forms, value, walk);
    // A form that the value fits by itself comes before one that needs its `wire`.
    const before = walk.misfits;
    const json = walk.withoutChoice(() => writeFirst(forms, value, walk));
    if (walk.misfits === before) return json;
    walk.misfits = before;
    return writeFirst(forms, value, walk);
  },
  fromJson: (json, walk) => {
    if (!isNamed(json)) return readFirst(forms, json, walk);
    const index = json[FORM_KEY];
    const form = typeof index === 'number' ? forms[index] : undefined;
    if (!form) throw under(FORM_KEY, misfit(walk, index, 0, forms.length - 1), 0);
    try {
      return form.fromJson(json.value, walk);
    } catch (thrown) {
      throw under('value', thrown, 0);
    }
  },
});

const RAW_KEY = '$bytes';
/** The description of bytes in place of a value. */
export const RAW: Description = parts({ [RAW_KEY]: BYTES });

/** A value, or `{ "$bytes": base64 }`: a bare string could be taken for the value. */
export const orBytesForm = (inner: Form, formOf: FormOf): Form => {
  const raw = formOf(RAW);
  return {
    toJson: (value, walk) =>
      isBytes(value) ? raw.toJson({ [RAW_KEY]: value }, walk) : inner.toJson(value, walk),
    fromJson: (json, walk) =>
      isObject(json) && own(json, RAW_KEY) !== undefined
        ? (raw.fromJson(json, walk) as Plain)[RAW_KEY]
        : inner.fromJson(json, walk),
  };
};

/** A name, or a number in its own form. A number that is wrong gets that form's error. */
export const nameOrNumberForm = (name: Form, number: Form): Form => {
  const either = firstFitting([name, number]);
  return {
    toJson: either.toJson,
    fromJson: (json, walk) =>
      typeof json === 'number' ? number.fromJson(json, walk) : either.fromJson(json, walk),
  };
};

/** The name of the label at which a jump lands. */
export const labelForm: Form = {
  toJson: (value, walk) => (typeof value === 'string' ? value : walk.misfit(value)),
  fromJson: (json, walk) => {
    if (typeof json === 'string') return json;
    throw walk.refuse('the name of a label, or an offset', json);
  },
};
