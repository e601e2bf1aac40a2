import { describe, expect, it } from 'vitest';
import * as c from 'swf-codec/combinators';
import { jsonTypeOf } from 'swf-codec/json';
import { readError, writeError } from '../tags/support.js';

const { struct, u8 } = c;

/** The message of a fault, which must be the same in both directions and on every use. */
const faultOf = (codec) => {
  const error = readError(codec, '00');
  expect(error.kind).toBe('description');
  expect(writeError(codec, {})).toEqual(error);
  expect(readError(codec, '')).toEqual(error);
  return error.message;
};

describe('a field that is not a codec', () => {
  it.each([
    [undefined, 'found nothing; check the import, or use `lazy` for a codec defined later'],
    [c.ubN, 'found a function; call the combinator with its arguments'],
    [c.array(2, c.pad), 'found an object; it can only be a field of a `struct`'],
  ])('is named, at any depth', (size, advice) => {
    const codec = struct({ box: struct({ size }) });
    expect(faultOf(codec)).toBe(`box.size: expected a codec, ${advice}`);
    expect(jsonTypeOf(codec).decode({}).left[0].message).toContain(advice);
  });

  const running = c.runningWidth('faults.width', 4);
  const takers = {
    array: (x) => c.array(1, x),
    bigEndian: c.bigEndian,
    branch: (x) => c.labelled(c.branch(x)),
    byWidth: (x) => c.byWidth(running, [x]),
    byteLength: c.byteLength,
    checksummed: (x) => c.checksummed(u8, x, () => 0),
    chunk: (x) => c.chunks([c.chunk(1, 'A', { x })]),
    chunkList: c.chunkList,
    chunks: (x) => c.chunks([x]),
    constant: (x) => c.constant(x, 0),
    count: c.count,
    countPrefixed: (x) => c.countPrefixed(x, u8),
    declared: (x) => c.declared(x, () => 0),
    defaultAtEnd: (x) => c.defaultAtEnd(x, 0),
    derived: (x) => c.derived(x, Number, Boolean),
    enumeration: (x) => c.enumeration(x, ['a']),
    escaped: (x) => c.escaped(x, u8),
    fixed: (x) => c.fixed(x, 1),
    flagOf: c.flagOf,
    flagSet: (x) => c.flagSet(x, ['a']),
    ifElse: (x) => c.ifElse(c.strict, u8, x),
    imap: (x) => c.imap(x, Number, Number),
    instructions: (x) => c.labelled(c.instructions(x)),
    lazy: (x) => c.lazy(() => x),
    lengthPrefixed: (x) => c.lengthPrefixed(x, u8),
    lowBitFirst: c.lowBitFirst,
    marked: (x) => c.marked('mark', x),
    offset: c.offset,
    offsetTable: c.offsetTable,
    optional: c.optional,
    orBytes: c.orBytes,
    orElse: (x) => c.orElse(u8, x),
    provide: (x) => c.provide(c.strict, true, x),
    refine: (x) => c.refine(x, Boolean, 'true'),
    repeated: c.repeated,
    reserved: c.reserved,
    storeWidth: (x) => c.storeWidth(running, x),
    terminated: (x) => c.terminated(8, x),
    union: (x) => c.union(u8, { 0: x }),
    when: (x) => c.when(c.strict, x),
    width: c.width,
    widthScope: (x) => c.widthScope([running], x),
    within: (x) => struct(c.within(x, {})),
  };

  it.each(Object.entries(takers))('is a fault, not an exception, inside %s', (_, take) => {
    expect(faultOf(struct({ size: take(undefined) }))).toMatch(
      /^size.*expected a codec, found nothing/,
    );
  });
});

describe('a description that cannot work', () => {
  const endless = struct({ next: c.lazy(() => endless) });
  const bits = c.runningWidth('faults.bits', 4);

  it.each([
    [struct({ a: c.rest, b: u8 }), /^b: .*put that field last/],
    [c.repeated(c.implied(1)), /use `countPrefixed` or `array`/],
    [c.lengthPrefixed(c.ubN(1), c.u32), /a length that can be 4.*use a wider number/],
    [struct({ n: c.byteLength(u8), x: c.bytes('n') }), /`sized` can refer to it/],
    [struct({ n: u8, x: c.sized('n', c.rest) }), /n to be a byteLength/],
    [struct({ n: c.string, x: c.bytes('n') }), /n to be a number/],
    [struct({ k: c.constant(u8, 256) }), /^k: .*that its codec can store, found 256/],
    [c.bigEndian(struct({ a: c.u16 })), /apply it to each number/],
    [c.labelled(c.branch(c.encodedU32)), /use a number such as `s16`/],
    [c.array(0, c.instructions(u8)), /a `labelled` around/],
    [struct({ w: c.storeWidth(bits, u8) }), /a widthScope around faults.bits/],
    [c.union(c.ubN(1), { 2: c.variant('A', {}) }), /use a wider code/],
    [c.union(u8, { 0: c.variant('A', {}), 1: c.variant('B', { x: c.ubN(33) }) }), /^B.x: /],
    [struct({ n: u8, x: c.lazy(() => c.bytes('n')) }), /no field outside itself/],
    [endless, /a recursion that can end/],
  ])('says why, whatever the bytes and the value: %#', (codec, message) => {
    expect(faultOf(codec)).toMatch(message);
  });

  it('is not mistaken for a recursion that builds itself anew at each level', () => {
    const tree = () =>
      struct({ a: c.countPrefixed(u8, c.lazy(tree)), b: c.countPrefixed(u8, c.lazy(tree)) });
    expect(c.decode(tree())(Uint8Array.of(0, 1, 0, 0)).right).toEqual({
      a: [],
      b: [{ a: [], b: [] }],
    });
  });
});
