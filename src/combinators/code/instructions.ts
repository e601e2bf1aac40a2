import type { Typed } from '../alternatives/union.js';
import { itemReader, Items, itemWriter, listIn } from '../lists/items.js';
import type { Codec } from '../model/codec.js';
import { BYTES, CHOSEN, parts, type Description } from '../model/description.js';
import { quote, summarize } from '../model/errors.js';
import { needing, repeats } from '../model/extent.js';
import { asFailure, badDescription, under } from '../model/failure.js';
import { isBytes } from '../model/payload.js';
import { typesOf } from '../model/readings/cases.js';
import { property, type Plain } from '../model/values.js';
import { variant } from '../records/struct.js';
import { withoutChoice } from '../runtime/choices.js';
import { asCodec, define, extentOf, type Read } from '../runtime/define.js';
import { Reader } from '../runtime/reader.js';
import { Writer } from '../runtime/writer.js';
import { text } from '../text/text.js';
import { codeOf, LABELLED } from './labelled.js';
import { Target, type Listing, type ReadCode } from './reading.js';
import type { WrittenCode } from './writing.js';

/** A place in a list of instructions that jumps refer to by name. It takes no bytes. */
export interface Label {
  readonly type: 'Label';
  /** What jumps call it. No two labels of one script may have the same. */
  readonly name: string;
}

const LABEL: Description = variant('Label', { name: text }).description;

/** How much had been read before the latest terminator, to go back to if no code follows it. */
interface Cut {
  readonly index: number;
  readonly noted: number;
  readonly targets: number;
}

/** Bytes that a jump lands in are code, even after a terminator. */
const landsAfter = (targets: readonly Target[], terminatorPos: number, end: number): boolean =>
  targets.some(({ pos }) => pos > terminatorPos && pos < end);

const readListing = (reader: Reader, read: Read, terminator: number | undefined): unknown[] => {
  const code = codeOf<ReadCode>(reader);
  const { listings, targets, holders, current: parent } = code;
  const { end, bound, depth, bytes } = reader;
  const starts: number[] = [];
  const listing: Listing = { items: [], starts, parent, labels: undefined, labelCount: 0 };
  const items = new Items(reader);
  let cut: Cut | undefined;
  listings.push(listing);
  code.current = listing;
  // A fallback inside the same scope must find no trace of this list.
  reader.undoing.push(() => (listings.pop(), (code.current = parent)));
  reader.align();
  try {
    while (reader.pos < end) {
      const before = targets.length;
      const start = (code.instruction = reader.pos);
      starts.push(start);
      if (bytes[start] === terminator) {
        cut = { index: items.length, noted: reader.undoing.length, targets: before };
        if (start + 1 === end) break;
      }
      const item = items.add(read);
      reader.align();
      if (reader.pos === start) throw reader.fail('invalid', 'an instruction', 'one of no bytes');
      if (targets.length !== before) holders.push(item);
    }
  } catch (thrown) {
    if (!cut || landsAfter(targets.slice(0, cut.targets), starts[cut.index]!, end)) {
      // The instruction around this list is not at fault, and must not be kept raw for it.
      throw Object.assign(asFailure(thrown, reader.pos), { settled: true });
    }
    reader.recover(thrown, starts[cut.index]! * 8, end, bound, depth, cut.noted);
    starts.length = cut.index + 1;
  }
  code.current = parent;
  if (reader.pos === end) starts.push(end);
  listing.items = items.finish();
  if (items.length >= starts.length) listing.items.length = starts.length - 1;
  return listing.items;
};

const placeLabel = (
  writer: Writer,
  { labels, anchors, dropAnchor }: WrittenCode,
  { name }: Plain,
): void => {
  if (typeof name !== 'string') throw under('name', writer.refuse('a string', name), writer.pos);
  if (labels.has(name)) {
    const cause = `there is already a label ${quote(name)}`;
    throw under('name', writer.fail('invalid', 'a new name', quote(name), cause), writer.pos);
  }
  const anchor = { pos: writer.pos, name };
  labels.set(name, anchor);
  anchors.push(anchor);
  writer.undoing.push(dropAnchor);
};

const placeOrigin = (writer: Writer, code: WrittenCode): void => {
  code.anchors.push((code.origin = { pos: writer.pos, name: undefined }));
  writer.undoing.push(code.dropAnchor);
};

/**
 * A list of instructions that fills its region, with a `Label` wherever a `branch` lands. It must be
 * inside a `labelled`. `terminator` is the byte of a one-byte instruction that normally closes the
 * list and is then left out of it; `wire` keeps its absence, and bytes after it that are not code.
 */
export const instructions = <A extends Typed>(
  item: Codec<A>,
  {
    terminator,
  }: {
    /** The byte that closes the list, and is left out of it. */
    readonly terminator?: number;
  } = {},
): Codec<readonly (A | Label)[]> => {
  item = asCodec(item);
  return define({
    description: {
      kind: 'list',
      item: { kind: 'union', cases: [LABEL, item.description] },
      instructions: true,
    },
    choice: terminator === undefined ? undefined : parts({ unterminated: CHOSEN, trailing: BYTES }),
    uses: item.uses,
    extent: () => {
      const { most } = extentOf(item);
      if (most === 0) throw badDescription('instructions of whole bytes', 'an empty one');
      if (typesOf(item.description).includes('Label'))
        throw badDescription('instructions of other types than Label', 'one of that type');
      if (terminator !== undefined && (terminator & 0xff) !== terminator)
        throw badDescription('a byte as the terminator', summarize(terminator));
      const list = { ...repeats(extentOf(item)), greedy: true };
      return needing(list, { scope: LABELLED, by: 'instructions' });
    },
    reader: (compiler) => {
      const read = itemReader(compiler, withoutChoice(item));
      const readTerminator = compiler.part((reader) => reader.bytes[reader.take(1)], 'terminator');
      const readTrailing = compiler.part((reader) => reader.copyRest(), 'surplus');
      return (reader) => {
        const items = readListing(reader, read, terminator) as A[];
        if (terminator === undefined) return items;
        if (reader.pos === reader.end) reader.choice = { unterminated: true };
        else readTerminator(reader);
        if (reader.pos < reader.end) reader.choice = { trailing: readTrailing(reader) };
        return items;
      };
    },
    writer: () => {
      const write = itemWriter(item);
      return (writer, value, choice) => {
        const items = listIn(writer, value);
        const code = codeOf<WrittenCode>(writer);
        writer.align();
        if (!code.origin) placeOrigin(writer, code);
        let lastStart = -1;
        for (let index = 0; index < items.length; index++) {
          const instruction = items[index] as Plain | null | undefined;
          if (instruction?.type === 'Label') {
            try {
              placeLabel(writer, code, instruction);
            } catch (thrown) {
              throw under(index, thrown, writer.pos);
            }
          } else {
            code.instruction = instruction;
            code.instructionPos = lastStart = writer.pos;
            write(writer, items, index, undefined);
            writer.align();
            if (writer.pos === lastStart && !writer.isDraft)
              throw under(
                index,
                writer.refuse('an instruction that takes up bytes', instruction),
                lastStart,
              );
          }
        }
        const omitted =
          property(choice, 'unterminated') === true && writer.bytes[lastStart] !== terminator;
        if (terminator !== undefined && !omitted) {
          const pos = writer.take(1);
          writer.bytes[pos] = terminator;
          const trailing = property(choice, 'trailing');
          if (isBytes(trailing)) {
            writer.append(trailing);
            writer.mayBeMisread();
          }
        }
        writer.markEnd();
      };
    },
  });
};
