import { integers } from '../../model/description.js';
import { counted } from '../../model/errors.js';
import { inBytes } from '../../model/extent.js';
import { remember } from '../../model/values.js';
import { Reader } from '../../runtime/reader.js';
import { Writer } from '../../runtime/writer.js';
import { framingOf, type ChunksOptions, type Framing } from './framing.js';

/** The low six bits of a header's first word, all set: a 32-bit length follows. */
export const LONG = 0x3f;

/** The greatest code that fits the other ten bits. */
export const MAX_CODE = 0x3ff;

/** The size of the short form. */
export const SHORT_SIZE = 2;
/** The size of the long form. */
export const LONG_SIZE = 6;

const hasHeader = ({ pos, end, bytes }: Reader): boolean =>
  pos + SHORT_SIZE <= end && ((bytes[pos]! & LONG) !== LONG || pos + LONG_SIZE <= end);

const readWord = (reader: Reader): number => reader.view.getUint16(reader.take(2), true);

const readLongLength = (reader: Reader): number => reader.view.getUint32(reader.take(4), true);

const leave = (writer: Writer, long: boolean): number => {
  const room = long ? LONG_SIZE : SHORT_SIZE;
  writer.take(room);
  return room;
};

const fill: Framing['fill'] = (writer, room, body, code, length) => {
  if (length > 0xffffffff)
    throw writer.fail('range', 'a body under 4 GiB', counted(length, 'byte'));
  const start = body - (room as number);
  const long = room === LONG_SIZE || length >= LONG;
  if (long && room !== LONG_SIZE) writer.move(body, LONG_SIZE - SHORT_SIZE);
  writer.view.setUint16(start, (code << 6) | (long ? LONG : length), true);
  if (long) writer.view.setUint32(start + 2, length, true);
};

/** The header that `chunks` has unless it is given another. It is written by hand, for speed. */
export const DEFAULT_FRAMING: Framing = {
  codes: integers(1, MAX_CODE),
  choices: [],
  extent: () => inBytes(SHORT_SIZE, LONG_SIZE),
  reader: (compiler) => {
    const word = compiler.part(readWord, 'code');
    const longLength = compiler.part(readLongLength, 'length');
    return (reader, head) => {
      const header = word(reader);
      const long = (header & LONG) === LONG;
      head.code = header >> 6;
      head.length = long ? longLength(reader) : header & LONG;
      head.form = long;
      if (head.code === 0) throw reader.refuse(`a code in 1..${MAX_CODE}`, 0);
    };
  },
  keep: (record, length, long, usual) => {
    if (length >= LONG || long === usual) return;
    // Many tags have nothing else to remember, and a literal takes less room than a grown object.
    if (record.wire === undefined) record.wire = { longHeader: long };
    else remember(record, 'longHeader', long);
  },
  leave: (writer, wire, long) => leave(writer, (wire?.longHeader ?? long) === true),
  fill,
  startsChunk: (reader) => hasHeader(reader) && reader.view.getUint16(reader.pos, true) > LONG,
  readEnd: (reader) => {
    if (!hasHeader(reader)) return undefined;
    const word = readWord(reader);
    const length = word === LONG ? readLongLength(reader) : word;
    return word === LONG && length < LONG ? { length, longEnd: true } : { length };
  },
  writeEnd: (writer, length, longEnd) => {
    const room = leave(writer, longEnd || length >= LONG);
    fill(writer, room, writer.pos, 0, length);
  },
};

/** The framing that some options ask for. */
export const framingIn = ({ header }: ChunksOptions): Framing =>
  header === undefined ? DEFAULT_FRAMING : framingOf(header);
