import * as swf from 'swf-codec';
import { actionsFromText, actionsToText } from 'swf-codec/assembler';
import * as c from 'swf-codec/combinators';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right } from '../support/index.js';
import { lines, scriptHex } from './support.js';

const textOf = (hex, options = {}) => right(actionsToText(fromHex(hex), options));

describe('text and bytes', () => {
  it.each([
    ['stop', '07'],
    ['gotoframe 258', '81 0200 0201'],
    ['geturl "a", ""', '83 0300 6100 00'],
    ['geturl2 variables, target, POST', '9a 0100 c2'],
    ['gotoframe2 play, sceneBias=2', '9f 0300 03 0200'],
    ['push "a", 1, true, null, undefined, r3', '96 0e00 006100 0701000000 0501 02 03 0403'],
    ['push 1.0, -0.0, float(0.1)', '96 1700 06 0000f03f00000000 06 0000008000000000 01 cdcccc3d'],
    ['push "\\"\\\\\\n\\u001b\\u202e\\xffé"', '96 0c00 00 22 5c 0a 1b e280ae ff c3a9 00'],
    ['constantpool\npush "b", "a", "a"', '88 0600 0200 6100 6200  96 0600 0801 0800 0800'],
    ['push constant(5)', '96 0200 0805'],
    ['L1:\nif L2\njump L1\nL2:', '9d 0200 0500 99 0200 f6ff'],
    ['definefunction "f", ["x"] {\n  return\n}', '9b 0800 6600 0100 7800 0100 3e'],
    [
      'definefunction2 "", [(2, "x")], preloadThis {\n  storeregister 4\n}',
      '8e 0b00 00 0100 05 0100 027800 0400  87 0100 04',
    ],
    ['definefunction2 "", [], minRegisters=9 {\n}', '8e 0800 00 0000 09 0000 0000'],
    [
      'definefunction2 "", [], registerCount=0 {\n  push r1\n}',
      '8e 0800 00 0000 00 0000 0500  96 0200 0401',
    ],
    [
      'try catchName="e" {\n  throw\n} catch {\n} finally {\n  stop\n}',
      '8f 0900 03 0100 0000 0100 6500 2a 07',
    ],
    [
      'try catchRegister=1, hasCatch=false {\n} catch {\n  stop\n}',
      '8f 0800 04 0000 0100 0000 01 07',
    ],
    ['unknownaction 240, data="0a0b"', 'f0 0200 0a0b'],
  ])('%s', (text, hex) => {
    expect(scriptHex(text)).toBe(`${hex}00`.replaceAll(' ', ''));
    expect(textOf(`${hex}00`)).toBe(`${text}\n`);
  });

  it('keeps what is no list of actions as bytes', () => {
    expect([textOf('96ff'), scriptHex('bytes "96ff"')]).toEqual(['bytes "96ff"\n', '96ff']);
  });

  it('does not mind a byte-order mark, line ends, tabs, comments or case', () => {
    expect(scriptHex('\ufeff\tPUSH\t"a;b" ; one\r\n\rdone: Get_Variable\r\n JUMP done')).toBe(
      scriptHex('push "a;b"\ndone:\ngetvariable\njump done'),
    );
  });
});

describe('constant pools', () => {
  const pool = (...constants) => ({ type: 'ConstantPool', constants });
  const first = { type: 'Push', values: [{ type: 'Constant8', index: 0 }] };
  const [branch, label] = [
    { type: 'If', target: 'end' },
    { type: 'Label', name: 'end' },
  ];

  it('follow the way that leads to a push', () => {
    const jumping = [pool('a'), { type: 'Jump', target: 'end' }, pool('b'), label, first];
    expect(right(actionsToText(jumping))).toBe(
      'constantpool\njump L1\nconstantpool\nL1:\npush "a"\n',
    );
  });

  it('keep their entries if a push can meet two', () => {
    const text = 'constantpool "a"\npush "a"\nif L1\nconstantpool "b"\nL1:\npush constant(0)\n';
    expect(right(actionsToText([pool('a'), first, branch, pool('b'), label, first]))).toBe(text);
    expect(right(actionsFromText(text)).slice(0, 2)).toEqual([pool('a'), first]);
  });

  it('leave a string in its push where the pool is unsure, or full', () => {
    expect(right(actionsFromText('if L\nconstantpool\nL:\npush "a"')).at(-1)).toEqual(
      swf.push('a'),
    );
    const long = ['a', 'b'].map((letter) => letter.repeat(40_000));
    expect(right(actionsFromText(`constantpool\npush "${long[0]}"\npush "${long[1]}"`))).toEqual([
      pool(long[0]),
      first,
      swf.push(long[1]),
    ]);
  });
});

it('an edit to one function changes no line of another', () => {
  const text = (extra) =>
    lines(`
    constantpool
    definefunction "f", [] {${extra}
      push "x"
    }
    definefunction "g", [] {
    L1:
      push "y", "x"
      if L1
    }`);
  for (const edited of [text(''), text('\n    L1:\n      push "new"\n      if L1')])
    expect(textOf(scriptHex(edited))).toBe(edited);
});

it('a custom action gets its text from its description', () => {
  const fields = {
    level: c.enumeration(c.u8, ['low', 'high']),
    points: c.countPrefixed(c.u8, c.struct({ x: c.s8, y: c.fixed8 })),
    tags: c.flagSet(c.u8, ['red', 'blue']),
    exit: c.branch(c.s16),
    length: c.byteLength(c.u8),
    loud: c.bool8,
  };
  const Beep = swf.action(0xb0, 'Beep', fields, {
    after: { body: c.sized('length', swf.actionBlock) },
  });
  const options = { tagSet: swf.addActions(Beep)(swf.standardTagSet) };
  const text = 'beep high, [(-1, 0.5)], ["blue"], L1, loud {\n  stop\n}\nL1:\n';
  expect(scriptHex(text, options)).toBe(
    'b00a00 01 01ff8000 02 0300 01 01 07 00'.replaceAll(' ', ''),
  );
  expect(textOf(scriptHex(text, options), options)).toBe(text);
});

it.each([
  [
    'stop\n  getvariabel',
    '2:3: expected an action, found "getvariabel"; did you mean "getvariable"?',
  ],
  ['loop:\njump lop', '2:6: there is no label "lop"; did you mean "loop"?'],
  ['a:\na:', '2:1: the label "a" is defined twice'],
  ['out:\ndefinefunction "", [] {\njump out\n}', '3:6: there is no label "out"'],
  ['storeregister 256', '1:15: expected a whole number from 0 to 255, found "256"'],
  ['geturl "😀"', '1:11: expected "," and the target, found the end of the text'],
  ['push "a\nstop', '1:8: expected a closing quote, found the end of the line'],
  ['push "\\q"', '1:7: expected one of'],
  ['stop now', '1:6: expected the end of the line, found "now"'],
  ['with {\nstop', '1:6: this block is never closed'],
  ['with {\n  settarget "\\u0000"\n}', '2:3: expected'],
  ['with {\n'.repeat(300), '201:7: expected at most 200 levels'],
])('refuses %j', (text, message) => {
  const error = left(actionsFromText(text, { file: 'a.avm1' }));
  expect(error.message).toContain(`a.avm1:${message}`);
  expect(message).toContain(`${error.line}:${error.column}:`);
});
