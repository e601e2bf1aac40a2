import type { Description, FieldDescription, Literal, MappedDescription } from '../description.js';
import { branchesOf, BRANCHING, each, fold, WRAPPERS } from '../fold.js';
import { isBytes } from '../payload.js';
import type { Scope } from '../scope.js';
import { isPlain, property, sameValue } from '../values.js';
import { caseFor } from './cases.js';

/** What a test knows beyond its value. */
interface Around {
  readonly scope: Scope | undefined;
  /** The answers so far at each point of recursion, so that alternatives do not multiply the work. */
  readonly answers: Map<Test, Map<unknown, boolean>>;
}

type Test = (value: unknown, around?: Around) => boolean;

const recurring = (test: Test, value: unknown, given: Around | undefined): boolean => {
  const around = given ?? { scope: undefined, answers: new Map() };
  const answers = around.answers.get(test) ?? new Map<unknown, boolean>();
  around.answers.set(test, answers);
  // A value that holds itself fits nothing.
  if (!answers.has(value)) answers.set(value, false).set(value, test(value, around));
  return answers.get(value)!;
};

const ANYTHING: Test = () => true;

/** What a user's function gives, or `undefined` if it throws. */
export const tried = <A>(compute: () => A): A | undefined => {
  try {
    return compute();
  } catch {
    return undefined;
  }
};

/** What is stored for a mapped value; nothing if it would not read back as itself. */
export const storedFor = (mapped: MappedDescription, value: unknown): unknown =>
  tried(() => {
    const stored = mapped.from(value);
    return sameValue(mapped.to(stored), value) ? stored : undefined;
  });

/** Whether records of some fields may have a key. */
export const isKnown = (fields: readonly FieldDescription[], key: string): boolean =>
  key === 'wire' || fields.some((field) => field.key === key && field.presence !== 'hidden');

/** The test of `fits`, which may throw what a user's function does. */
export const testOf = fold<Test>({
  number:
    ({ min, max, scale }) =>
    (value) =>
      typeof value === 'number' &&
      !Object.is(value, -0) &&
      Number.isInteger(value * scale) &&
      value * scale >= min &&
      value * scale <= max,
  float:
    ({ bits }) =>
    (value) =>
      typeof value === 'number' && (bits === 64 || Object.is(Math.fround(value), value)),
  bigint:
    ({ min, max }) =>
    (value) =>
      typeof value === 'bigint' && value >= min && value <= max,
  boolean: () => (value) => typeof value === 'boolean',
  literal:
    ({ values, others }, read) =>
    (value, around) =>
      values.includes(value as Literal) || (others !== undefined && read(others)(value, around)),
  set:
    ({ members }) =>
    (value) =>
      Array.isArray(value) && value.every((member) => members.includes(member)),
  text:
    ({ nul, maxBytes = Infinity }) =>
    (value) =>
      typeof value === 'string' &&
      value.length <= maxBytes &&
      (nul === 'allowed' || !(nul === 'never' ? value.includes('\0') : value.endsWith('\0'))),
  bytes:
    ({ length }) =>
    (value) =>
      isBytes(value) && (typeof length !== 'number' || value.length === length),
  list:
    ({ item, length, count }, read) =>
    (value, around) =>
      Array.isArray(value) &&
      (typeof length !== 'number' || value.length === length) &&
      (count === undefined || read(count)(value.length, around)) &&
      value.every((part) => read(item)(part, around)),
  struct:
    ({ fields }, read) =>
    (value, around) =>
      isPlain(value) &&
      !isBytes(value) &&
      Object.keys(value).every((key) => isKnown(fields, key) || value[key] === undefined) &&
      fields.every(({ key, presence, description, condition, otherwise }) => {
        const mayLack = presence === 'optional' || condition !== undefined;
        if (presence === 'hidden' || (mayLack && value[key] === otherwise)) return true;
        return read(description)(value[key], around);
      }),
  union: (node, read) => (value, around) => {
    const found = caseFor(node, property(value, 'type'));
    return found !== undefined && read(found)(value, around);
  },
  orBytes:
    ({ inner }, read) =>
    (value, around) =>
      isBytes(value) || read(inner)(value, around),
  mapped: (node, read) => (value, around) => {
    const stored = storedFor(node, value);
    return stored !== undefined && read(node.inner)(stored, around);
  },
  ...each(WRAPPERS, ({ inner }, read: (part: Description) => Test) => read(inner)),
  ...each(
    ['refined', 'advised'],
    (node, read: (part: Description) => Test): Test =>
      (value, around) =>
        read(node.inner)(value, around) && Boolean(tried(() => node.test(value))),
  ),
  ...each(
    BRANCHING,
    (node, read: (part: Description) => Test): Test =>
      (value, around) =>
        branchesOf(node).some((branch) => read(branch)(value, around)),
  ),
  lazy:
    ({ get }, read) =>
    (value, around) =>
      recurring(read(get()), value, around),
  target:
    ({ offset }, read) =>
    (value, around) =>
      typeof value === 'string' || read(offset)(value, around),
  index: () => (value) => Number.isInteger(value) && (value as number) >= 0,
  provided: (node, read) => (value, around) => {
    const scope = around?.scope && Object.assign([...around.scope], { [node.slot]: node.value });
    return read(node.inner)(value, around && { ...around, scope });
  },
  supplied:
    ({ source }, read) =>
    (value, around) =>
      !around?.scope || recurring(read(source.get(around.scope)().description), value, around),
  ...each(['leaf', 'sparse'], () => ANYTHING),
});

/**
 * Whether a value could be one of a description, with nothing lost. What rests on other fields or on contexts is taken
 * to fit, so only `false` is certain. With a `scope` it looks inside `supplied` too.
 */
export const fits = (description: Description, value: unknown, scope?: Scope): boolean =>
  tried(() => testOf(description)(value, scope && { scope, answers: new Map() })) === true;
