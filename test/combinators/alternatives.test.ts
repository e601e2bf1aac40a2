import { describe, expect, it } from 'vitest';
import * as c from 'swf-codec/combinators';
import { fromHex, left } from '../support/index.js';
import {
  expectCanonical,
  expectKept,
  read,
  readError,
  writeError,
  written,
} from '../tags/support.js';

const { struct, variant, u8, u16 } = c;

describe('union', () => {
  const cases = { 1: variant('A', { n: u16 }), 2: variant('B', {}) };
  const closed = c.union(u8, cases);

  it('picks a case by its code, and a code by its type', () => {
    expectCanonical(closed, '01 0500', { type: 'A', n: 5 });
    expect(readError(closed, '03').message).toBe('expected one of the codes 1, 2, found 3');
    expect(writeError(closed, { type: 'C' }).message).toBe('type: expected one of A, B, found "C"');
  });

  it('may have records for other codes, and for cases that cannot be read', () => {
    const raw = (type) => (code) => variant(type, { code, data: c.rest });
    const open = c.union(u8, cases, { otherwise: raw('Other'), unreadable: raw('Broken') });
    expectCanonical(open, '03 aa', { type: 'Other', code: 3, data: fromHex('aa') });
    expectCanonical(open, '01 aa', { type: 'Broken', code: 1, data: fromHex('aa') });
    expect(writeError(open, { type: 'Other', code: 2, data: fromHex('') }).path).toEqual(['code']);
  });

  it('refuses two cases of one type', () => {
    expect(readError(c.union(u8, { 1: cases[2], 2: cases[2] }), '01').kind).toBe('description');
  });
});

describe('fallbacks', () => {
  it('orBytes gives the bytes that it cannot read', () => {
    expectCanonical(c.orBytes(u16), '0100', 1);
    expectCanonical(c.orBytes(u16), '01', fromHex('01'));
  });

  it('orElse uses the second layout where the first fails, and remembers', () => {
    const codec = struct({ n: c.orElse(u16, u8) });
    expectCanonical(codec, '0100', { n: 1 });
    expectKept(codec, '01', { n: 1 });
    expect(written(codec, { ...read(codec, '01'), n: 256 })).toBe('0001');
  });

  it('lookahead decides by the bytes, and refuses a value that would be misread', () => {
    const codec = struct({
      has: c.flagOf(c.lookahead((ahead) => ahead[0] === 0xff)),
      mark: c.when('has', u8),
      n: c.rest,
    });
    expectCanonical(codec, 'ff 01', { mark: 255, n: fromHex('01') });
    expectCanonical(codec, '01', { n: fromHex('01') });
    expect(writeError(codec, { n: fromHex('ff') }).kind).toBe('invalid');
  });
});

describe('recursion', () => {
  const Tree = struct({
    children: c.countPrefixed(
      u8,
      c.lazy(() => Tree),
    ),
  });

  it('lazy lets a record hold itself', () => {
    expectCanonical(Tree, '02 01 00 00', {
      children: [{ children: [{ children: [] }] }, { children: [] }],
    });
  });

  it('stops at the limit on depth, for bytes and for a value that holds itself', () => {
    expect(left(c.decode(Tree, { limits: { maxDepth: 2 } })(fromHex('01 01 01 00'))).kind).toBe(
      'limit',
    );
    const cycle = { children: [] };
    cycle.children.push(cycle);
    expect(writeError(Tree, cycle).kind).toBe('limit');
  });

  it('supplied takes its codec from a context', () => {
    const item = c.context('test.item', () => u8);
    const pair = c.array(2, c.supplied(item));
    expectCanonical(pair, '01 02', [1, 2]);
    expectCanonical(
      c.provide(item, () => u16, pair),
      '0100 0200',
      [1, 2],
    );
  });
});

describe('chunks', () => {
  const one = c.chunks([c.chunk(1, 'A', { n: u8 }), c.chunk(2, 'B', {}, { longHeader: true })]);

  it('have a code and a length in one word', () => {
    expectCanonical(c.chunkList(one), '4100 07  bf00 00000000  c100 aa  0000', [
      { type: 'A', n: 7 },
      { type: 'B' },
      { type: 'Unknown', code: 3, data: fromHex('aa') },
    ]);
  });

  it('are Malformed if they cannot be read, or an error under strict', () => {
    expect(read(one, '4000')).toMatchObject({
      type: 'Malformed',
      code: 1,
      error: { path: ['n'], offset: 0 },
    });
    expect(readError(c.provide(c.strict, true, one), '4000')).toMatchObject({
      path: ['n'],
      offset: 2,
    });
  });

  it('may share a code if one recognises its bodies', () => {
    const shared = c.chunks([
      c.chunk(1, 'Text', { text: c.text }),
      c.chunk(1, 'Byte', { n: u8 }, { recognizes: (body) => body.length === 1 }),
    ]);
    expectCanonical(shared, '4100 61', { type: 'Byte', n: 0x61 });
    expectCanonical(shared, '4200 6162', { type: 'Text', text: 'ab' });
    expect(writeError(shared, { type: 'Text', text: 'a' }).message).toBe(
      'expected a Text, found one that reads back as Byte',
    );
  });
});

describe('code with labels', () => {
  const instruction = c.union(u8, {
    1: variant('Nop', {}),
    2: variant('Go', { to: c.branch(c.s8) }),
    3: variant('Switch', { to: c.branch(c.s8, { from: 'instruction' }) }),
  });
  const code = c.instructions(instruction);
  const [NOP, L1] = [{ type: 'Nop' }, { type: 'Label', name: 'L1' }];

  it('branch counts from its end, or from the start of its instruction', () => {
    expectCanonical(c.labelled(code), '01 02fd 03fd', [
      L1,
      NOP,
      { type: 'Go', to: 'L1' },
      { type: 'Switch', to: 'L1' },
    ]);
  });

  it('position counts from the start of the code', () => {
    const codec = c.labelled(struct({ code: c.lengthPrefixed(u8, code), entry: c.position(u8) }));
    expectCanonical(codec, '02 01 01 01', { code: [NOP, L1, NOP], entry: 'L1' });
    expectCanonical(codec, '01 01 09', { code: [NOP], entry: 9 });
    expect(writeError(codec, { code: [], entry: 'x' }).message).toBe(
      'entry: there is no label "x"',
    );
  });

  it('needs a labelled around it', () => expect(readError(code, '01').kind).toBe('description'));
});
