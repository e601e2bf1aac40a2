import { compileFunction } from 'node:vm';
import { left, right } from 'fp-ts/lib/Either.js';
import { tableSource } from '../../../scripts/specialize/index.js';
import * as combinators from '../../../src/combinators/index.js';
import { isPlain, recordsWith, under } from '../../../src/combinators/internal.js';

const { context, leaf, runningWidth } = combinators;

const isSmall = (value) => Number.isInteger(value) && value >= 0 && value < 128;

const held = context('closure.held', () => combinators.u8);

const helpers = {
  bits: runningWidth('closure.bits', 15),
  wide: runningWidth('closure.wide', 1),
  switched: context('closure.switched', false),
  sumOf: (bytes) => [...bytes].reduce((sum, byte) => sum + byte, 0) % 3,
  grayCode: leaf({
    read: (bits) => right([1, 2, 4].reduce((value, shift) => value ^ (value >> shift), bits(7))),
    write: (value, bits) =>
      isSmall(value) ? right(bits(7, value ^ (value >> 1))) : left('an integer in 0..127'),
    toJson: (value) => value,
    fromJson: (json) => (isSmall(json) ? right(json) : left('an integer in 0..127')),
    generate: (pick) => pick(0, 127),
  }),
  supplying: (c, codec) => c.provide(held, () => codec, c.supplied(held, codec)),
  recursive: (c, describe) => {
    const codec = describe(c.lazy(() => codec));
    return codec;
  },
};

/** The combinators that the helpers use, which therefore appear wherever their helper does. */
export const USED_BY_HELPERS = {
  'h.bits': ['runningWidth'],
  'h.switched': ['context'],
  'h.grayCode': ['leaf'],
  'h.supplying': ['supplied'],
};

/** The codec that some source describes. */
export const build = (source, c = combinators) =>
  compileFunction(`return ${source};`, ['c', 'h'])(c, helpers);

/** The same codec with straight-line code for every record, as the build generates for common ones. */
export const buildSpecialized = (source, general) => {
  const table = compileFunction(`${tableSource([general])} return SPECIALIZED;`, [
    'under',
    'isPlain',
  ])(under, isPlain);
  return build(source, { ...combinators, ...recordsWith(table) });
};
