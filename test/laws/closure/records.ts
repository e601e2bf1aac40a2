import { inside, pick, someOptions } from './choices.js';
import { boolean, condition, number } from './scalars.js';

const adding = (place, key, name) => ({ ...place, [key]: [...place[key], name] });

/** Buries a codec that refers to a hidden field, so that the record cannot see it directly. */
const buried = (draws, place, codec) => {
  const length = () => number(draws.at('length'), inside(place));
  const next = (outer) => buried(draws.at('more'), inside(place), outer);
  const deeper = Number(place.depth > 0);
  return pick(draws, [
    [10, () => codec],
    [deeper, () => next(`c.array(${draws.uniform(1, 2)}, ${codec})`)],
    [deeper, () => next(`c.countPrefixed(${length()}, ${codec})`)],
    [deeper, () => next(`c.lengthPrefixed(${length()}, ${codec})`)],
    [deeper, () => next(`c.imap(${codec}, (x) => [x], ([x]) => x)`)],
    [deeper, () => next(`c.struct({ x: ${codec} })`)],
    [deeper, () => next(`c.struct({ has: c.flag, x: c.when('has', ${codec}) })`)],
    [
      deeper,
      () => next(`c.union(c.u8, { 0: c.variant('A', {}), 1: c.variant('B', { x: ${codec} }) })`),
    ],
  ]);
};

/** One to three fields that belong together, and the place after them. */
const group = (draws, place, name, value) => {
  const at = inside(place, { last: false });
  const own = (key = 'value', where = at) => value(draws.at(key), where);
  const final = (where = place) => value(draws.at('final'), inside(where));
  const stored = () => number(draws.at('number'), at);
  const user = (codec) => {
    const field = buried(draws.at('bury'), at, codec);
    return draws.at('if').chance(0.15)
      ? `c.when(${condition(draws.at('when'), place)}, ${field})`
      : field;
  };
  const between = () => (draws.at('gap').chance(0.4) ? `${name}Gap: ${own('between')}, ` : '');
  const fields = (source, after = place) => ({ source, after });
  const last = Number(place.last);
  const small = () => `c.${draws.oneOf(['ubN(4)', 'ubN(5)', 'u8', 'encodedU32'])}`;

  return pick(draws, [
    [24, () => fields(`${name}: ${final()}`)],
    [4, () => fields(`${name}: ${stored()}`, adding(place, 'numbers', name))],
    [
      6,
      () => {
        const after = adding(place, 'conditions', name);
        const field = `c.when(${condition(draws.at('if'), after)}, ${final(after)})`;
        return fields(`${name}: ${boolean(draws.at('flag'), at)}, ${name}X: ${field}`, after);
      },
    ],
    [4, () => fields(`${name}: c.when(${condition(draws.at('if'), place)}, ${final()})`)],
    [
      2,
      () =>
        fields(
          `${name}: c.when(${condition(draws.at('if'), place)}, ${stored()}, ${draws.oneOf([0, 2, -1])})`,
        ),
    ],
    [
      5,
      () => {
        const flag = draws.chance(0.4) ? `c.flagOf(${boolean(draws.at('flag'), at)})` : 'c.flag';
        const field = draws.at('default').chance(0.3) ? `${stored()}, 1` : final();
        return fields(`${name}: ${flag}, ${between()}${name}X: c.when('${name}', ${field})`);
      },
    ],
    [
      1,
      () =>
        fields(
          `${name}: c.flagOf(c.lookahead((ahead) => ahead[0] === 200)), ${name}X: c.when('${name}', c.struct({ k: c.constant(c.u8, 200) }))`,
        ),
    ],
    [
      5,
      () => {
        const list = draws.chance(0.25)
          ? draws.oneOf([
              `c.bytes('${name}')`,
              `c.offsetTable(${own('item', { ...at, last: true })}, { count: '${name}' })`,
              `c.offsetTable(${own('item', { ...at, last: true })}, { count: '${name}', mayShare: true, measure: ${draws.oneOf(['c.u8', 'c.string'])} })`,
            ])
          : `c.array('${name}', ${own('item', inside(at))})`;
        return fields(
          `${name}: c.count(${stored()}), ${between()}${name}X: ${user(list)}`,
          adding(place, 'counts', name),
        );
      },
    ],
    [
      2,
      () =>
        fields(
          `${name}: ${stored()}, ${name}X: ${user(draws.oneOf([`c.bytes('${name}')`, `c.sbN('${name}')`, `c.array(c.computed('few', ['${name}'], (n) => n & 3), c.u8)`]))}`,
        ),
    ],
    [
      5,
      () => {
        const codec = draws.chance(0.5) ? stored() : small();
        const field = user(`c.${draws.oneOf(['ubN', 'sbN', 'fbN'])}('${name}')`);
        return fields(
          `${name}: c.width(${codec}${someOptions(draws, 'plus: 2')}), ${between()}${name}X: ${field}`,
          adding(place, 'widths', name),
        );
      },
    ],
    [
      5,
      () =>
        fields(
          `${name}: c.byteLength(${stored()}), ${between()}${name}X: ${user(`c.sized('${name}', ${own('value', { ...inside(at), last: true })})`)}`,
        ),
    ],
    [
      4,
      () => {
        const options = someOptions(draws, 'zeroIfEmpty: true');
        const codec = draws.chance(0.25) ? `c.u16, { from: 'start' }` : stored() + options;
        return fields(
          `${name}: c.offset(${codec}), ${between()}${name}X: ${user(`c.located('${name}', ${own('value', inside(at))})`)}`,
        );
      },
    ],
    [
      2,
      () =>
        fields(
          `${name}: c.origin, ${name}X: ${user(`c.indexed('${name}', c.struct({ k: c.u8, x: ${own('value', inside(at))} }))`)}, ${name}Y: c.countPrefixed(c.u8, c.offsetOf('${name}', ${stored()}))`,
        ),
    ],
    [2, () => fields(`${name}: c.constant(${stored()}, 2)`)],
    [2, () => fields(`${name}: c.reserved(${stored()}${draws.oneOf(['', ', 1'])})`)],
    [1, () => fields(`${name}: c.reserved(c.string, 'x')`)],
    [
      2,
      () =>
        fields(
          `${name}: c.derived(${stored()}, (r) => r.${name}X & 1, (n, r) => n ${draws.oneOf(['>=', '==='])} (r.${name}X & 1)), ${name}X: c.u8`,
        ),
    ],
    [2, () => fields(`${name}: c.declared(${stored()}, (r) => r.${name}X & 1), ${name}X: c.u8`)],
    [3, () => fields(`${name}: c.pad`)],
    [3 * last, () => fields(`${name}: c.surplus`)],
    [1 + 5 * last, () => fields(`${name}: c.optional(${final()})`)],
    [
      1 + 2 * last,
      () =>
        fields(
          `${name}: c.defaultAtEnd(${draws.chance(0.3) ? "c.string, 'x'" : `${stored()}, 1`})`,
        ),
    ],
    [
      6 * Number(place.running),
      () =>
        fields(
          `${name}: c.storeWidth(${draws.oneOf([`h.bits, ${small()}`, 'h.bits, c.ubN(4), 3', 'h.wide, c.ubN(1)', `h.wide, ${stored()}`])})`,
        ),
    ],
  ]);
};

const groups = (draws, place, prefix, value) => {
  const items = draws.items(1, 3);
  let here = place;
  const sources = items.map((own, index) => {
    const last = place.last && index === items.length - 1;
    const { source, after } = group(own, { ...here, last }, `${prefix}${index}`, value);
    here = after;
    return source;
  });
  return sources.join(', ');
};

/** The fields of a record, as the source of an object. Names repeat at each depth, so some shadow others. */
export const fieldsOf = (draws, place, value) => {
  const prefix = 'abcde'[place.depth] ?? 'z';
  if (!draws.at('within').chance(0.12)) return `{ ${groups(draws, place, prefix, value)} }`;
  const covered = groups(draws, { ...place, last: true }, prefix, value);
  const options =
    draws.at('zero').chance(0.25) && place.last
      ? 'c.u16, FIELDS, { zeroIfLast: true' + draws.oneOf([' }', ', includesItself: true }'])
      : `${number(draws.at('length'), inside(place))}, FIELDS${someOptions(draws, 'includesItself: true')}`;
  const after = draws.at('after').chance(0.4)
    ? `, after: ${value(draws.at('after'), inside(place))}`
    : '';
  return `{ ...c.within(${options.replace('FIELDS', () => `{ ${covered} }`)})${after} }`;
};
