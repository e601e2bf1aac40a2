import type { Codec } from '../../model/codec.js';
import {
  integers,
  parts,
  type Description,
  type FieldDescription,
} from '../../model/description.js';
import type { Extent } from '../../model/extent.js';
import { badDescription, Failure } from '../../model/failure.js';
import { once } from '../../model/memoize.js';
import { remember, type Plain } from '../../model/values.js';
import { blanksOf, type Blank } from '../../runtime/blanks.js';
import { standalone, withoutChoice } from '../../runtime/choices.js';
import {
  asCodec,
  extentOf,
  PLAIN,
  writerOf,
  type Compiler,
  type Read,
} from '../../runtime/define.js';
import { natural } from '../../runtime/numbers.js';
import { Reader } from '../../runtime/reader.js';
import { Writer } from '../../runtime/writer.js';

/** What stands in front of a chunk's body. */
export interface ChunkHeader {
  /** The number that says which kind of chunk it is. */
  readonly code: number;
  /** The size of the body, in bytes. */
  readonly length: number;
}

/** How the chunks of a set are framed. */
export interface ChunksOptions {
  /** The header in front of each body. By default it is that of an SWF tag; see `chunks`. */
  readonly header?: Codec<ChunkHeader>;
}

/** @internal A header as it was read. One object serves for every chunk. */
export interface Head {
  code: number;
  length: number;
  /** Whatever the framing needs to write it the same way. */
  form: unknown;
}

/** @internal What `chunks` and `chunkList` need to know of a header. */
export interface Framing {
  /** The codes that a chunk may have. */
  readonly codes: Description;
  /** The choices that it keeps in a chunk's `wire`, beside those that every chunk has. */
  readonly choices: readonly FieldDescription[];
  extent(): Extent;
  /** Reads a header, and moves to the byte at which its body starts. */
  reader(compiler: Compiler): (reader: Reader, head: Head) => void;
  /** Keeps the form of a header in its record. `long` is the usual form for that kind of chunk. */
  keep(record: Plain, length: number, form: unknown, long: boolean): void;
  /** Leaves whole bytes for a header, and gives what `fill` needs. */
  leave(writer: Writer, wire: Plain | undefined, long: boolean): unknown;
  /** Writes the header of a body that starts at `body`, which may then move. */
  fill(writer: Writer, room: unknown, body: number, code: number, length: number): void;
  /** Whether a whole header with a code other than 0 is next. */
  startsChunk(reader: Reader): boolean;
  /** Reads the header of a list's closing chunk if a whole one is next. */
  readEnd(reader: Reader): { readonly length: number; readonly longEnd?: true } | undefined;
  writeEnd(writer: Writer, length: number, longEnd: boolean): void;
}

/** @internal The framing that a codec of headers describes. */
export const framingOf = (given: Codec<ChunkHeader>): Framing => {
  const header = withoutChoice(asCodec(given));
  const { description } = header;
  const fields = description.kind === 'struct' ? description.fields : [];
  const choices = fields.flatMap(({ key, choice }) => (choice ? [[key, choice] as const] : []));
  const choice = parts(Object.fromEntries(choices));
  const blanks = once(() => blanksOf(header, 'header', true));
  const checkedReader = (compiler: Compiler): Read<ChunkHeader & Plain> => {
    const read = compiler.read(header);
    return (reader) => {
      const value = read(reader) as ChunkHeader & Plain;
      const { wire, ...meaning } = value;
      natural(reader, value.code, 'code');
      if (natural(reader, value.length, 'length') > 0xffffffff)
        throw reader.refuse('a body under 4 GiB', value.length);
      if (Object.keys(meaning).length === 2 && (!wire || choices.length > 0)) return value;
      throw reader.fail('invalid', 'a header of only a code and a length', 'more');
    };
  };
  const readPlainly = once(() => checkedReader(PLAIN));
  const peek = (reader: Reader): (ChunkHeader & Plain) | undefined => {
    const value = reader.attempt(readPlainly());
    return value instanceof Failure ? undefined : value;
  };
  return {
    codes: fields.find(({ key }) => key === 'code')?.description ?? integers(0, 0xffffffff),
    choices:
      choices.length > 0
        ? [{ key: 'header', presence: 'hidden', role: 'length', description: choice, choice }]
        : [],
    extent: () => {
      const extent = extentOf(standalone(header));
      const other = fields.find(
        ({ key, presence }) => presence !== 'hidden' && key !== 'code' && key !== 'length',
      );
      if (other)
        throw badDescription(
          'a header of only a code and a length',
          other.key,
          'hide it with `reserved`',
        );
      if (!extent.greedy) return extent;
      throw badDescription('a header that leaves room for a body', 'one that takes the rest');
    },
    reader: (compiler) => {
      const read = checkedReader({
        ...compiler,
        read: (codec) => compiler.part(compiler.read(codec), 'code'),
      });
      return (reader, head) => {
        reader.align();
        ({ code: head.code, length: head.length, wire: head.form } = read(reader));
        reader.align();
      };
    },
    keep: (record, _, form) => form !== undefined && remember(record, 'header', form),
    leave: (writer, wire) => {
      writer.align();
      const blank = blanks().leave(writer);
      writer.align();
      return [blank, wire?.header];
    },
    fill: (writer, room, _, code, length) => {
      const [blank, wire] = room as readonly [Blank, unknown];
      blanks().fill(writer, blank, { code, length, wire });
    },
    startsChunk: (reader) => {
      const { pos, bit } = reader;
      const code = peek(reader)?.code ?? 0;
      Object.assign(reader, { pos, bit });
      return code !== 0;
    },
    readEnd: (reader) => {
      const found = peek(reader);
      const isPadded = reader.bit === 0 || reader.peek(8 - reader.bit) === 0;
      return found?.code === 0 && !found.wire && isPadded ? { length: found.length } : undefined;
    },
    writeEnd: (writer, length) => writerOf(header)(writer, { code: 0, length }, undefined),
  };
};
