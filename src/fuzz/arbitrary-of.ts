import type { Arbitrary } from 'fast-check';
import { decode, encode, withoutWire, type Codec } from '../combinators/index.js';
import { flatMap, guarded, sameMeaning, standalone } from '../combinators/internal.js';
import { DeadEnd, drawn } from './draws/arbitrary.js';
import { encodeOrTrim, settled } from './values/encodable.js';
import { generate } from './values/generate.js';
import { Setting, type Policy } from './values/setting.js';

/** Options for `arbitraryOf`. */
export interface ArbitraryOptions {
  /** Whether values carry `wire` choices, odd and wrong ones included. True by default. */
  readonly wire?: boolean;
  /** The usual limit on a list's length; 5 by default. Rarely, a list goes up to 256 items. */
  readonly maxItems?: number;
  /** How deep recursive records nest before their lists stay empty; 3 by default. */
  readonly maxDepth?: number;
}

/**
 * A shrinking generator of the values that a codec can encode, biased to zero, empty, the ends of
 * each range and the changes of bit width. If the codec takes none of 1,000 tries in a row, the
 * test that uses the generator fails with the encoder's last error.
 */
export const arbitraryOf = <A>(
  codec: Codec<A>,
  { wire = true, maxItems = 5, maxDepth = 3 }: ArbitraryOptions = {},
): Arbitrary<A> => {
  const policy: Policy = { wire: wire ? 'any' : 'none', conventional: false, maxItems, maxDepth };
  const readsAsAnother = (value: A): boolean => {
    const read = flatMap(encode(codec)(value), decode(codec));
    return read._tag === 'Right' && !sameMeaning(read.right, value);
  };
  return drawn((draws) => {
    const sound = guarded(() => standalone(codec));
    if (sound._tag === 'Left') throw new Error(`The codec cannot work: ${sound.left.message}`);
    const setting = new Setting(policy);
    const value = generate(codec.description, draws, setting) as A;
    const bytes = encodeOrTrim(codec, value, setting.loose);
    if (setting.hasRawParts && [value, withoutWire(value)].some(readsAsAnother))
      throw new DeadEnd('raw bytes or offsets read back as the values that they stand for');
    return wire ? settled(value, decode(codec)(bytes)) : value;
  });
};
