import * as c from 'swf-codec/combinators';
import { between, last, straddling } from './support.js';

const { struct, ubN, sbN, u8, u16, string } = c;

const entry = struct({ id: u8, name: string });
const surplusEntry = struct({ id: u8, surplus: c.surplus });
const wideOffsets = c.runningWidth('test.wideOffsets', 1);

export const lists = {
  array: {
    fixed: between(c.array(3, c.encodedU32)),
    computed: struct({
      w: u8,
      h: u8,
      cells: c.array(
        c.computed('w × h', ['w', 'h'], (w, h) => w * h),
        u8,
      ),
    }),
  },
  count: {
    shared: struct({
      n: c.count(c.escaped(u8, u16)),
      a: c.array('n', u8),
      b: c.array('n', string),
      c: c.bytes('n'),
    }),
  },
  countPrefixed: {
    'of varints': between(c.countPrefixed(c.encodedU32, c.encodedU32)),
    'of bits': straddling(c.countPrefixed(ubN(2), sbN(3))),
    'ending early': last(c.countPrefixed(u8, entry, { mayEndEarly: true })),
  },
  repeated: {
    plain: last(c.repeated(entry)),
    'with a remainder': last(c.repeated(u16, { keepRemainder: true })),
  },
  terminated: {
    'by a byte': between(c.terminated(8, entry)),
    'by bits': straddling(c.terminated(3, sbN(5))),
    tolerant: last(c.terminated(16, c.u32, { mayEndEarly: true, keepRemainder: true })),
  },
  offsetTable: {
    'without a count': last(c.offsetTable(surplusEntry)),
    'with a count': struct({
      n: c.count(u8),
      items: c.offsetTable(surplusEntry, { count: 'n' }),
      after: c.rest,
    }),
    tolerant: struct({
      n: c.count(u8),
      items: c.offsetTable(surplusEntry, { count: 'n', mayShare: true, measure: u8 }),
      after: c.rest,
    }),
    'of either width': c.widthScope(
      [wideOffsets],
      struct({
        wide: c.storeWidth(wideOffsets, c.lookup(u8, [0, 1])),
        n: c.count(u8),
        items: c.offsetTable(string, { count: 'n', wide: wideOffsets }),
      }),
    ),
  },
};
