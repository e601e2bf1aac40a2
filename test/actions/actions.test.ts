import { describe, expect, it } from 'vitest';
import { decodeActions, encodeActions, getUrl, standardTagSet } from 'swf-codec';
import { fromHex, right, toHex } from '../support/index.js';
import { expectKept, le, writeError } from '../tags/support.js';
import {
  PLAY,
  STOP,
  Script,
  actionsIn,
  expectOddScript,
  expectScript,
  hexOf,
  withLength,
} from './support.js';

/** Runs of consecutive codes, by the first of each. */
const RUNS = {
  0x00: 'End',
  0x04: 'NextFrame PreviousFrame Play Stop ToggleQuality StopSounds Add Subtract Multiply Divide Equals Less',
  0x10: 'And Or Not StringEquals StringLength StringExtract',
  0x17: 'Pop ToInteger',
  0x1c: 'GetVariable SetVariable',
  0x20: 'SetTarget2 StringAdd GetProperty SetProperty CloneSprite RemoveSprite Trace StartDrag',
  0x28: 'EndDrag StringLess Throw CastOp ImplementsOp FSCommand2',
  0x30: 'RandomNumber MBStringLength CharToAscii AsciiToChar GetTime MBStringExtract MBCharToAscii MBAsciiToChar',
  0x3a: 'Delete Delete2 DefineLocal CallFunction Return Modulo',
  0x40: 'NewObject DefineLocal2 InitArray InitObject TypeOf TargetPath Enumerate Add2',
  0x48: 'Less2 Equals2 ToNumber ToString PushDuplicate StackSwap GetMember SetMember',
  0x50: 'Increment Decrement CallMethod NewMethod InstanceOf Enumerate2',
  0x5f: 'Breakpoint BitAnd BitOr BitXor BitLShift BitRShift BitURShift StrictEquals Greater StringGreater Extends',
};
const SIMPLE = new Map(
  Object.entries(RUNS).flatMap(([first, names]) =>
    names.split(' ').map((type, index) => [Number(first) + index, type]),
  ),
);

describe('actions without a payload', () => {
  it('have the name of their code, or are unknown', () => {
    for (let code = 0; code < 0x80; code++) {
      expectScript(
        le(1, code),
        SIMPLE.has(code) ? { type: SIMPLE.get(code) } : { type: 'UnknownAction', code },
      );
    }
  });
});

describe('actions with a payload', () => {
  it('are these and no others', () => {
    const codes = standardTagSet.actions.map(({ code }) => code).filter((code) => code >= 0x80);
    expect(toHex(Uint8Array.from(codes))).toBe('81838788898a8b8c8d8e8f9496999a9b9d9e9f');
  });

  it.each([
    ['GotoFrame', '81 0200 0180', { frame: 0x8001 }],
    ['GetUrl', '83 0400 7500 7400', { url: 'u', target: 't' }],
    ['StoreRegister', '87 0100 ff', { register: 255 }],
    ['ConstantPool', '88 0600 0200 c3a900 00', { constants: ['é', ''] }],
    ['ConstantPool', '88 0200 0000', { constants: [] }],
    ['StrictMode', '89 0100 01', { mode: 1 }],
    ['WaitForFrame', '8a 0300 0201 03', { frame: 258, skip: 3 }],
    ['SetTarget', '8b 0200 7400', { target: 't' }],
    ['GotoLabel', '8c 0200 6c00', { label: 'l' }],
    ['WaitForFrame2', '8d 0100 03', { skip: 3 }],
    ['Call', '9e 0000', {}],
    ['GotoFrame2', '9f 0100 01', { play: true }],
    ['GotoFrame2', '9f 0300 02 0201', { play: false, sceneBias: 258 }],
    ['GotoFrame2', '9f 0300 03 0000', { play: true, sceneBias: 0 }],
    ['UnknownAction', 'ff 0200 aabb', { code: 255, data: fromHex('aabb') }],
    ['UnknownAction', '80 0000', { code: 128, data: fromHex('') }],
  ])('%s reads %s', (type, hex, fields) => expectScript(hex, { type, ...fields }));

  it.each([
    ['a length beyond the fields', '81 0400 0100 0707', { type: 'GotoFrame', frame: 1 }],
    ['reserved bits', '9f 0100 fc', { type: 'GotoFrame2', play: false }],
    [
      'fewer constants than their count',
      '88 0400 0900 6100',
      { type: 'ConstantPool', constants: ['a'] },
    ],
    [
      'a last constant without its NUL',
      '88 0500 0200 6100 62',
      { type: 'ConstantPool', constants: ['a'] },
    ],
    [
      'code hidden in an empty pool',
      '88 0500 0000 060700',
      { type: 'ConstantPool', constants: [] },
    ],
  ])('keep %s, and go on at the declared end', (_, hex, action) =>
    expectOddScript(`${hex} 06`, action, PLAY),
  );

  it('are kept raw if the length is too short for the fields', () => {
    expectScript(
      '81 0100 05 06',
      { type: 'MalformedAction', code: 0x81, data: fromHex('05') },
      PLAY,
    );
  });

  it('refuse a payload beyond 65535 bytes', () => {
    expect(hexOf([{ type: 'SetTarget', target: 'a'.repeat(65534) }]).slice(0, 8)).toBe('8bffff61');
    expect(
      writeError(Script, { actions: [{ type: 'SetTarget', target: 'a'.repeat(65535) }] }),
    ).toMatchObject({ kind: 'range', path: ['actions', 0, 'target'] });
  });

  it('refuse an unknown type, and an UnknownAction whose code is known', () => {
    expect(writeError(Script, { actions: [STOP, { type: 'Halt' }] }).message).toBe(
      'actions[1].type: expected a known type, found "Halt"',
    );
    expect(writeError(Script, { actions: [{ type: 'UnknownAction', code: 7 }] }).path).toEqual([
      'actions',
      0,
      'code',
    ]);
  });
});

it('GetUrl is built with an empty target', () => {
  expectScript('83 0300 7500 00', getUrl('u'));
  expect(getUrl('u')).toStrictEqual({ type: 'GetUrl', url: 'u', target: '' });
});

describe('GetUrl2', () => {
  const places = [
    [0, 'movie', 'level'],
    [64, 'movie', 'target'],
    [128, 'variables', 'level'],
    [192, 'variables', 'target'],
  ];
  const requests = places.flatMap(([base, load, into]) =>
    ['none', 'GET', 'POST'].map((method, index) => [base + index, load, into, method]),
  );

  it.each(requests)('reads %d as: load %s into a %s, method %s', (byte, load, into, method) => {
    expectScript(`9a 0100 ${le(1, byte)}`, { type: 'GetUrl2', load, into, method });
  });

  it('keeps every other byte', () => {
    for (let byte = 0; byte < 256; byte++) {
      const hex = `9a0100${le(1, byte)}00`;
      const [, load, into] = places[byte >> 6];
      expect(actionsIn(hex)).toMatchObject([
        { load, into, method: ['none', 'GET', 'POST', 3][byte & 3] },
      ]);
      expect(hexOf(actionsIn(hex))).toBe(hex);
    }
  });
});

describe('Push', () => {
  const push = (...values) => ({ type: 'Push', values });

  it.each([
    ['00 6100', { type: 'String', value: 'a' }],
    ['01 0000c03f', { type: 'Float', value: 1.5 }],
    ['01 00000080', { type: 'Float', value: -0 }],
    ['01 0000c07f', { type: 'Float', value: NaN }],
    ['02', { type: 'Null' }],
    ['03', { type: 'Undefined' }],
    ['04 ff', { type: 'Register', register: 255 }],
    ['05 00', { type: 'Boolean', value: false }],
    ['05 01', { type: 'Boolean', value: true }],
    ['06 0000f83f 00000000', { type: 'Double', value: 1.5 }],
    ['06 9999b93f 9a999999', { type: 'Double', value: 0.1 }],
    ['06 00000080 00000000', { type: 'Double', value: -0 }],
    ['06 0000f0ff 00000000', { type: 'Double', value: -Infinity }],
    ['07 feffffff', { type: 'Integer', value: -2 }],
    ['08 01', { type: 'Constant8', index: 1 }],
    ['09 0100', { type: 'Constant16', index: 1 }],
    ['0a', { type: 'UnknownValue', code: 10 }],
  ])('reads the value %s', (hex, value) =>
    expectScript(withLength(0x96, `${hex} 02`), push(value, { type: 'Null' })),
  );

  it.each([
    ['01 0100807f', { type: 'Float', value: NaN }],
    ['06 0000f8ff 00000000', { type: 'Double', value: NaN }],
    ['06 0000f07f 01000000', { type: 'Double', value: NaN }],
    ['05 02', { type: 'Boolean', value: true }],
  ])('keeps the bits of %s', (hex, value) => expectOddScript(withLength(0x96, hex), push(value)));

  it('forgets the bits of a NaN that an edit has replaced', () => {
    const [
      {
        values: [nan],
      },
    ] = actionsIn('96 0500 01 0100807f 00');
    expect(hexOf([push({ ...nan, value: 1.5 })])).toBe('960500010000c03f00');
  });

  it('keeps its grouping, an empty Push included', () => {
    expectScript(
      '96 0000 96 0100 02 96 0100 03',
      push(),
      push({ type: 'Null' }),
      push({ type: 'Undefined' }),
    );
  });

  it.each(['07 0100', '00 6162'])('keeps the cut last value %s out of the list', (cut) => {
    expectOddScript(withLength(0x96, `02 ${cut}`), push({ type: 'Null' }));
  });

  it('refuses a number that its type would change', () => {
    const pathOf = (value) => writeError(Script, { actions: [push(value)] }).path.slice(2);
    expect(pathOf({ type: 'Float', value: 0.1 })).toEqual(['values', 0, 'value']);
    expect(pathOf({ type: 'Integer', value: 2 ** 31 })).toEqual(['values', 0, 'value']);
    expect(pathOf({ type: 'Constant8', index: 256 })).toEqual(['values', 0, 'index']);
  });
});

describe('a script', () => {
  it.each([
    ['no End', '07', [STOP]],
    ['no bytes at all', '', []],
    ['code after an End, and no last End', '07 00 06', [STOP, { type: 'End' }, PLAY]],
    ['bytes after End that are not code', '07 00 96ff', [STOP]],
  ])('may have %s', (_, hex, actions) => expectKept(Script, hex, { actions }));

  it('stays bytes if it cannot be read as a list', () => {
    expect(actionsIn('07 96 ff00 02')).toStrictEqual(fromHex('07 96 ff00 02'));
    expect(hexOf(fromHex('07 96 ff00 02'))).toBe('0796ff0002');
  });

  it('can be had as a list from bytes, and as bytes from a list', () => {
    expect(right(decodeActions(fromHex('06 07 00')))).toStrictEqual([PLAY, STOP]);
    expect(toHex(right(encodeActions([PLAY, STOP])))).toBe('060700');
  });
});
