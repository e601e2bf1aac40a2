import fc from 'fast-check';
import { isRight } from 'fp-ts/lib/Either.js';
import { withoutWire } from 'swf-codec';
import { assemble, disassemble, editMethod } from 'swf-codec/abc';
import { describe, expect, it } from 'vitest';
import { handlerFinder } from '../../src/abc/control-flow.js';
import { left, right, toHex } from '../support/index.js';
import { V46, abcWith, bodyWith, handler } from './support.js';

/** The instructions in short: `L1:` is a label, and `Jump>L1` a branch to it. */
const inShort = ({ code }) =>
  code
    .map(({ type, name, target, defaultTarget, cases = [] }) =>
      name ? `${name}:` : [type, target ?? defaultTarget ?? [], cases].flat().join('>'),
    )
    .join(' ');

const read = (body) => {
  const listing = right(disassemble(V46)(body));
  expect(right(assemble(V46)(structuredClone(listing)))).toEqual(body);
  return listing;
};

const withNop = (body) =>
  right(
    editMethod(0, (old) => ({ ...old, code: [{ type: 'Nop' }, ...old.code] }))(
      abcWith({}, { bodies: [body] }),
    ),
  ).bodies[0];

describe('code that is followed', () => {
  it.each([
    ['junk that is jumped over', '10 010000 6b 47', 'Jump>L1 L1: ReturnVoid', '021000000047'],
    ['junk that swallows code', '10 010000 24 47', 'Jump>L1 L1: ReturnVoid', '021000000047'],
    ['junk after a return', '47 ff', 'ReturnVoid', '0247'],
    ['a stray jump', '47 10 7f0000', 'ReturnVoid', '0247'],
    [
      'a loop around junk',
      '09 10 010000 ff 10 f6ffff',
      'L2: LoopLabel Jump>L1 L1: Jump>L2',
      '02091000000010f7ffff',
    ],
    [
      'a switch over junk',
      '1b 090000 00 0b0000 ff 47 ff 03',
      'LookupSwitch>L1>L2 L1: ReturnVoid L2: Throw',
      '021b080000000900004703',
    ],
    [
      'two instructions that share a byte',
      '11 010000 f0 02 47',
      'IfTrue>L1 DebugLine Jump>L2 L1: Nop L2: ReturnVoid',
      '0211060000f002100100000247',
    ],
  ])('reads and edits %s', (_, hex, listing, edited) => {
    expect(inShort(read(bodyWith(hex)))).toBe(listing);
    expect(toHex(withNop(bodyWith(hex)).code)).toBe(edited);
  });

  it('covers the instructions that start in the range of a handler', () => {
    const body = bodyWith('60 01 60 01 60 01 47 ff 03', [handler(1, 3, 8)]);
    const listing = read(body);
    expect(inShort(listing)).toBe('GetLex L1: GetLex L2: GetLex ReturnVoid L3: Throw');
    expect(listing.exceptions).toEqual([handler('L1', 'L2', 'L3')]);
    expect(withNop(body).exceptions).toEqual([handler(3, 5, 8)]);
  });

  it('follows a handler that only another handler leads to', () => {
    const body = bodyWith('03 ff 03 ff 47', [handler(2, 3, 4), handler(0, 1, 2)]);
    expect(withNop(body).exceptions).toEqual([handler(2, 3, 3), handler(1, 2, 2)]);
  });

  it.each([
    ['junk', '10 010000 ff 47 ff', handler(4, 5, 6)],
    ['code that cannot throw', '24 00 29 47 ff', handler(0, 3, 4)],
  ])('empties a handler that covers only %s and leads to junk', (_, hex, decoy) => {
    expect(withNop(bodyWith(hex, [decoy])).exceptions).toEqual([handler(1, 1, 1)]);
  });

  it('names the junk that can be reached, not the first', () => {
    expect(left(disassemble(V46)(bodyWith('10 010000 ff 02 6b')))).toMatchObject({
      message: 'code[2]: expected an opcode of this version, found 107',
      offset: left(disassemble(V46, { rawOffsets: true })(bodyWith('020202020202 6b'))).offset,
    });
    const body = bodyWith('03 ff', [handler(0, 1, 9)]);
    expect(left(disassemble(V46)(body)).path).toEqual(['exceptions', 0, 'target']);
  });

  it('keeps the junk until the code or a handler changes', () => {
    const listing = read(bodyWith('03 ff 47', [handler(0, 1, 2)]));
    const hexOf = (body) => toHex(right(assemble(V46)(body)).code);
    expect(right(assemble(V46)({ ...listing, maxStack: 9 })).maxStack).toBe(9);
    expect(hexOf({ ...listing, maxStack: 9 })).toBe('03ff47');
    expect(hexOf({ ...listing, exceptions: [] })).toBe('0347');
    expect(hexOf(withoutWire(listing))).toBe('0347');
    expect(hexOf({ ...listing, wire: { original: { code: 7 } } })).toBe('0347');
  });

  it('is exact for any bytes, and plain once it is written anew', () => {
    const byte = fc.constantFrom(0, 0, 0, 1, 2, 3, 0x10, 0x11, 0x1b, 0x24, 0x47, 0xff);
    const place = fc.nat(12);
    const bodies = fc
      .tuple(
        fc.array(byte, { maxLength: 12 }),
        fc.array(fc.tuple(place, place, place), { maxLength: 2 }),
      )
      .map(([code, ranges]) =>
        bodyWith(
          Uint8Array.from(code),
          ranges.map((range) => handler(...range)),
        ),
      );
    fc.assert(
      fc.property(bodies, (body) => {
        fc.pre(isRight(disassemble(V46)(body)));
        const listing = withoutWire(read(body));
        expect(withoutWire(read(right(assemble(V46)(listing))))).toEqual(listing);
      }),
      { numRuns: 300 },
    );
  });

  it('stops at the limit on records', () => {
    const body = bodyWith(`10 010000 ff ${'02'.repeat(200)} 47`);
    expect(left(disassemble(V46, { limits: { maxRecords: 100 } })(body)).kind).toBe('limit');
  });
});

it('finds each handler once, at the first place that it covers', () => {
  const range = fc.record({ from: fc.nat(20), to: fc.nat(20) });
  fc.assert(
    fc.property(fc.array(range), fc.array(fc.nat(20)), (handlers, places) => {
      const [find, waiting] = [handlerFinder(handlers), new Set(handlers)];
      for (const place of places) {
        const around = [...waiting].filter(({ from, to }) => from <= place && place < to);
        expect(find(place)).toEqual(around.toSorted((a, b) => a.from - b.from));
        for (const found of around) waiting.delete(found);
      }
    }),
  );
});
