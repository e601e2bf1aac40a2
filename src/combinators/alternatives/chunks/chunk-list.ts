import { Items, itemReader, itemWriter, listIn } from '../../lists/items.js';
import { define, type Codec } from '../../model/codec.js';
import { BYTES, CHOSEN, parts } from '../../model/description.js';
import { isBytes, viewOf, type Bytes } from '../../model/payload.js';
import { isPlain, type Plain } from '../../model/values.js';
import { Reader } from '../../runtime/reader.js';
import type { Writer } from '../../runtime/writer.js';
import { LONG, hasHeader, readLongLength, readWord } from './header.js';

const NO_BYTES = new Uint8Array(0);

const atChunk = (reader: Reader): boolean =>
  hasHeader(reader) && reader.view.getUint16(reader.pos, true) > LONG;

/** Reads the closing chunk if a whole one is next, and gives how it departs from two zero bytes. */
const readEnd = (reader: Reader): Plain => {
  const { pos } = reader;
  if (!hasHeader(reader)) return { unterminated: true };
  const word = readWord(reader);
  const length = word === LONG ? readLongLength(reader) : word;
  if (length > reader.end - reader.pos) {
    reader.pos = pos;
    return { unterminated: true };
  }
  return {
    ...(word === LONG && length < LONG && { longEnd: true }),
    ...(length > 0 && { endBody: reader.copy(length) }),
  };
};

const writeEnd = (writer: Writer, { longEnd, endBody }: Plain): void => {
  const body = isBytes(endBody) ? endBody : NO_BYTES;
  const long = longEnd === true || body.length >= LONG;
  const pos = writer.take(long ? 6 : 2);
  writer.view.setUint16(pos, long ? LONG : body.length, true);
  if (long) writer.view.setUint32(pos + 2, body.length, true);
  writer.append(body);
};

/** Whether a reader would make nothing of these bytes, coming straight after the last chunk. */
const isDebris = (bytes: Bytes): boolean => {
  const reader = new Reader(viewOf(bytes));
  return !atChunk(reader) && readEnd(reader).unterminated === true;
};

/**
 * A list of `chunks`, closed by one with code 0 that is not in the list. It takes the rest of its
 * region: `wire` keeps an end that is missing or unusual, and the bytes after it.
 */
export const chunkList = <A>(item: Codec<A>): Codec<readonly A[]> =>
  define({
    description: { kind: 'list', item: item.description },
    choice: parts({ unterminated: CHOSEN, longEnd: CHOSEN, endBody: BYTES, trailing: BYTES }),
    reader: (compiler) => {
      const read = itemReader(compiler, item);
      const end = compiler.part((reader) => (reader.choice = readEnd(reader)) && 0, 'terminator');
      const trailing = compiler.part((reader) => reader.copyRest(), 'surplus');
      return (reader) => {
        reader.align();
        const items = new Items<A>(reader);
        while (atChunk(reader)) items.add(read);
        end(reader);
        const choice = reader.takeChoice() as Plain;
        if (reader.pos < reader.end) choice.trailing = trailing(reader);
        if (Object.keys(choice).length > 0) reader.choice = choice;
        return items.finish();
      };
    },
    writer: () => {
      const write = itemWriter(item);
      return (writer, value, choice) => {
        const items = listIn(writer, value);
        const chosen = isPlain(choice) ? choice : {};
        const trailing = isBytes(chosen.trailing) ? chosen.trailing : NO_BYTES;
        const open = chosen.unterminated === true && isDebris(trailing);
        for (let index = 0; index < items.length; index++) {
          writer.last = open && trailing.length === 0 && index === items.length - 1;
          write(writer, items, index, undefined);
        }
        if (!open) writeEnd(writer, chosen);
        writer.append(trailing);
        writer.markEnd();
      };
    },
  });
