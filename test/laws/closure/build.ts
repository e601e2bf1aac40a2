import { compileFunction } from 'node:vm';
import { left, right } from 'fp-ts/lib/Either.js';
import { tableSource } from '../../../scripts/specialize/index.js';
import { READER_HELPERS } from '../../../scripts/specialize/reader.js';
import { sparesSource } from '../../../scripts/specialize/spares.js';
import * as combinators from '../../../src/combinators/index.js';
import { isPlain, recordsWith, under } from '../../../src/combinators/internal.js';
import { notStored } from '../../../src/combinators/records/struct-loops.js';
import { movesOf, settleMoves } from '../../../src/combinators/records/struct-moves.js';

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

const CORE = { under, isPlain, notStored, movesOf, settleMoves };
const generated = (code) => compileFunction(code, Object.keys(CORE))(...Object.values(CORE));

const SPARE = generated(
  `${READER_HELPERS} ${sparesSource({ 28: 1 })} return { reader: spareReader, writer: spareWriter };`,
);

/** The same codec as a build may run it: with code generated for every record, and with spare copies. */
export const buildFaster = (source, general) => {
  const own = generated(`${tableSource([general])} return SPECIALIZED;`);
  const spare = Object.fromEntries(Object.keys(own).map((key) => [key, SPARE]));
  const using = (table) => build(source, { ...combinators, ...recordsWith(table) });
  return { 'generated code': using(own), 'a spare copy': using(spare) };
};
