import fc from 'fast-check';
import { Curve, DefineFont2, DefineShape3, DoAction, withoutWire } from 'swf-codec';
import * as c from 'swf-codec/combinators';
import { arbitraryOf } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import { right } from '../support/index.js';
import { ofType, recordsIn, smallest } from './support.js';

const { struct, u8, u16 } = c;
const sample = (codec, count, options) => fc.sample(arbitraryOf(codec, options), count);

describe('the values', () => {
  it('favour zero, the ends of a range and the changes of bit width', () => {
    const numbers = sample(c.sbN(17), 4000);
    for (const number of [0, -1, 65535, -65536, 127, 128, -128, -129, 32767, 32768]) {
      expect(numbers).toContain(number);
    }
    expect(numbers.some((number) => Object.is(number, -0))).toBe(false);
  });

  it('include empty lists, and lists on both sides of an escape', () => {
    const codec = struct({ items: c.countPrefixed(c.escaped(u8, u16), u8) });
    const lengths = sample(codec, 5000).map(({ items }) => items.length);
    for (const length of [0, 1, 254, 255, 256]) expect(lengths).toContain(length);
  });

  it('include the floats that are easy to lose', () => {
    const floats = sample(struct({ value: c.f64 }), 500).map(({ value }) => value);
    for (const float of [NaN, -0, Infinity]) expect(floats).toContainEqual(float);
  });

  it('meet a condition that one number in 65,536 meets', () => {
    const codec = struct({ kind: u16, extra: c.when(c.is('kind', 0xcafe), u8) });
    expect(sample(codec, 50).some((value) => 'extra' in value)).toBe(true);
  });

  it('keep a length small when it is a field of its own', () => {
    const values = sample(struct({ size: c.u32, data: c.bytes('size') }), 100);
    expect(values.some(({ size }) => size > 0)).toBe(true);
    for (const { size, data } of values) expect(data).toHaveLength(size);
  });

  it('are plain objects', () => {
    for (const record of recordsIn(sample(DefineShape3, 50))) {
      expect(Object.getPrototypeOf(record)).toBe(Object.prototype);
    }
  });

  it('are the same for one seed', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => sample(DoAction, { seed, numRuns: 20 }));
    expect(first).toEqual(again);
    expect(first).not.toEqual(other);
  });

  it('have wire choices unless told not to', () => {
    const wired = sample(DefineShape3, 50);
    expect(wired).not.toEqual(withoutWire(wired));
    const plain = sample(DefineShape3, 50, { wire: false });
    expect(plain).toStrictEqual(withoutWire(plain));
  });

  it('hold jumps to labels, stray jumps and unreadable scripts', () => {
    const tags = sample(DoAction, 1000);
    const targets = ofType(tags, 'Jump', 'If').map(({ target }) => typeof target);
    expect(new Set(targets)).toEqual(new Set(['string', 'number']));
    expect(tags.some(({ actions }) => c.isBytes(actions))).toBe(true);
  });

  it('nest no deeper than asked, even if recursion comes first', () => {
    const tree = c.union(u8, {
      0: c.variant('Pair', { left: c.lazy(() => tree), right: c.lazy(() => tree) }),
      1: c.variant('Leaf', {}),
    });
    const depthOf = ({ left, right }) => (left ? 1 + Math.max(depthOf(left), depthOf(right)) : 0);
    expect(Math.max(...sample(tree, 200, { maxDepth: 2 }).map(depthOf))).toBe(3);
  });

  it('do not come from the decoder', () => {
    const misread = c.leaf({
      read: (bits) => ({ _tag: 'Right', right: bits(8) * 0 }),
      write: (value, bits) => ({ _tag: 'Right', right: bits(8, value) }),
      generate: (pick) => pick(1, 9),
    });
    expect(sample(misread, 20)).not.toContain(0);
  });
});

describe('shrinking', () => {
  it('finds the edge of a fault', () => {
    expect(smallest(arbitraryOf(c.u32), (number) => number >= 70_001)).toBe(70_001);
    expect(smallest(arbitraryOf(Curve), ({ anchorY }) => anchorY < -32768)).toEqual({
      type: 'Curve',
      controlX: 0,
      controlY: 0,
      anchorX: 0,
      anchorY: -32769,
    });
  });

  it('takes the same item from lists that share a count', () => {
    const font = smallest(arbitraryOf(DefineFont2), ({ codes, layout }) =>
      codes.some((code, index) => code > 255 && layout?.advances[index] > 0),
    );
    expect(font).toMatchObject({ name: '', glyphs: [{ records: [] }], codes: [256] });
    expect(font.layout.advances).toEqual([1]);
  });

  it('lifts an action out of the blocks around it', () => {
    const nested = (tag) => ofType(tag, 'Jump').some(({ target }) => typeof target === 'string');
    for (const seed of [1, 2, 3, 4, 5]) {
      expect(smallest(arbitraryOf(DoAction), nested, { seed }).actions).toEqual([
        { type: 'Label', name: 'L1' },
        { type: 'Jump', target: 'L1' },
      ]);
    }
  });

  it('gives only values that encode', () => {
    const shape = smallest(arbitraryOf(DefineShape3), (tag) => {
      right(c.encode(DefineShape3)(tag));
      return tag.records.length > 2;
    });
    expect(shape.records).toHaveLength(3);
  });
});

it('says why a codec has no value', () => {
  expect(() => sample(struct({ data: c.rest, after: u8 }), 1)).toThrow(/nothing after a field/);
  expect(() =>
    sample(
      c.refine(u8, () => false, 'nothing'),
      1,
    ),
  ).toThrow(/refine/);
  const endless = struct({ next: c.lazy(() => endless) });
  expect(() => sample(endless, 1)).toThrow(/a recursion that can end/);
});
