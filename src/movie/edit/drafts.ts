// immer drafts neither a byte array nor a value that a recipe has assigned, so a write into either
// would reach its owner. These drafts cover both, and answer immer's `current` and `original`.
import { createDraft, isDraftable } from 'immer';
import { isBytes, type Bytes } from '../../combinators/index.js';
import { sameBytes, viewOf, type Plain } from '../../combinators/internal.js';

/** One call of a recipe. */
interface Run {
  /** Whether it wrote to any draft, even a value that was there already. */
  written: boolean;
}

/** What a draft stands for. */
interface Source {
  readonly base: Plain;
  /** A shallow copy, which takes the writes. Each part that has been read is a draft in it. */
  readonly copy: Plain;
  /** Whether `base` is part of the value being edited, and so holds no draft. */
  readonly isOriginal: boolean;
  readonly run: Run;
  written: boolean;
}

const SOURCE = Symbol('source');

const sourceOf = (value: unknown): Source | undefined =>
  (value as { readonly [SOURCE]?: Source } | undefined)?.[SOURCE];

/** The payload that each drafted one is a copy of. */
const payloads = new WeakMap<object, Bytes>();

const isContainer = (value: unknown): value is Plain =>
  (sourceOf(value) !== undefined || isDraftable(value)) &&
  !(value instanceof Map || value instanceof Set);

const shallowCopy = (value: Plain): Plain =>
  Array.isArray(value) ? (value.slice() as unknown as Plain) : { ...value };

const baseOf = (value: unknown): unknown =>
  (isBytes(value) ? payloads.get(value) : sourceOf(value)?.base) ?? value;

const sameParts = (a: Plain, b: Plain): boolean => {
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    a.length === b.length &&
    keys.every((key) => key in b && Object.is(a[key], b[key]))
  );
};

/** A value without drafts. Wherever nothing was changed, it is the very thing that was drafted. */
const finished = (value: unknown, done = new Map<unknown, unknown>()): unknown => {
  if (typeof value !== 'object') return value;
  if (isBytes(value)) {
    const base = payloads.get(value);
    if (base && sameBytes(base, value)) return base;
    // The recipe is over, so its own copy of the bytes is now protected like any other byte array.
    payloads.delete(value);
    return value;
  }
  if (!isContainer(value)) return value;
  if (done.has(value)) return done.get(value);
  const source = sourceOf(value);
  const base = source?.base ?? value;
  // Noted before the parts are visited, so that a cyclic value does not recurse for ever.
  done.set(value, base);
  // A recipe may go on building a value of its own after it has assigned it.
  const result = shallowCopy(source?.written ? source.copy : base);
  for (const key of Object.keys(result)) {
    const drafted = source?.copy[key];
    const part = drafted && baseOf(drafted) === result[key] ? drafted : result[key];
    if (!source?.isOriginal || part !== base[key]) result[key] = finished(part, done);
  }
  done.set(value, sameParts(result, base) ? base : result);
  return done.get(value);
};

/** An immer draft with the same changes. immer's helpers look for its state under a symbol. */
const immerTwin = (base: Plain, now: Plain): Plain => {
  const twin = createDraft(base);
  if (Array.isArray(now)) twin.length = now.length;
  else for (const key of Object.keys(base)) if (!(key in now)) delete twin[key];
  return Object.assign(twin, now);
};

const SEARCHES: readonly string[] = ['includes', 'indexOf', 'lastIndexOf'];

/** A list finds an item that was pushed into it, though reading that item gives a draft. */
const search =
  (list: readonly unknown[], method: string) =>
  (item: unknown, ...from: unknown[]): unknown => {
    const items = list.map((other) => (baseOf(other) === item ? item : other));
    return Reflect.apply(Reflect.get(items, method), items, [item, ...from]);
  };

const draftOfPart = ({ base, run, isOriginal }: Source, key: string, part: unknown): unknown => {
  if (isBytes(part) && !payloads.has(part)) {
    const bytes = viewOf(part).slice();
    payloads.set(bytes, part);
    return bytes;
  }
  if (!isContainer(part) || sourceOf(part)?.run === run) return part;
  return draftOf(part, isOriginal && part === base[key], run);
};

const draftOf = (value: Plain, isOriginal: boolean, run: Run): Plain => {
  // The draft of another recipe must not change either.
  const base = sourceOf(value) ? (finished(value) as Plain) : value;
  const source: Source = { base, copy: shallowCopy(base), isOriginal, run, written: false };
  const writing = (): true => (run.written = source.written = true);
  const draft: Plain = new Proxy(source.copy, {
    get: (copy, key) => {
      if (key === SOURCE) return source;
      if (typeof key === 'symbol') {
        const isImmers = key.description === 'immer-state';
        return Reflect.get(isImmers ? immerTwin(base, finished(draft) as Plain) : copy, key);
      }
      if (Array.isArray(copy) && SEARCHES.includes(key)) return search(copy, key);
      if (typeof copy[key] === 'object' && Object.hasOwn(copy, key))
        copy[key] = draftOfPart(source, key, copy[key]);
      return copy[key];
    },
    defineProperty: (copy, key, field) => writing() && Reflect.defineProperty(copy, key, field),
    deleteProperty: (copy, key) => writing() && Reflect.deleteProperty(copy, key),
  });
  return draft;
};

/**
 * Lets a function change a draft of a record, and gives the outcome. If it writes nothing and returns
 * a value of its own that passes `isReplacement`, that value is the outcome.
 */
export const throughDraft = (
  record: object,
  change: (draft: unknown) => unknown,
  isReplacement: (returned: unknown) => boolean,
): unknown => {
  const run: Run = { written: false };
  const draft = draftOf(record as Plain, true, run);
  const returned = change(draft);
  const changed = finished(draft);
  const replaces =
    !run.written &&
    changed === baseOf(draft) &&
    baseOf(returned) === returned &&
    isReplacement(returned);
  return replaces ? finished(returned) : changed;
};
