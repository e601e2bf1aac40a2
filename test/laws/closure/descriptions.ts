import { drawn } from '../../../src/fuzz/draws/arbitrary.js';
import { START, detached, inside, pick, someOptions } from './choices.js';
import { fieldsOf } from './records.js';
import { condition, fixedNumber, number, scalar } from './scalars.js';

const variant = (draws, place, type) => `c.variant('${type}', ${fieldsOf(draws, place, value)})`;

const union = (draws, place) => {
  const at = inside(place);
  const textual = draws.at('text').chance(0.2);
  const code = textual
    ? draws.oneOf(['c.fixedText(2)', 'c.string'])
    : number(draws.at('code'), { ...at, last: false });
  const keys = textual ? ['ab', "'12'", 'c'] : [0, 1, 2];
  const cases = draws.items(1, 3).map((own, index) => {
    const type = `T${place.depth}${index}`;
    const nested = own.at('nested').chance(0.15);
    const body = variant(own, at, type);
    return `${keys[index]}: ${nested ? `c.union(c.ubN(2), { 1: ${body}, 2: c.variant('${type}b', {}) })` : body}`;
  });
  const options = someOptions(
    draws,
    "otherwise: (code) => c.variant('Other', { code })",
    "unreadable: (code) => c.variant('Unreadable', { code })",
  );
  return `c.union(${code}, { ${cases.join(', ')} }${options})`;
};

const chunks = (draws, place, asList) => {
  const at = detached(place, { last: true, running: false });
  const kinds = draws.items(1, 2).map((own, index) => {
    const options = someOptions(own, 'longHeader: true');
    return `c.chunk(${index + 1}, 'K${index}', ${fieldsOf(own, at, value)}${options})`;
  });
  const [code, length] = ['code', 'length'].map((key) => number(draws.at(key), at));
  const header = draws.at('header').chance(0.5)
    ? `, { header: c.struct({ code: ${code}, length: ${length} }) }`
    : '';
  const one = `c.chunks([${kinds.join(', ')}]${header})`;
  const all = asList ? `c.chunkList(${one}${header})` : one;
  return draws.at('strict').chance(0.2) ? `c.provide(c.strict, true, ${all})` : all;
};

const code = (draws, place) => {
  const at = inside(place, { last: false });
  const offset = draws.at('bits').chance(0.2) ? 'c.sbN(16)' : fixedNumber(draws.at('offset'), at);
  const jump = `c.branch(${offset}${someOptions(draws, "from: 'instruction'")})`;
  const plain = variant(draws.at('plain'), at, 'Plain');
  const item = `c.union(c.u8, { 0: c.variant('End', {}), 1: ${plain}, 2: c.variant('Jump', { to: ${jump} }) })`;
  const list = `c.instructions(${item}${someOptions(draws, 'terminator: 0')})`;
  if (place.last && draws.chance(0.5)) return `c.labelled(${list})`;
  const [length, from] = ['length', 'position'].map((key) => number(draws.at(key), at));
  return `c.labelled(c.struct({ code: c.lengthPrefixed(${length}, ${list}), at: c.position(${from}) }))`;
};

/** Mistakes that the types allow. Most cannot work, and must say so. */
const mistake = (draws, place) =>
  draws.oneOf([
    "c.bytes('absent')",
    "c.instructions(c.variant('A', { x: c.u8 }))",
    'c.branch(c.s16)',
    'c.struct({ a: c.rest, b: c.u8 })',
    'c.repeated(c.implied(1))',
    'c.struct({ w: c.storeWidth(h.bits, c.u8) })',
    "c.struct({ n: c.u8, x: c.sized('n', c.rest) })",
    "c.struct({ n: c.byteLength(c.u8), x: c.bytes('n') })",
    'c.lengthPrefixed(c.ubN(1), c.u32)',
    'c.bigEndian(c.encodedU32)',
    `c.labelled(c.branch(${number(draws.at('offset'), inside(place))}))`,
    value(draws.at('greedy'), { ...inside(place), last: true }),
  ]);

/** Any codec. */
const value = (draws, place) => {
  if (place.depth <= 0) return scalar(draws, place);
  const any = (key = 'inner', at = inside(place)) => value(draws.at(key), at);
  const item = () => any('item', inside(place, { last: false }));
  // Lists without a count need items that take up bits.
  const solid = () =>
    draws.at('bare').chance(0.4) ? item() : `c.struct({ k: c.u8, x: ${item()} })`;
  const content = () => any('inner', inside(place, { last: true }));
  const length = () => number(draws.at('length'), inside(place, { last: false }));
  const last = Number(place.last);
  const fresh = { running: false };
  draws.sort = 'value';

  return pick(draws, [
    [place.depth === START.depth ? 2 : 40, () => scalar(draws, place)],
    [36, () => `c.struct(${fieldsOf(draws, place, value)})`],
    [8, () => union(draws, place)],
    [4, () => `c.array(${draws.uniform(0, 3)}, ${item()})`],
    [6, () => `c.countPrefixed(${length()}, ${item()}${someOptions(draws, 'mayEndEarly: true')})`],
    [6 * last, () => `c.repeated(${solid()}${someOptions(draws, 'keepRemainder: true')})`],
    [
      4,
      () =>
        `c.terminated(${draws.oneOf([8, 3, 16])}, ${solid()}${someOptions(draws, 'keepRemainder: true', 'mayEndEarly: true')})`,
    ],
    [
      2 * last,
      () =>
        `c.offsetTable(${content()}, { ${place.running ? 'wide: h.wide, ' : ''}mayShare: ${draws.at('share').chance(0.5)} })`,
    ],
    [8, () => `c.lengthPrefixed(${length()}, ${content()})`],
    [
      2,
      () =>
        `c.checksummed(${item()}, ${length()}, h.sumOf${someOptions(draws, 'keepWrong: true')})`,
    ],
    [3, () => `c.imap(${any('inner', inside(place, fresh))}, (x) => ({ x }), ({ x }) => x)`],
    [2, () => `c.refine(${any()}, (x) => x !== 77, 'not 77')`],
    [2, () => `c.lazy(() => ${any('inner', detached(place))})`],
    [1, () => `c.marked('mark', ${any()})`],
    [2, () => `c.lowBitFirst(${any()})`],
    [3, () => `c.orElse(${any()}, ${any('other')})`],
    [3 * last, () => `c.orBytes(${any()})`],
    [3, () => `c.ifElse(${condition(draws.at('if'), place)}, ${any()}, ${any('other')})`],
    [1, () => `c.provide(h.switched, true, ${any()})`],
    [1, () => `c.provide(c.charset, 'windows-1252', ${any()})`],
    [1, () => `c.provide(c.textEncoding, 'windows-1251', ${any()})`],
    [1, () => `h.supplying(c, ${any('inner', detached(place, fresh))})`],
    [
      4,
      () =>
        `c.widthScope([h.bits, h.wide], c.struct(${fieldsOf(draws, { ...place, running: true }, value)}))`,
    ],
    [
      2,
      () =>
        `h.recursive(c, (self) => c.struct({ x: ${any('inner', detached(place, { last: false, ...fresh }))}, more: c.countPrefixed(${number(draws.at('length'), detached(place))}, self) }))`,
    ],
    [2, () => chunks(draws, place, false)],
    [2 * last, () => chunks(draws, place, true)],
    [3, () => code(draws, place)],
    [1, () => mistake(draws, place)],
  ]);
};

/** The source of a random, well-typed composition of the combinators, to depth 4. It shrinks. */
export const arbitraryDescription = drawn((draws) => value(draws, START));
