import type { Codec } from '../model/codec.js';
import { summarize } from '../model/errors.js';
import { ANY_BITS } from '../model/extent.js';
import type { Leaf } from '../model/leaf.js';
import { define } from '../runtime/define.js';

/** The escape hatch. The laws are its author's to keep, and `checkLaws` tests them. */
export const leaf = <A>(readings: Leaf<A>): Codec<A> =>
  define({
    description: { kind: 'leaf', leaf: readings },
    extent: () => ANY_BITS,
    reader: () => (reader) => {
      const result = readings.read((width) => reader.bits(width));
      if (result._tag === 'Left') throw reader.fail('invalid', result.left, 'other bits');
      return result.right;
    },
    writer: () => (writer, value) => {
      if (value === undefined) throw writer.refuse('a value', value);
      const result = readings.write(value as A, (width, bits) => writer.bits(width, bits));
      if (result._tag === 'Left') throw writer.fail('invalid', result.left, summarize(value));
    },
  });
