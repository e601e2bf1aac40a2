import { context } from '../context/context.js';
import type { Codec } from '../model/codec.js';
import type { Context } from '../model/dependency.js';
import { integers } from '../model/description.js';
import { counted, quote, summarize } from '../model/errors.js';
import { inBytes, THE_REST } from '../model/extent.js';
import { Cursor } from '../runtime/cursor.js';
import { define, faulty } from '../runtime/define.js';
import { Reader } from '../runtime/reader.js';
import { Writer } from '../runtime/writer.js';
import type { TextCoder } from './charset/coder.js';
import { textCoder, type Charset, type CodePage } from './charset/index.js';

/** The charset of every string inside a `provide`; UTF-8 elsewhere. */
export const charset: Context<Charset> = context<Charset>('charset', 'utf-8');

/** The same context as `charset`, in a type that also has the code pages. */
export const textEncoding: Context<Charset | CodePage> = charset;

const coderOf = (cursor: Cursor): TextCoder => {
  const name = charset.get(cursor.scope);
  const coder = textCoder(name);
  if (!coder)
    throw cursor.fail(
      'description',
      "a charset that this platform's TextDecoder has",
      summarize(name),
    );
  return coder;
};

const checked = (writer: Writer, value: unknown): string => {
  if (typeof value !== 'string') throw writer.refuse('a string', value);
  return value;
};

/** ASCII is itself in every charset, and nearly all text is ASCII. */
const writeAscii = (writer: Writer, value: string): boolean => {
  const start = writer.take(value.length);
  const { bytes } = writer;
  for (let index = 0; index < value.length; index++) {
    const unit = value.charCodeAt(index);
    if (unit >= 0x80) {
      writer.pos = start;
      return false;
    }
    bytes[start + index] = unit;
  }
  return true;
};

const writeText = (writer: Writer, value: string): void => {
  if (writeAscii(writer, value)) return;
  const encoded = coderOf(writer).encode(value);
  if (!('unencodable' in encoded)) return writer.append(encoded);
  const [name, found] = [charset.get(writer.scope), quote(encoded.unencodable)];
  throw writer.fail('range', `text in ${name}`, found, `${name} has no character ${found}`);
};

/**
 * A string ended by a NUL, which it therefore cannot hold. A byte that is invalid in the charset
 * becomes the lone surrogate U+DC00 plus that byte, and is written back as it was.
 */
export const string: Codec<string> = define({
  description: { kind: 'text', nul: 'never' },
  extent: () => inBytes(1, Infinity),
  reader: () => (reader) => {
    const { bytes, end } = reader;
    const start = reader.take(0);
    let stop = start;
    while (stop < end && bytes[stop] !== 0) stop++;
    if (stop === end) throw reader.fail('truncated', 'a NUL to end the string', 'the end');
    reader.pos = stop + 1;
    return stop === start ? '' : coderOf(reader).decode(bytes, start, stop);
  },
  writer: () => (writer, value) => {
    const content = checked(writer, value);
    if (content.includes('\0')) throw writer.refuse('a string without NUL', content);
    writeText(writer, content);
    const pos = writer.take(1);
    writer.bytes[pos] = 0;
  },
});

/** A string that takes all that is left of its region: `lengthPrefixed(u8, text)`. */
export const text: Codec<string> = define({
  description: { kind: 'text', nul: 'allowed' },
  extent: () => THE_REST,
  reader: () => (reader) => {
    const start = reader.take(0);
    reader.pos = reader.end;
    return coderOf(reader).decode(reader.bytes, start, reader.end);
  },
  writer: () => (writer, value) => {
    writeText(writer, checked(writer, value));
    writer.markEnd();
  },
});

/** Reads text up to the NULs that pad some bytes. */
const readPadded = (reader: Reader, length: number): readonly [text: string, padding: number] => {
  const start = reader.take(length);
  let stop = reader.pos;
  while (stop > start && reader.bytes[stop - 1] === 0) stop--;
  return [coderOf(reader).decode(reader.bytes, start, stop), reader.pos - stop];
};

const writeUnpadded = (writer: Writer, value: unknown): void => {
  const content = checked(writer, value);
  if (content.endsWith('\0')) throw writer.refuse('a string that does not end in NUL', content);
  writeText(writer, content);
};

/** As `text`, but NULs at the end are padding: their number is kept in `wire`. */
export const paddedText: Codec<string> = define({
  description: { kind: 'text', nul: 'notLast' },
  choice: integers(1, 0xffff),
  extent: () => THE_REST,
  reader: () => (reader) => {
    reader.align();
    const [content, padding] = readPadded(reader, reader.end - reader.pos);
    if (padding > 0) reader.choice = padding;
    return content;
  },
  writer: () => (writer, value, choice) => {
    writeUnpadded(writer, value);
    if (typeof choice === 'number' && choice > 0) writer.append(new Uint8Array(choice));
    writer.markEnd();
  },
});

/** A string in a fixed number of bytes, which NULs fill up. One that needs more is an error. */
export const fixedText = (length: number): Codec<string> => {
  if (!Number.isInteger(length) || length < 0) return faulty('a length', summarize(length));
  return define({
    description: { kind: 'text', nul: 'notLast', maxBytes: length },
    extent: () => inBytes(length),
    reader: () => (reader) => readPadded(reader, length)[0],
    writer: () => (writer, value) => {
      const start = writer.take(0);
      writeUnpadded(writer, value);
      const size = writer.pos - start;
      if (size > length)
        throw writer.fail('range', `text of at most ${counted(length, 'byte')}`, String(size));
      const padding = writer.take(length - size);
      writer.bytes.fill(0, padding, writer.pos);
    },
  });
};
