// Derives the text form of an operand from the description of its codec.
import { isBytes } from '../../combinators/index.js';
import {
  BRANCHING,
  WRAPPERS,
  each,
  fold,
  guarded,
  property,
  type Description,
  type NumberDescription,
  type OfKind,
} from '../../combinators/internal.js';
import { fromJson, toJson } from '../../json/form-of.js';
import { excerpt, failAt, failWith } from './errors.js';
import { bytesText, floatText, jsonText, numberText, stringText } from './literals.js';
import { numberIn, type Reader } from './reader.js';

/** How one operand is written and read. Each is given what it needs of the text around it. */
export interface Syntax<Writing = unknown, Reading = unknown> {
  print(value: unknown, writing: Writing): string;
  read(reader: Reader, reading: Reading): unknown;
}

/** A description without the wrappers that leave its values as they are. */
export const unwrapped = (description: Description): Description =>
  'inner' in description && description.kind !== 'mapped'
    ? unwrapped(description.inner)
    : description;

const JSON_TOKEN = /[[\]{},:]|[\w.+-]+/y;
const IN_JSON_STRING = /[^"\\\r\n]+|\\./y;

/** Takes the text of one JSON value. */
const skipJson = (reader: Reader): void => {
  let depth = 0;
  do {
    if (reader.next === '"') {
      let at = reader.at + 1;
      for (let piece; (piece = reader.match(IN_JSON_STRING, at));) at += piece.length;
      reader.at = at;
      reader.expect('"');
      continue;
    }
    const token = reader.match(JSON_TOKEN) || reader.fail('a JSON value');
    depth += '[{'.includes(token) ? 1 : ']}'.includes(token) ? -1 : 0;
    reader.moveTo(reader.at + token.length);
  } while (depth > 0);
};

/** For a value with no plainer form. */
const asJson = (description: Description): Syntax => ({
  print: (value) => jsonText(toJson(description, value)),
  read: (reader) => {
    const { place } = reader;
    skipJson(reader);
    const text = place.source.text.slice(place.at, reader.at).replace(/;[^"]*$/, '');
    const json = guarded((): unknown => JSON.parse(text));
    if (json._tag === 'Left') return failAt(place, 'a JSON value', excerpt(text));
    const value = fromJson(description, json.right, undefined);
    return value._tag === 'Right' ? value.right : failWith(place, value.left);
  },
});

const ofNumber = ({ min, max, scale }: NumberDescription): Syntax => ({
  print: (value) => numberText(Number(value)),
  read: (reader) => (scale === 1 ? reader.integer(min, max) : reader.number()),
});

const ofWords = (values: readonly string[], others: Syntax | undefined): Syntax => ({
  print: (value) =>
    typeof value === 'string' || !others ? String(value) : others.print(value, undefined),
  read: (reader) =>
    others && numberIn(reader.peekWord()) !== undefined
      ? others.read(reader, undefined)
      : reader.keyword(values),
});

const isWord = (value: unknown): value is string =>
  typeof value === 'string' && /^[a-z]\w*$/i.test(value);

/** The items of a value that its description says is a list. */
export const itemsOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** Values with commas between them, in square brackets. */
export const listOf = <Writing, Reading>(
  item: Syntax<Writing, Reading>,
): Syntax<Writing, Reading> => ({
  print: (value, writing) =>
    `[${itemsOf(value)
      .map((part) => item.print(part, writing))
      .join(', ')}]`,
  read: (reader, reading) => {
    reader.expect('[');
    return reader.listUntil(']', () => item.read(reader, reading));
  },
});

/** The fields of a record in round brackets, if it always has them all. */
const ofRecord = (node: OfKind<'struct'>, read: (part: Description) => Syntax): Syntax => {
  const fields = node.fields.filter(({ presence }) => presence !== 'hidden');
  if (fields.some(({ presence }) => presence === 'optional')) return asJson(node);
  const parts = fields.map(({ key, description }) => [key, read(description)] as const);
  return {
    print: (value) =>
      `(${parts.map(([key, part]) => part.print(property(value, key), undefined)).join(', ')})`,
    read: (reader) => {
      reader.expect('(');
      const entries = parts.map(([key, part], index) => {
        if (index > 0) reader.expect(',');
        return [key, part.read(reader, undefined)];
      });
      reader.expect(')');
      return Object.fromEntries(entries);
    },
  };
};

/** The syntax of the values of a description. */
export const syntaxOf: (description: Description) => Syntax = fold<Syntax>({
  ...each(
    [
      'bigint',
      'set',
      'index',
      'leaf',
      'union',
      'orBytes',
      'lazy',
      'supplied',
      'sparse',
      'mapped',
      ...BRANCHING,
    ],
    asJson,
  ),
  ...each(WRAPPERS, ({ inner }, read: (part: Description) => Syntax) => read(inner)),
  number: ofNumber,
  float: ({ bits }) => ({
    print: (value) => (bits === 32 ? floatText : numberText)(Number(value)),
    read: (reader) => (bits === 32 ? Math.fround(reader.number()) : reader.number()),
  }),
  boolean: () => ({
    print: String,
    read: (reader) => reader.keyword(['true', 'false']) === 'true',
  }),
  literal: (node, read) => {
    const words = node.values.filter(isWord);
    const areDistinct =
      new Set(words.map((word) => word.toLowerCase())).size === node.values.length;
    const isPlain =
      areDistinct &&
      (!node.others || unwrapped(node.others).kind === 'number') &&
      words.every((word) => numberIn(word) === undefined);
    return isPlain ? ofWords(words, node.others && read(node.others)) : asJson(node);
  },
  text: () => ({ print: (value) => stringText(String(value)), read: (reader) => reader.string() }),
  bytes: () => ({
    print: (value) => bytesText(isBytes(value) ? value : new Uint8Array()),
    read: (reader) => reader.bytes(),
  }),
  target: () => ({
    print: String,
    read: (reader) =>
      /^[-+\d]/.test(reader.peekWord()) ? reader.integer(-(2 ** 31)) : reader.word('a label'),
  }),
  list: ({ item }, read) => listOf(read(item)),
  struct: ofRecord,
});
