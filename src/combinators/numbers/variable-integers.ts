import type { Codec } from '../model/codec.js';
import { CHOSEN, integers, parts, type Description } from '../model/description.js';
import { followedBy, inBytes } from '../model/extent.js';
import { badDescription } from '../model/failure.js';
import { once } from '../model/memoize.js';
import { fits } from '../model/readings/fits.js';
import { coversAll, rangeOf } from '../model/readings/range.js';
import { property } from '../model/values.js';
import { choiceless } from '../runtime/choices.js';
import { asCodec, define, extentOf, PLAIN, writerOf } from '../runtime/define.js';
import { bitsFor, stored } from '../runtime/numbers.js';

const MAX_U32 = 0xffffffff;
const LONGEST = 5;

// A description of its own, by which generators tell this legal choice from the tolerated ones.
const NEEDLESS_ESCAPE: Description = { ...CHOSEN };

const shortest = (value: number): number => Math.ceil(bitsFor(value, false) / 7) || 1;

/**
 * EncodedU32: one to five bytes of seven bits each, the lowest first. An overlong form, and the four
 * unused bits of a fifth byte, are kept in `wire`.
 */
export const encodedU32: Codec<number> = define({
  description: integers(0, MAX_U32),
  choice: parts({ size: integers(2, LONGEST), unusedBits: integers(1, 15) }),
  extent: () => inBytes(1, LONGEST),
  reader: () => (reader) => {
    let byte = reader.bytes[reader.take(1)]!;
    if (byte < 0x80) return byte;
    let value = byte & 0x7f;
    let size = 1;
    do {
      byte = reader.bytes[reader.take(1)]!;
      value |= (byte & 0x7f) << (7 * size++);
    } while (byte >= 0x80 && size < LONGEST);
    if (size === LONGEST && byte > 0x0f) reader.choice = { size, unusedBits: byte >> 4 };
    else if (byte === 0) reader.choice = { size };
    return value >>> 0;
  },
  writer: () => (writer, value, choice) => {
    const integer = stored(writer, value, 0, MAX_U32);
    const preferred = Math.min(Number(property(choice, 'size')) | 0, LONGEST);
    const size = Math.max(shortest(integer), preferred);
    const pos = writer.take(size);
    for (let index = 0; index < size; index++) {
      writer.bytes[pos + index] =
        ((integer >>> (7 * index)) & 0x7f) | (index < size - 1 ? 0x80 : 0);
    }
    if (size === LONGEST) writer.bytes[pos + 4]! |= Number(property(choice, 'unusedBits')) << 4;
  },
});

/**
 * A `narrow` number whose greatest value is an escape, after which the `wide` number follows:
 * `escaped(u8, u16)`. An escape that was not needed is kept in `wire`.
 */
export const escaped = (narrow: Codec<number>, wide: Codec<number>): Codec<number> => {
  [narrow, wide] = [asCodec(narrow), asCodec(wide)];
  const greatest = once(() => rangeOf(narrow.description)[1]);
  const isShort = (value: unknown): boolean =>
    (value as number) < greatest() && fits(narrow.description, value);
  return define({
    description: coversAll(wide.description, narrow.description)
      ? wide.description
      : { kind: 'oneOf', options: [wide.description, narrow.description] },
    choice: NEEDLESS_ESCAPE,
    uses: [...narrow.uses, ...wide.uses],
    extent: () => {
      const first = extentOf(narrow);
      const both = followedBy(first, extentOf(wide));
      if (fits(narrow.description, greatest())) return { ...both, least: first.least };
      throw badDescription(
        'a narrow number whose greatest value can be stored',
        `one that refuses ${greatest()}`,
        'put the `refine` or `imap` around the `escaped`',
      );
    },
    reader: () => {
      // It is one field in the byte map, whatever its parts.
      const [readNarrow, readWide] = [choiceless(PLAIN, narrow), choiceless(PLAIN, wide)];
      const escape = greatest();
      return (reader) => {
        const first = readNarrow(reader);
        if (first === escape) {
          const value = readWide(reader);
          if (isShort(value)) reader.choice = true;
          return value;
        }
        if (first < escape) return first;
        throw reader.refuse(`a number up to ${escape}`, first);
      };
    },
    writer: () => {
      const [writeNarrow, writeWide] = [writerOf(narrow), writerOf(wide)];
      return (writer, given, choice) => {
        const value = given === 0 && wide.description.kind === 'number' ? 0 : given;
        if (choice !== true && isShort(value)) return writeNarrow(writer, value, undefined);
        writeNarrow(writer, greatest(), undefined);
        writeWide(writer, value, undefined);
      };
    },
  });
};
