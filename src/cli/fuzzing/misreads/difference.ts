// Finds where the fields that a program printed depart from the movie's JSON.
import { Abc, decodeAbc } from '../../../abc/index.js';
import type { Path } from '../../../combinators/index.js';
import { counted, isPlain, once, type Plain } from '../../../combinators/internal.js';
import { jsonTypeOf } from '../../../json/index.js';
import { isLabel, labelPlaces, withoutLabels, type LabelPlaces } from './labels.js';

/** The first field that was read wrongly. */
export interface Difference {
  readonly path: Path;
  /** The same wherever its record lies: the innermost type and the keys below it, as `Curve.anchorX`. */
  readonly field: string;
  /** What was expected and what was read. */
  readonly cause: string;
}

/** Where a comparison has got to. */
interface Position extends Omit<Difference, 'cause'> {
  readonly labels: () => LabelPlaces;
}

const SHOWN_LENGTH = 60;
const JUMP_FIELDS: ReadonlySet<string> = new Set(['Jump.target', 'If.target']);
const ABC_FIELDS: ReadonlySet<string> = new Set(['DoABC.abc', 'DoABCDefine.abc']);

const abcType = once(() => jsonTypeOf(Abc));

const shown = (json: unknown): string => {
  if (json === undefined || json === null) return 'nothing';
  if (Array.isArray(json)) return `a list of ${counted(json.length, 'item')}`;
  if (isPlain(json)) return 'an object';
  const text = JSON.stringify(json);
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}...` : text;
};

const differs = ({ path, field }: Position, expected: unknown, found: unknown): Difference => ({
  path,
  field,
  cause: `expected ${shown(expected)}, read ${shown(found)}`,
});

const own = (object: Plain, key: string): unknown =>
  Object.hasOwn(object, key) ? object[key] : undefined;

/** `$value` and `$form` tell how a value is stored, as `wire` does. */
const unwrapped = (json: unknown): unknown => {
  if (!isPlain(json)) return json;
  return '$value' in json ? json.$value : '$form' in json ? json.value : json;
};

const inText = (expected: string, found: string, at: Position): Difference | undefined => {
  const isJump = JUMP_FIELDS.has(at.field);
  if (!isJump && expected === found) return undefined;
  const labels = at.labels();
  const place = labels.expected.get(expected);
  // Any text of a custom action may be a target, so it too may name the same place in another way.
  if (place !== undefined && place === labels.found.get(found)) return undefined;
  if (!isJump) return differs(at, expected, found);
  if (labels.found.size === 0) return undefined;
  const cause = `expected the place of the label ${shown(expected)}, read another`;
  return { path: at.path, field: at.field, cause };
};

const inList = (expected: unknown[], found: unknown[], at: Position): Difference | undefined => {
  const indices = [...expected.keys()].filter((index) => !isLabel(expected[index]));
  const items = withoutLabels(found, expected);
  if (items.length !== indices.length) return differs(at, indices, items);
  for (const [position, index] of indices.entries()) {
    const difference = inValue(expected[index], items[position], {
      ...at,
      path: [...at.path, index],
    });
    if (difference) return difference;
  }
  return undefined;
};

const inRecord = (expected: Plain, found: Plain, at: Position): Difference | undefined => {
  const owner = typeof expected.type === 'string' ? expected.type : at.field;
  const isTag = at.path.at(-2) === 'tags';
  const outerLabels = isTag ? once(() => labelPlaces(expected, found)) : at.labels;
  // In file order, since the first wrong field is often the cause of the others.
  for (const key of new Set(['type', ...Object.keys(expected), ...Object.keys(found)])) {
    if (key === 'wire' || !Object.hasOwn(found, key)) continue;
    const [wanted, read] = [own(expected, key), found[key]];
    // Each script has labels of its own, and a button or a placement can have several scripts.
    const labels = key === 'actions' ? once(() => labelPlaces(wanted, read)) : outerLabels;
    const position = { path: [...at.path, key], field: `${owner}.${key}`, labels };
    const difference = inValue(wanted, read, position);
    if (difference) return difference;
  }
  return undefined;
};

/** A movie's JSON holds bytecode as base64, but a program may print what it read inside. */
const inAbc = (base64: string, found: Plain, at: Position): Difference | undefined => {
  const abc = decodeAbc(Buffer.from(base64, 'base64'));
  // Bytes that are no ABC block have no right reading.
  return abc._tag === 'Left' ? undefined : inValue(abcType().encode(abc.right), found, at);
};

const inValue = (wanted: unknown, read: unknown, at: Position): Difference | undefined => {
  const [expected, found] = [unwrapped(wanted), unwrapped(read)];
  if (Array.isArray(expected) && Array.isArray(found)) return inList(expected, found, at);
  if (isPlain(expected) && isPlain(found)) return inRecord(expected, found, at);
  if (typeof expected === 'string') {
    if (typeof found === 'string') return inText(expected, found, at);
    if (isPlain(found) && ABC_FIELDS.has(at.field)) return inAbc(expected, found, at);
  }
  return (expected ?? null) === found ? undefined : differs(at, expected, found);
};

/** Compares the keys that `found` has, but for `wire` and the names of labels. `null` is no value. */
export const firstDifference = (expected: unknown, found: unknown): Difference | undefined =>
  inValue(expected, found, {
    path: [],
    field: 'Movie',
    labels: once(() => labelPlaces(expected, found)),
  });
