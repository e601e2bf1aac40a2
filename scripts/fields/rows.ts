import { code, literal, show, type Link } from './layout.js';
import { fieldsOf, isPart, typeOf, type Part, type PartsByKey } from './model.js';
import { LAYOUTS_IN_WORDS } from './notation.js';

/** The heads of a table of fields. */
export const COLUMNS = ['Field', 'Type', 'Layout', 'Stored', 'Meaning'] as const;

/** The cells of one field. */
export type Row = readonly [string, string, string, string, string];

/** What the rows of one record need from the page. */
export interface Section {
  readonly name: string;
  readonly link: Link;
  /** The comment of a field that an interface declares by hand. */
  readonly declared?: (key: string) => string | undefined;
}

const unwrapped = (part: Part): Part =>
  ['when', 'widthScope'].includes(part.combinator) ? unwrapped(part.args.find(isPart)!) : part;

const storedWhen = (part: Part, fields: PartsByKey): string => {
  if (part.combinator === 'optional') return 'if bytes are left';
  if (part.combinator !== 'when') return '';
  const [condition, inner, otherwise] = part.args as [string | { name: string }, Part, unknown?];
  const words =
    typeof condition === 'string' ? condition : condition.name.replace(/^it /, 'the rectangle ');
  return [
    `if ${words.replace(/\w+/g, (word) => (word in fields ? code(word) : word))}`,
    storedWhen(inner, fields).replace(/^if/, ' and'),
    otherwise === undefined ? '' : `; else it is ${literal(otherwise)}`,
  ].join('');
};

/** Whether a part refers to an earlier field. */
const mentions = (value: unknown, key: string): boolean =>
  isPart(value)
    ? [...value.args, ...Object.values(fieldsOf(value) ?? {})].some((arg) => mentions(arg, key))
    : value === key || (value as { count?: string })?.count === key;

/** What a hidden field is for, as its combinator and the fields that refer to it say. */
const roleOf = (key: string, part: Part, fields: PartsByKey): string | undefined => {
  const users = Object.keys(fields)
    .filter((other) => fields[other]!.presence !== 'hidden' && mentions(fields[other], key))
    .map(code)
    .join(', ');
  const { combinator, args } = unwrapped(part);
  const options = args.at(-1) as Record<string, unknown> | undefined;
  const roles: Readonly<Record<string, string>> = {
    flag: `Says whether the file stores ${users}.`,
    width: `The number of bits in each of ${users}.`,
    count: `The length of ${users}.`,
    byteLength: `The size of ${users}, in bytes.`,
    offset:
      `The bytes from this field's ${options?.from ?? 'end'} to ${users}` +
      (options?.zeroIfEmpty ? ', or 0 if there are none.' : '.'),
    within:
      `The size of the fields that follow${options?.includesItself ? ' and itself' : ''}, in bytes` +
      (options?.zeroIfLast ? ', or 0 in the last record.' : '.'),
    reserved: 'Reserved.',
    constant: `Always ${args[1]}.`,
    pad: 'Padding.',
    surplus: 'Bytes that no field uses, normally none.',
  };
  return roles[combinator];
};

/** The cases of a union and of the unions in it, each with the codes that choose it. */
const casesOf = (union: Part, link: Link): readonly (readonly [codes: string, Part])[] => {
  const [stored, cases, options] = union.args as [
    Part,
    PartsByKey,
    { otherwise?: (code: Part) => Part }?,
  ];
  const { layout } = show(stored, link);
  const known = Object.entries(cases).flatMap(([value, part]) =>
    part.combinator === 'union'
      ? casesOf(part, link).map(([rest, one]) => [`${layout} = ${value}, ${rest}`, one] as const)
      : [[`${layout} = ${value}`, part] as const],
  );
  return options?.otherwise
    ? [...known, [`any other ${layout}`, options.otherwise(stored)]]
    : known;
};

const unionRows = (union: Part, section: Section, prefix: string): Row[] =>
  casesOf(union, section.link).flatMap(([codes, part]): Row[] => {
    const [type, link] = [literal(typeOf(part)), section.link(part)];
    const head: Row = [code(`${prefix}type`), type, codes, '', link ? `Then a ${link}.` : ''];
    const rows = link ? [] : rowsOf(part, section, prefix);
    return [head, ...rows.map(([a, b, c, , e]): Row => [a, b, c, `for ${type}`, e])];
  });

/** The rows of a record or a union, in file order. It throws for a field without a comment. */
export const rowsOf = (record: Part, section: Section, prefix = ''): Row[] => {
  const part = unwrapped(record);
  if (part.combinator === 'union') return unionRows(part, section, prefix);
  const fields = fieldsOf(part) ?? {};
  // The page's introduction tells of the length, the padding and the surplus that every action has.
  const framing =
    'since' in record && part.combinator === 'variant' ? ['byteLength', 'endPadding'] : [];
  return Object.entries(fields).flatMap(([key, field]): Row[] => {
    if (framing.includes(key) || (key === 'surplus' && 'byteLength' in fields)) return [];
    const path = prefix + key;
    const meaning = field.comment ?? roleOf(key, field, fields) ?? section.declared?.(key);
    if (!meaning) throw new Error(`${section.name}.${path} has no doc comment.`);
    const inWords = LAYOUTS_IN_WORDS[`${section.name}.${path}`];
    const { type, layout, inner } = inWords
      ? { type: 'object', layout: inWords, inner: undefined }
      : show(field, section.link);
    const stored = storedWhen(field, fields);
    if (field.presence === 'hidden') return [[`_${path}_`, '', layout, stored, meaning]];
    const name = code(field.presence === 'optional' ? `${path}?` : path);
    const nested = inner ? rowsOf(inner.part, section, `${path}${inner.suffix}.`) : [];
    return [[name, type, layout, stored, meaning], ...nested];
  });
};
