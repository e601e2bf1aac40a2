import type { Codec } from '../model/codec.js';
import type { Dependency } from '../model/dependency.js';
import { BYTES } from '../model/description.js';
import { counted } from '../model/errors.js';
import { ANY_BITS, inBytes, THE_REST } from '../model/extent.js';
import { isBytes, type Bytes } from '../model/payload.js';
import { define } from '../runtime/define.js';
import { sizeFrom } from '../runtime/tally.js';
import { Writer } from '../runtime/writer.js';

const payload = (writer: Writer, value: unknown): Bytes => {
  if (!isBytes(value)) throw writer.refuse('a Uint8Array', value);
  return value;
};

/** A payload of a fixed length, or of the length that an earlier field holds. */
export const bytes = (length: number | string | Dependency<number>): Codec<Bytes> => {
  const size = sizeFrom(length);
  return define<Bytes>({
    description: { kind: 'bytes', length },
    uses: size.uses,
    extent: () => {
      const fixed = size.fixed();
      return fixed === undefined ? ANY_BITS : inBytes(fixed);
    },
    reader: () => (reader) => reader.copy(size.of(reader)),
    writer: () => (writer, value) => {
      const data = payload(writer, value);
      const expected = size.expected(writer, data.length);
      if (data.length !== expected) throw writer.refuse(counted(expected, 'byte'), data);
      writer.append(data);
    },
  });
};

/** A payload that takes all that is left of its region. */
export const rest: Codec<Bytes> = define<Bytes>({
  description: BYTES,
  extent: () => THE_REST,
  reader: () => (reader) => reader.copyRest(),
  writer: () => (writer, value) => {
    writer.append(payload(writer, value));
    writer.markEnd();
  },
});
