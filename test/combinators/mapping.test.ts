import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import * as c from 'swf-codec/combinators';
import { fromHex } from '../support/index.js';
import {
  expectCanonical,
  expectKept,
  read,
  readError,
  writeError,
  written,
} from '../tags/support.js';

const { struct, u8 } = c;
const edited = (codec, hex, fields) => written(codec, { ...read(codec, hex), ...fields });

describe('mapping', () => {
  it('imap keeps which stored value it was, and refuses a value that it would lose', () => {
    const codec = struct({
      half: c.imap(
        u8,
        (n) => n >> 1,
        (half) => Math.floor(half) * 2,
      ),
    });
    expectCanonical(codec, '06', { half: 3 });
    expectKept(codec, '07', { half: 3 });
    expect(edited(codec, '07', { half: 4 })).toBe('08');
    expect(writeError(codec, { half: 3.5 }).message).toBe(
      'half: expected a value that can be stored, found 3.5',
    );
  });

  it("turns an exception in a user's function into a Left", () => {
    const broken = () => {
      throw new Error('broken');
    };
    expect(readError(c.imap(u8, broken, broken), '00').found).toBe('broken');
    expect(writeError(c.imap(u8, broken, broken), 0).found).toBe('broken');
  });

  it('refine works in both directions', () => {
    const even = c.refine(u8, (n) => n % 2 === 0, 'an even number');
    expectCanonical(even, '02', 2);
    for (const error of [readError(even, '03'), writeError(even, 3)])
      expect(error.message).toBe('expected an even number, found 3');
  });

  it('implied takes no bits and no other value', () => {
    expectCanonical(c.implied(1), '', 1);
    expect(writeError(c.implied(1, 'there is no room'), 2).message).toBe(
      'expected 1 (there is no room), found 2',
    );
  });

  it('marked shows in the byte map', () => {
    const { entries } = c.byteMap(struct({ on: c.bit, id: c.marked('id', c.ubN(7)) }))(
      fromHex('85'),
    );
    expect(entries.at(-1)).toStrictEqual({
      path: ['id'],
      role: 'value',
      start: 1,
      end: 8,
      value: 5,
      leaf: true,
      mark: 'id',
    });
  });

  it('leaf gives its own reading, and its errors a path', () => {
    const digit = c.leaf({
      read: (bits) =>
        E.fromPredicate(
          (n) => n < 10,
          () => 'a decimal digit',
        )(bits(4)),
      write: (n, bits) => (n < 10 ? E.right(bits(4, n)) : E.left('a decimal digit')),
      toJson: (n) => n,
      fromJson: E.right,
      generate: (pick) => pick(0, 9),
    });
    expectCanonical(c.array(2, digit), '42', [4, 2]);
    expect(readError(c.array(2, digit), '4a')).toMatchObject({
      path: [1],
      expected: 'a decimal digit',
    });
    expect(writeError(c.array(2, digit), [4, 10]).message).toBe(
      '[1]: expected a decimal digit, found 10',
    );
  });
});

it('withoutWire strips every level of a copy', () => {
  const value = { wire: {}, list: [{ wire: {}, data: fromHex('aa') }] };
  expect(c.withoutWire(value)).toStrictEqual({ list: [{ data: fromHex('aa') }] });
  expect(value.list[0]).toHaveProperty('wire');
});
