import { dependency } from '../context/conditions.js';
import type { Dependency } from '../context/context.js';
import { define, type Codec } from '../model/codec.js';
import { BYTES, type Length } from '../model/description.js';
import { counted, summarize } from '../model/errors.js';
import { isBytes, type Bytes } from '../model/payload.js';
import { Cursor } from '../runtime/cursor.js';
import { Writer } from '../runtime/writer.js';

/** @internal A length, whichever way it was given, checked to be one. */
export const lengthFrom = (
  length: Length,
): { readonly uses: readonly string[]; of(cursor: Cursor): number } => {
  const source = typeof length === 'number' ? undefined : dependency<number>(length);
  return {
    uses: source?.uses ?? [],
    of: (cursor) => {
      const found = source ? source.get(cursor.scope) : (length as number);
      if (Number.isInteger(found) && found >= 0) return found;
      throw cursor.fail(source ? 'invalid' : 'description', 'a length', summarize(found));
    },
  };
};

const payload = (writer: Writer, value: unknown): Bytes => {
  if (!isBytes(value)) throw writer.refuse('a Uint8Array', value);
  return value;
};

/** A payload of a fixed length, or of the length that an earlier field holds. */
export const bytes = (length: number | string | Dependency<number>): Codec<Bytes> => {
  const size = lengthFrom(length);
  return define<Bytes>({
    description: { kind: 'bytes', length },
    uses: size.uses,
    reader: () => (reader) => reader.copy(size.of(reader)),
    writer: () => (writer, value) => {
      const data = payload(writer, value);
      if (data.length !== size.of(writer))
        throw writer.refuse(counted(size.of(writer), 'byte'), data);
      writer.append(data);
    },
  });
};

/** A payload that takes all that is left of its region. */
export const rest: Codec<Bytes> = define<Bytes>({
  description: BYTES,
  reader: () => (reader) => reader.copyRest(),
  writer: () => (writer, value) => {
    writer.append(payload(writer, value));
    writer.markEnd();
  },
});
