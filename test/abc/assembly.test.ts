import { describe, expect, it } from 'vitest';
import { assemble, disassemble, editMethod } from 'swf-codec/abc';
import { fromHex, left, right, toHex } from '../support/index.js';
import { V46, abcWith, bodyWith, handler } from './support.js';

const FLOAT = { majorVersion: 47, minorVersion: 16 };
const DECIMAL = { majorVersion: 46, minorVersion: 17 };

const label = (name) => ({ type: 'Label', name });
const [NOP, RETURN] = [{ type: 'Nop' }, { type: 'ReturnVoid' }];

const listing = (body, version = V46, options = undefined) => {
  const disassembled = right(disassemble(version, options)(body));
  expect(right(assemble(version, options)(structuredClone(disassembled)))).toEqual(body);
  return disassembled;
};

const hexOf = (code) => toHex(right(assemble(V46)(bodyWith(code))).code);

describe('operands', () => {
  it.each([
    ['b0', { type: 'GreaterEquals' }],
    ['09', { type: 'LoopLabel' }],
    ['d1', { type: 'GetLocal1' }],
    ['62 01', { type: 'GetLocal', register: 1 }],
    ['60 8001', { type: 'GetLex', multiname: 128 }],
    ['4f 05 02', { type: 'CallPropVoid', multiname: 5, argumentCount: 2 }],
    ['43 05 02', { type: 'CallMethod', dispatchId: 5, argumentCount: 2 }],
    ['44 05 02', { type: 'CallStatic', method: 5, argumentCount: 2 }],
    ['32 01 02', { type: 'HasNext2', objectRegister: 1, indexRegister: 2 }],
    ['2c 03', { type: 'PushString', string: 3 }],
    ['2d 03', { type: 'PushInt', int: 3 }],
    ['24 ff', { type: 'PushByte', value: -1 }],
    ['25 ffff01', { type: 'PushShort', value: 32767 }],
    ['25 feffffff0f', { type: 'PushShort', value: -2 }],
    ['65 80', { type: 'GetScopeObject', scope: 128 }],
    ['67 8001', { type: 'GetOuterScope', scope: 128 }],
    ['ef 01 02 83 00', { type: 'Debug', kind: 1, string: 2, register: 0x83 }],
  ])('reads %s', (hex, instruction) => {
    expect(listing(bodyWith(hex)).code).toEqual([instruction]);
  });

  it.each([
    ['25 feff03', { type: 'PushShort', value: -2 }],
    ['25 858004', { type: 'PushShort', value: 5 }],
    ['62 818000', { type: 'GetLocal', register: 1 }],
    ['ef 01 02 03 07', { type: 'Debug', register: 3 }],
  ])('keeps the unusual form %s', (hex, instruction) => {
    expect(listing(bodyWith(hex)).code).toMatchObject([instruction]);
  });

  it('refuses a short that does not fit', () => {
    const body = bodyWith([{ type: 'PushShort', value: 32768 }]);
    expect(left(assemble(V46)(body)).path).toEqual(['code', 0, 'value']);
  });

  it('takes the opcodes from the version', () => {
    const body = bodyWith('79 7a 02');
    const types = listing(body, FLOAT).code.map(({ type }) => type);
    expect(types).toEqual(['ConvertF', 'UnPlus', 'Nop']);
    expect(listing(body, DECIMAL).code).toEqual([
      { type: 'ConvertM' },
      { type: 'ConvertMP', numberContext: 2 },
    ]);
    expect(left(disassemble(V46)(body)).message).toBe(
      'code[0]: expected an opcode of this version, found 121',
    );
    expect(left(assemble(V46)(bodyWith([{ type: 'UnPlus' }]))).path).toEqual(['code', 0, 'type']);
  });

  it('has no catch variable before 46.16', () => {
    const body = bodyWith('02 47', [{ from: 0, to: 1, target: 1, exceptionType: 0 }]);
    expect(listing(body, { majorVersion: 46, minorVersion: 15 }).exceptions).toEqual([
      { from: 'L1', to: 'L2', target: 'L2', exceptionType: 0 },
    ]);
  });
});

describe('labels', () => {
  it('counts a branch from its end', () => {
    expect(listing(bodyWith('09 11 010000 02 10 f6ffff')).code).toEqual([
      label('L2'),
      { type: 'LoopLabel' },
      { type: 'IfTrue', target: 'L1' },
      NOP,
      label('L1'),
      { type: 'Jump', target: 'L2' },
    ]);
  });

  it('counts a switch from its opcode, and reads one case more than it stores', () => {
    const { code } = listing(bodyWith('09 1b 0b0000 01 ffffff 0c0000 02 47'));
    expect(code).toEqual([
      label('L2'),
      { type: 'LoopLabel' },
      { type: 'LookupSwitch', defaultTarget: 'L1', cases: ['L2', 'L3'] },
      label('L1'),
      NOP,
      label('L3'),
      RETURN,
    ]);
    const edited = code.toSpliced(2, 1, NOP, { ...code[2], cases: ['L2', 'L3', 'L1'] });
    expect(hexOf(edited)).toBe(toHex(fromHex('09 02 1b 0e0000 02 feffff 0f0000 0e0000 02 47')));
  });

  it('moves branches and handlers when the code grows past a one-byte length', () => {
    const body = listing(bodyWith('02 10 010000 29 47', [handler(1, 7, 5)]));
    const code = body.code.toSpliced(3, 0, ...Array(200).fill(NOP));
    const grown = right(assemble(V46)({ ...body, code }));
    expect(toHex(grown.code)).toBe(`0210c90000${'02'.repeat(200)}2947`);
    expect(grown.exceptions).toEqual([handler(1, 207, 205)]);
  });

  it.each([
    [bodyWith([{ type: 'Jump', target: 'gone' }]), ['code', 0, 'target']],
    [bodyWith([label('a')], [handler('a', 'gone', 'a')]), ['exceptions', 0, 'to']],
    [bodyWith([label('a'), label('a')]), ['code', 1, 'name']],
    [
      bodyWith([label('a'), { type: 'LookupSwitch', defaultTarget: 'a', cases: [] }]),
      ['code', 1, 'cases'],
    ],
  ])('names a bad label or switch (%#)', (body, path) => {
    expect(left(assemble(V46)(body)).path).toEqual(path);
  });
});

describe('code that cannot be read in sequence', () => {
  it.each([
    ['an unknown opcode that can be reached', '02 ff'],
    ['a cut operand', '2c 80'],
    ['a switch table that passes the end', '1b 000000 ffffffff0f 000000'],
  ])('gives a Left for %s', (_, hex) => {
    expect(left(disassemble(V46)(bodyWith(hex))).path[0]).toBe('code');
  });

  it.each([
    ['a jump past the end', bodyWith('10 7f0000 47'), ['code', 0, 'target']],
    ['a case inside its own table', bodyWith('1b 080000 00 050000 47'), ['code', 0, 'cases', 0]],
    [
      'a jump that only a handler reaches',
      bodyWith('03 10 7f0000', [handler(0, 1, 1)]),
      ['code', 3, 'target'],
    ],
  ])('needs rawOffsets for %s', (_, body, path) => {
    expect(left(disassemble(V46)(body))).toMatchObject({ kind: 'unsupported', path });
    const raw = listing(body, V46, { rawOffsets: true });
    expect(path.reduce((value, step) => value[step], raw)).toBeTypeOf('number');
    expect(left(assemble(V46)(raw)).path).toEqual(path);
  });

  it('writes a raw offset that cannot be reached, until an edit makes it reachable', () => {
    const body = listing(bodyWith('47 10 7f0000'), V46, { rawOffsets: true });
    expect(body.code).toEqual([RETURN, { type: 'Jump', target: 127 }]);
    expect(hexOf(body.code)).toBe('47107f0000');
    expect(left(assemble(V46)({ ...body, code: body.code.slice(1) })).kind).toBe('unsupported');
  });
});

describe('editMethod', () => {
  const abc = abcWith(
    {},
    {
      bodies: [
        { ...bodyWith('ff'), method: 4 },
        { ...bodyWith('47'), method: 2 },
      ],
    },
  );
  const prepend = (instruction) => (body) => ({ ...body, code: [instruction, ...body.code] });

  it('changes one body, found by its method', () => {
    const { bodies } = right(editMethod(2, prepend(NOP))(abc));
    expect(bodies.map(({ code }) => toHex(code))).toEqual(['ff', '0247']);
    expect(toHex(abc.bodies[1].code)).toBe('47');
  });

  it('says where an edit fails', () => {
    expect(left(editMethod(0, prepend(NOP))(abc)).kind).toBe('missing');
    expect(left(editMethod(4, prepend(NOP))(abc)).path).toEqual(['bodies', 0, 'code', 0]);
    expect(left(editMethod(2, prepend({ type: 'Jump', target: 'x' }))(abc)).message).toBe(
      'bodies[1].code[0].target: there is no label "x"',
    );
  });
});
