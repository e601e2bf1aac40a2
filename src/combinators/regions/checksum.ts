import type { Codec } from '../model/codec.js';
import { parts } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { followedBy } from '../model/extent.js';
import { badDescription } from '../model/failure.js';
import type { Bytes } from '../model/payload.js';
import { property, sameValue } from '../model/values.js';
import { choicesOf } from '../runtime/choices.js';
import { asCodec, extentOf, wrap, writerOf } from '../runtime/define.js';

/** What to do with a checksum that is wrong. */
export interface ChecksumOptions {
  /** Keep it in `wire`, while the right one stays what it was. By default it is an error. */
  readonly keepWrong?: boolean;
}

/**
 * A value followed by a checksum of its bytes, which `compute` works out and `sum` stores. The value
 * takes whole bytes, and the checksum is not part of it.
 */
export const checksummed = <A, S>(
  codec: Codec<A>,
  sum: Codec<S>,
  compute: (bytes: Bytes) => NoInfer<S>,
  { keepWrong = false }: ChecksumOptions = {},
): Codec<A> => {
  [codec, sum] = [asCodec(codec), asCodec(sum)];
  const choices = choicesOf({
    content: codec.choice,
    form: sum.choice,
    checksum: keepWrong ? parts({ declared: sum.description, actual: sum.description }) : undefined,
  });
  return wrap(codec, {
    choice: choices.description,
    uses: [...codec.uses, ...sum.uses],
    extent: () => {
      const extent = followedBy(extentOf(codec), extentOf(sum));
      if (!extent.needs.some(({ by }) => by === 'branch'))
        return { ...extent, selfContained: false };
      throw badDescription(
        'finished bytes under a checksum',
        'a jump that is filled in later',
        'put the `labelled` inside the `checksummed`',
      );
    },
    reader: (compiler) => {
      const read = compiler.part(compiler.read(codec), 'value');
      const readSum = compiler.part(compiler.read(sum), 'derived');
      return (reader) => {
        const start = reader.take(0);
        const value = read(reader);
        const content = reader.takeChoice();
        const actual = compute(reader.bytes.subarray(start, reader.take(0)));
        const declared = readSum(reader);
        const checksum = sameValue(declared, actual) ? undefined : { declared, actual };
        if (checksum && !keepWrong)
          throw reader.refuse(`the checksum ${summarize(actual)}`, declared);
        reader.choice = choices.join({ content, form: reader.choice, checksum });
        return value;
      };
    },
    writer: () => {
      const [write, writeSum] = [writerOf(codec), writerOf(sum)];
      return (writer, value, choice) => {
        const start = writer.take(0);
        write(writer, value, choices.pick(choice, 'content'));
        const end = writer.take(0);
        const actual = compute(writer.bytes.subarray(start, end));
        const wrong = choices.pick(choice, 'checksum');
        const kept = wrong !== undefined && sameValue(property(wrong, 'actual'), actual);
        writeSum(writer, kept ? property(wrong, 'declared') : actual, choices.pick(choice, 'form'));
      };
    },
  });
};
