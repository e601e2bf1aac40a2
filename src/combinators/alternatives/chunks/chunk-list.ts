import { itemReader, Items, itemWriter, listIn, openExtent } from '../../lists/items.js';
import type { Codec } from '../../model/codec.js';
import { BYTES, CHOSEN, parts } from '../../model/description.js';
import { badDescription } from '../../model/failure.js';
import { isBytes, viewOf, type Bytes } from '../../model/payload.js';
import { fits } from '../../model/readings/fits.js';
import { isPlain, type Plain } from '../../model/values.js';
import { withoutChoice } from '../../runtime/choices.js';
import { asCodec, define } from '../../runtime/define.js';
import { Reader } from '../../runtime/reader.js';
import { Writer } from '../../runtime/writer.js';
import { DEFAULT_FRAMING, framingIn } from './default-header.js';
import type { ChunksOptions, Framing } from './framing.js';

const NO_BYTES = new Uint8Array(0);

/** Reads the closing chunk if a whole one is next, and gives how it departs from an empty one. */
const readEnd = (framing: Framing, reader: Reader): Plain => {
  const { pos } = reader;
  const end = framing.readEnd(reader);
  if (!end || end.length > reader.bitsLeft / 8) {
    Object.assign(reader, { pos, bit: 0 });
    return { unterminated: true };
  }
  reader.align();
  return {
    ...(end.longEnd && { longEnd: true }),
    ...(end.length > 0 && { endBody: reader.copy(end.length) }),
  };
};

/** Whether a reader would make nothing of these bytes, coming straight after the last chunk. */
const isDebris = (
  framing: Framing,
  bytes: Bytes,
  { limits, scope, lowBitFirst }: Writer,
): boolean => {
  const reader = new Reader(viewOf(bytes), limits, [...scope]);
  reader.fillFrom(lowBitFirst);
  return !framing.startsChunk(reader) && readEnd(framing, reader).unterminated === true;
};

/**
 * A list of `chunks`, closed by one with code 0 that is not in the list. It takes the rest of its
 * region: `wire` keeps an end that is missing or unusual, and the bytes after it. Give it the same
 * `header` as its chunks.
 */
export const chunkList = <A>(item: Codec<A>, options: ChunksOptions = {}): Codec<readonly A[]> => {
  item = asCodec(item);
  const framing = framingIn(options);
  // Only the default header keeps code 0 for the end.
  const isFramed = item.layout?.kind === 'chunks' && framing === DEFAULT_FRAMING;
  return define({
    description: { kind: 'list', item: item.description },
    choice: parts({ unterminated: CHOSEN, longEnd: CHOSEN, endBody: BYTES, trailing: BYTES }),
    uses: item.uses,
    extent: () => {
      framing.extent();
      if (framing === DEFAULT_FRAMING || fits(framing.codes, 0))
        return { ...openExtent(item), greedy: true };
      throw badDescription('a header whose code can be 0', 'another', 'use `repeated`');
    },
    reader: (compiler) => {
      const read = itemReader(compiler, withoutChoice(item));
      const end = compiler.part(
        (reader) => (reader.choice = readEnd(framing, reader)) && 0,
        'terminator',
      );
      const trailing = compiler.part((reader) => reader.copyRest(), 'surplus');
      return (reader) => {
        const items = new Items<A>(reader);
        for (let pos = reader.take(0); framing.startsChunk(reader); pos = reader.pos) {
          items.add(read);
          reader.align();
          if (reader.pos === pos) throw reader.fail('invalid', 'a chunk', 'an item of no bytes');
        }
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
        const open = chosen.unterminated === true && isDebris(framing, trailing, writer);
        for (let index = 0; index < items.length; index++) {
          writer.align();
          writer.region.last = open && trailing.length === 0 && index === items.length - 1;
          write(writer, items, index, undefined);
          if (!isFramed) writer.mayBeMisread(true);
        }
        writer.region.last = undefined;
        if (!open) {
          const body = isBytes(chosen.endBody) ? chosen.endBody : NO_BYTES;
          writer.align();
          framing.writeEnd(writer, body.length, chosen.longEnd === true);
          writer.append(body);
        }
        writer.append(trailing);
        writer.markEnd();
      };
    },
  });
};
