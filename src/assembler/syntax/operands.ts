// The fields of an instruction, after its mnemonic: first those that it always has, in order; then
// `flag` for each boolean that is set, and `key=value` for each optional field that is there.
import { property, type Description, type FieldDescription } from '../../combinators/internal.js';
import { failAt } from './errors.js';
import type { Reader } from './reader.js';
import { itemsOf, syntaxOf, unwrapped, type Syntax } from './values.js';

/** How the fields of one kind of instruction are written and read. */
export interface Operands<Writing, Reading> {
  print(record: unknown, writing: Writing): string[];
  /** A flag that is not named is absent from the result. */
  read(reader: Reader, reading: Reading): Record<string, unknown>;
  /** Every flag, as false. */
  readonly unsetFlags: Readonly<Record<string, false>>;
}

/** The fields that the values of an instruction have, but for `type`. */
export const fieldsOf = (description: Description): readonly FieldDescription[] => {
  const record = unwrapped(
    description.kind === 'mapped' ? (description.shown ?? description.inner) : description,
  );
  if (record.kind !== 'struct') return [];
  return record.fields.filter(({ key, presence }) => presence !== 'hidden' && key !== 'type');
};

const isFlag = ({ presence, description }: FieldDescription): boolean =>
  presence === 'required' && description.kind === 'boolean';

/** A brace opens a block, unless a JSON object's first key follows it. */
const OPENING_BRACE = /\{(?![ \t]*")/y;

/** A list that is an instruction's only field needs no brackets. */
const spreading = <Writing, Reading>(
  key: string,
  item: Syntax<Writing, Reading>,
): Operands<Writing, Reading> => ({
  print: (record, writing) =>
    itemsOf(property(record, key)).map((value) => item.print(value, writing)),
  read: (reader, reading) => {
    const items: unknown[] = [];
    if (reader.atLineEnd() || reader.match(OPENING_BRACE)) return { [key]: items };
    do items.push(item.read(reader, reading));
    while (reader.eat(','));
    return { [key]: items };
  },
  unsetFlags: {},
});

/**
 * Derives how an instruction's fields are printed and parsed. `special` overrides that by field
 * name; if the only field is a list, it applies to the items.
 */
export const operandsOf = <Writing, Reading>(
  fields: readonly FieldDescription[],
  special: Readonly<Partial<Record<string, Syntax<Writing, Reading>>>> = {},
): Operands<Writing, Reading> => {
  const lone =
    fields.length === 1 && fields[0]!.presence === 'required'
      ? unwrapped(fields[0]!.description)
      : undefined;
  if (lone?.kind === 'list')
    return spreading(fields[0]!.key, special[fields[0]!.key] ?? syntaxOf(lone.item));

  const parts = fields.map((field) => ({
    key: field.key,
    syntax:
      (Object.hasOwn(special, field.key) && special[field.key]) || syntaxOf(field.description),
    isFlag: isFlag(field),
    isNamed: isFlag(field) || field.presence === 'optional',
  }));
  const [inOrder, named] = [
    parts.filter((part) => !part.isNamed),
    parts.filter((part) => part.isNamed),
  ];
  const keys = named.map(({ key }) => key);
  return {
    print: (record, writing) => {
      const texts = inOrder.map(({ key, syntax }) => syntax.print(property(record, key), writing));
      for (const { key, syntax, isFlag } of named) {
        const value = property(record, key);
        if (isFlag ? value : value !== undefined)
          texts.push(isFlag ? key : `${key}=${syntax.print(value, writing)}`);
      }
      return texts;
    },
    read: (reader, reading) => {
      const record: Record<string, unknown> = {};
      inOrder.forEach(({ key, syntax }, index) => {
        if (index > 0 && !reader.eat(',')) reader.fail(`"," and the ${key}`);
        record[key] = syntax.read(reader, reading);
      });
      let isMore =
        keys.length > 0 && (inOrder.length > 0 ? reader.eat(',') : reader.peekWord() !== '');
      for (; isMore; isMore = reader.eat(',')) {
        const [place, key] = [reader.place, reader.keyword(keys)];
        const { syntax, isFlag } = named[keys.indexOf(key)]!;
        if (Object.hasOwn(record, key)) failAt(place, `${key} once`, 'it twice');
        if (reader.eat('=')) record[key] = syntax.read(reader, reading);
        else record[key] = isFlag || reader.fail('"="');
      }
      return record;
    },
    unsetFlags: Object.fromEntries(
      named.flatMap(({ key, isFlag }) => (isFlag ? [[key, false]] : [])),
    ),
  };
};

/** A mnemonic with its operands. */
export const instructionText = (mnemonic: string, operands: readonly string[]): string =>
  operands.length === 0 ? mnemonic : `${mnemonic} ${operands.join(', ')}`;

/** Mnemonics match whatever their case and their underscores. */
export const mnemonicKey = (word: string): string => word.toLowerCase().replaceAll('_', '');
