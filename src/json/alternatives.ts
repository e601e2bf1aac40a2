import type { Json } from 'fp-ts/lib/Json.js';
import { isBytes } from '../combinators/index.js';
import { BYTES, parts, recoverable, type Failure, type Plain } from '../combinators/internal.js';
import type { Form, FormOf } from './form.js';
import { isObject, own } from './records.js';

/** The first of some forms that fits. If none does, the error is that of the one that got furthest. */
export const firstFitting = (forms: readonly Form[]): Form => ({
  toJson: (value, walk) => {
    const before = walk.misfits;
    let closest: { json: Json; misfits: number } = { json: null, misfits: Infinity };
    for (const form of forms) {
      walk.misfits = before;
      const json = form.toJson(value, walk);
      if (walk.misfits === before) return json;
      if (walk.misfits < closest.misfits) closest = { json, misfits: walk.misfits };
    }
    walk.misfits = closest.misfits;
    return closest.json;
  },
  fromJson: (json, walk) => {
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
  },
});

const RAW_KEY = '$bytes';
const RAW = parts({ [RAW_KEY]: BYTES });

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

/** Where a jump lands: the name of a label, or a raw offset. */
export const targetForm = (offset: Form): Form => ({
  toJson: (value, walk) => (typeof value === 'string' ? value : offset.toJson(value, walk)),
  fromJson: (json, walk) => {
    if (typeof json === 'string') return json;
    if (typeof json === 'number') return offset.fromJson(json, walk);
    throw walk.refuse('the name of a label, or an offset', json);
  },
});
