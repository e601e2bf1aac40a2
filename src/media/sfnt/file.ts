import { concatenate, fieldsOf } from '../../movie/envelope/bytes.js';
import { long, searchHints, tagWords, words } from './numbers.js';

/** The tables of one TrueType or OpenType font, by name. */
export type Tables = ReadonlyMap<string, Uint8Array>;

const HEADER_SIZE = 12;
const ENTRY_SIZE = 16;
/** The `head` table has a number here that brings the sum of the whole file to `FILE_SUM`. */
const ADJUSTMENT_AT = 8;
const FILE_SUM = 0xb1b0afba;

const sumOf = (bytes: Uint8Array): number => {
  const view = fieldsOf(bytes);
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
};

/** A TrueType or OpenType file of some tables. */
export const sfntFile = (tables: Tables): Uint8Array<ArrayBuffer> => {
  let end = HEADER_SIZE + tables.size * ENTRY_SIZE;
  const entries = [...tables.keys()].sort().map((name) => {
    const { length } = tables.get(name)!;
    const data = concatenate([tables.get(name)!, new Uint8Array(-length & 3)]);
    const isAdjusted = name === 'head' && length >= ADJUSTMENT_AT + 4;
    if (isAdjusted) fieldsOf(data).setUint32(ADJUSTMENT_AT, 0);
    return { name, length, data, isAdjusted, start: (end += data.length) - data.length };
  });
  const directory = words([
    ...(tables.has('CFF ') || tables.has('CFF2') ? tagWords('OTTO') : long(0x10000)),
    ...[tables.size, ...searchHints(tables.size, ENTRY_SIZE)],
    ...entries.flatMap(({ name, data, start, length }) => [
      ...tagWords(name),
      ...[sumOf(data), start, length].flatMap(long),
    ]),
  ]);
  const file = concatenate([directory, ...entries.map(({ data }) => data)]);
  const head = entries.find(({ isAdjusted }) => isAdjusted);
  if (head) fieldsOf(file).setUint32(head.start + ADJUSTMENT_AT, FILE_SUM - sumOf(file));
  return file;
};
