import { detached, inside, pick } from './choices.js';

// Each of these holds 0, 1 and 2, so that it can serve in any role.

const BYTES = ['u8', 'u16', 's8', 's16', 'u24', 's24', 'u32', 's32'];
const OTHERS = ['fixed8', 'ufixed8', 'fixed16', 'f32', 'f64', 'f64Swapped'];

const plainBytes = (draws) => `c.${draws.oneOf(draws.at('?').chance(0.15) ? OTHERS : BYTES)}`;

const BITS = [
  'ubN(8)',
  'ubN(16)',
  'ubN(5)',
  'ubN(7)',
  'ubN(12)',
  'sbN(9)',
  'fbN(14, 2)',
  'ubN(32)',
];

/** Pairs of functions from numbers to numbers: one to one, lossy, and reversing. */
const MAPPINGS = [
  '(n) => n - 1, (n) => n + 1',
  '(n) => Math.floor(n / 2), (n) => n * 2',
  '(n) => [2, 1, 0][n] ?? n, (n) => [2, 1, 0][n] ?? n',
  '(n) => Math.max(n - 1, 0), (n) => (n === 0 ? 0 : n + 1)',
];

const COMPOSED = [
  'c.imap(c.array(2, c.u8), ([a, b]) => a * 256 + b, (n) => [n >> 8, n & 255])',
  'c.imap(c.struct({ a: c.u8, b: c.u8 }), ({ a, b }) => a * 256 + b, (n) => ({ a: n >> 8, b: n & 255 }), { json: c.u16 })',
  'c.imap(c.struct({ n: c.count(c.ubN(1)), a: c.ubN(7), b: c.array("n", c.u8) }), ({ a }) => a, (a) => ({ a, b: [] }))',
  'c.imap(c.u64, Number, BigInt)',
  'c.imap(c.fixedText(2), (text) => parseInt(text, 16) || 0, (n) => n.toString(16))',
  'h.grayCode',
];

/** A number of a fixed count of bytes. */
export const fixedNumber = (draws, place) => {
  const inner = () => fixedNumber(draws.at('inner'), inside(place));
  const deeper = place.depth > 0;
  return pick(draws, [
    [6, () => plainBytes(draws)],
    [deeper, () => `c.bigEndian(${inner()})`],
    [deeper, () => `c.refine(${inner()}, (n) => n !== 77, 'not 77')`],
    [deeper, () => `c.lazy(() => ${inner()})`],
    [deeper, () => `c.imap(${plainBytes(draws)}, ${draws.oneOf(MAPPINGS)})`],
  ]);
};

/** Any codec of numbers. */
export const number = (draws, place) => {
  const inner = (key = 'inner', at = inside(place)) => number(draws.at(key), at);
  const deeper = Number(place.depth > 0);
  return pick(draws, [
    [14, () => plainBytes(draws)],
    [6, () => `c.${draws.oneOf(BITS)}`],
    [5, () => 'c.encodedU32'],
    [3, () => draws.oneOf(COMPOSED)],
    [2, () => `c.escaped(c.${draws.oneOf(['u8', 'ubN(2)', 's8'])}, ${inner()})`],
    [2 * deeper, () => `c.bigEndian(${fixedNumber(draws.at('inner'), inside(place))})`],
    [3 * deeper, () => `c.imap(${inner()}, ${draws.oneOf(MAPPINGS)})`],
    [3 * deeper, () => `c.refine(${inner()}, (n) => n !== 77 && n < 3000, 'small, not 77')`],
    [3 * deeper, () => `c.lazy(() => ${inner('inner', detached(place))})`],
    [deeper, () => `c.marked('mark', ${inner()})`],
    [deeper, () => `c.fixed(${plainBytes(draws)}, 1)`],
    [deeper, () => `c.lowBitFirst(${inner()})`],
    [deeper, () => `c.orElse(c.refine(c.u8, (n) => n < 100, 'small'), c.bigEndian(c.u16))`],
    [deeper, () => `c.lengthPrefixed(c.u8, ${inner()})`],
    [
      2 * deeper * Number(place.conditions.length > 0),
      () => `c.ifElse(${condition(draws.at('if'), place)}, ${inner()}, ${inner('other')})`,
    ],
    [4 * Number(place.running), () => `c.byWidth(h.wide, [c.u8, ${inner()}])`],
  ]);
};

/** A codec of numbers that may hold few, and so serves only as a value. */
export const numberValue = (draws, place) => {
  const any = () => number(draws.at('inner'), inside(place));
  const signed = () => draws.oneOf(['ubN', 'sbN', 'fbN']);
  return pick(draws, [
    [6, () => number(draws, place)],
    [1, () => `c.fixed(${draws.oneOf(['c.u8', 'c.u16', 'c.ubN(3)'])}, 2, { eitherSign: true })`],
    [1, () => `c.fixed(${any()}, ${draws.oneOf([8, 0, -2])})`],
    [1, () => `c.lookup(${any()}, [10, 20, 10])`],
    [1, () => `c.${signed()}(${draws.uniform(0, 32)})`],
    [6 * Number(place.widths.length > 0), () => `c.${signed()}('${draws.oneOf(place.widths)}')`],
    [6 * Number(place.running), () => `c.${signed()}(h.bits)`],
  ]);
};

/** A codec of booleans. */
export const boolean = (draws, place) =>
  pick(draws, [
    [3, () => 'c.bit'],
    [2, () => 'c.bool8'],
    [1, () => 'c.invertedBit'],
    [1, () => `c.lookup(${number(draws.at('inner'), inside(place))}, [false, true])`],
    [1, () => `c.imap(${number(draws.at('inner'), inside(place))}, (n) => n > 0, Number)`],
  ]);

/** A condition on earlier fields, or on a context if there are none. */
export const condition = (draws, place) => {
  const flag = (key) => `'${draws.at(key).oneOf(place.conditions)}'`;
  const field = () => `'${draws.oneOf(place.numbers)}'`;
  const [flags, numbers] = [place.conditions, place.numbers].map(({ length }) =>
    Number(length > 0),
  );
  return pick(draws, [
    [6 * flags, () => flag('a')],
    [flags, () => `c.not(${flag('a')})`],
    [3 * flags, () => `c.all(${flag('a')}, ${flag('b')})`],
    [3 * flags, () => `c.any(${flag('a')}, c.not(${flag('b')}))`],
    [2 * numbers, () => `c.is(${field()}, 1)`],
    [2 * numbers, () => `c.computed('small', [${field()}], (n) => n < 3)`],
    [1, () => 'h.switched'],
  ]);
};

/** A codec of anything that has no codecs of values inside. */
export const scalar = (draws, place) => {
  const any = () => number(draws.at('inner'), inside(place));
  const last = Number(place.last);
  return pick(draws, [
    [30, () => numberValue(draws, place)],
    [6, () => boolean(draws, place)],
    [4, () => 'c.string'],
    [3, () => `c.fixedText(${draws.uniform(0, 5)})`],
    [3, () => `c.bytes(${draws.uniform(0, 3)})`],
    [2, () => `c.bits(${draws.uniform(0, 11)})`],
    [2, () => draws.oneOf(['c.u64', 'c.s64', 'c.bigEndian(c.s64)'])],
    [1, () => `c.implied(${draws.oneOf(["'x'", '7', 'null'])})`],
    [3, () => `c.enumeration(${any()}, ${draws.oneOf(["['a', 'b']", "{ 0: 'a', 2: 'a' }"])})`],
    [3, () => `c.flagSet(${any()}, ['a', 'b'])`],
    [12 * last, () => draws.oneOf(['c.rest', 'c.text', 'c.paddedText'])],
    [6 * Number(place.counts.length > 0), () => `c.bytes('${draws.oneOf(place.counts)}')`],
  ]);
};
