import * as c from 'swf-codec/combinators';
import { between, last, straddling } from './support.js';

const { struct, variant, ubN, u8, u16, bit } = c;

const mode = c.context('test.mode', 0);
const isWide = c.computed('wide', [mode], (value) => value > 0);
const byMode = between(c.ifElse(isWide, c.encodedU32, u8));
const tree = c.union(u8, {
  0: variant('Pair', { first: c.lazy(() => tree), second: c.lazy(() => tree) }),
  1: variant('Leaf', { value: c.encodedU32 }),
  2: variant('Many', {
    trees: c.countPrefixed(
      u8,
      c.lazy(() => tree),
    ),
  }),
});
const member = c.context('test.member', () => struct({}));
const box = struct({ id: u8, members: c.countPrefixed(u8, c.supplied(member)) });
const indexBits = c.runningWidth('test.indexBits', 7);
const step = c.union(ubN(1), {
  0: variant('Use', { index: ubN(indexBits) }),
  1: variant('Reset', { bits: c.storeWidth(indexBits, ubN(3)) }),
});
const steps = (usual) =>
  c.widthScope(
    [indexBits],
    struct({
      bits: c.storeWidth(indexBits, ubN(3), usual),
      steps: c.countPrefixed(ubN(4), step),
      padding: c.pad,
    }),
  );
const codeWidth = c.runningWidth('test.codeWidth', 2);
const codes = c.repeated(c.byWidth(codeWidth, [u8, u16, c.u32]));

export const contexts = {
  context: { 'its fallback': byMode },
  provide: { 'two values': struct({ a: c.provide(mode, 1, byMode), b: byMode }) },
  computed: {
    'of three fields': struct({
      a: bit,
      b: bit,
      c: ubN(6),
      d: c.when(
        c.computed('odd', ['a', 'b', 'c'], (a, b, n) => a !== b && n % 2 === 1),
        u8,
      ),
    }),
  },
  is: {
    'a name': struct({
      kind: c.enumeration(u8, ['a', 'b']),
      extra: c.when(c.is('kind', 'b'), u16),
    }),
  },
  not: { 'a flag': struct({ plain: c.bool8, extra: c.when(c.not('plain'), u16) }) },
  all: {
    'a flag and a value': struct({
      on: c.bool8,
      kind: c.enumeration(u8, ['a', 'b']),
      extra: c.when(c.all('on', c.is('kind', 'b')), u16),
    }),
  },
  any: {
    'three flags': struct({
      a: c.bool8,
      b: c.bool8,
      c: c.bool8,
      extra: c.when(c.any('a', 'b', c.not('c')), u16),
    }),
  },
  ifElse: {
    'by a field': struct({ wide: c.bool8, value: c.ifElse('wide', c.escaped(u8, u16), u8) }),
  },
  lazy: { 'a tree': tree },
  supplied: { 'a box of boxes': c.provide(member, () => box, box) },
  runningWidth: { fixed: c.provide(indexBits, 3, straddling(ubN(indexBits))) },
  storeWidth: { 'with a usual width': steps(4) },
  widthScope: { 'stored again midway': steps(0) },
  byWidth: {
    stored: c.widthScope(
      [codeWidth],
      struct({ width: c.storeWidth(codeWidth, c.lookup(u8, [0, 1, 2])), codes }),
    ),
    fixed: c.provide(codeWidth, 1, last(codes)),
  },
};
