import { encodeAbc, listClasses, qualifiedName } from 'swf-codec/abc';
import { abcFromText, methodFromText, methodToText } from 'swf-codec/assembler';
import { describe, expect, it } from 'vitest';
import { abcWith, bodyWith, methodWith } from '../abc/support.js';
import { left, right, toHex } from '../support/index.js';
import { blockOf, classText, inMethod, lines, returning, textOf } from './support.js';

const hexOf = (abc) => toHex(right(encodeAbc(abc)));

it('assembles a block to bytes worked out by hand', () => {
  const text = inMethod(
    'pushstring "hi"\npushint -2\ncallpropvoid flash.display::addChild, 1\nreturnvoid',
  );
  const pools =
    '02 feffffff0f 00 00  04 026869 0d666c6173682e646973706c6179 086164644368696c64  02 1602  00  02 070103';
  const rest = '01 00000000  00  00  01 0000  01 00 02 01 00 00 08 2c01 2d01 4f0101 47 00 00';
  expect(hexOf(right(abcFromText(text)))).toBe(`10002e00 ${pools} ${rest}`.replaceAll(' ', ''));
});

describe('an instruction', () => {
  it.each([
    ['pushshort -1', '25ffffffff0f'],
    ['convert_i', '73'],
    ['esc_xattr', '72'],
    ['pushnan', '28'],
    ['label', '09'],
    ['hasnext2 1, 2', '320102'],
    ['pushdouble -0.0', '2f01'],
    ['pushstring #9', '2c09'],
    ['debug 1, "x", 2', 'ef01010200'],
    ['pushnamespace namespace("u")', '3101'],
  ])('%s', (line, hex) => {
    const abc = blockOf(inMethod(`${line}\nreturnvoid`));
    expect(toHex(abc.bodies[0].code)).toBe(`${hex}47`);
    expect(textOf(abc)).toContain(`\n    ${line}\n`);
  });

  it.each([
    ['x', { type: 'QName' }],
    ['@"a b"', { type: 'QNameA' }],
    ['*::*', { type: 'QName', namespace: 0, name: 0 }],
    ['package()::x', { type: 'QName' }],
    ['?::x', { type: 'RTQName' }],
    ['@?::?', { type: 'RTQNameLA' }],
    ['[a.b]::x', { type: 'Multiname' }],
    ['[public]::?', { type: 'MultinameL' }],
    ['private("A")#3::x', { type: 'QName', namespace: 3 }],
    ['__AS3__.vec::Vector<*>', { type: 'TypeName', base: 1, parameters: [0] }],
    ['"\\xff\\u0000"', { type: 'QName' }],
  ])('with the name %s', (name, multiname) => {
    const abc = blockOf(inMethod(`getproperty ${name}\nreturnvoid`));
    expect(abc.multinames.entries.at(-1)).toMatchObject(multiname);
    expect(textOf(abc)).toContain(`getproperty ${name}\n`);
  });
});

const HERO = lines(`
  version 46.16

  class game::Hero extends flash.display::Sprite, final, sealed, protected=protected("game:Hero") {
    implements [game]::IActor
    constructor (name: String, lives: uint = uint(3)), needRest {
      returnvoid
    }

    [Event(name="hit", "x")]
    var private("Hero")::hp: int = -1, slot=2
    const private("Hero")#2::hp = undefined

    override getter speed (): Number, dispatch=4, needActivation, name="speed/get" {
      local var e, slot=1
      namespaces %1 = [public, internal("game")]
    L1:
      newfunction f1
      getproperty %1::length
      lookupswitch L2, [L1, L2]
    L2:
      returnvoid
    L3:
      newcatch h1
      returnvalue
      handler h1 from L1 to L2 catch L3, type=Error, name=e

      function f1 (* = null, Number = 0.5, * = namespace("u")) {
        callstatic @f1, 0
        returnvalue
      }
    }

    static constructor = @f1

    static method bare (), native
  }

  script main {
    initializer () {
      maxStack 0
      pushnull
      newclass game::Hero
      returnvoid
    }

    class game::Hero, slot=1
  }

  function @f1 () {
    returnvoid
  }`);

describe('a class', () => {
  const abc = blockOf(HERO);

  it('comes back as the same text', () => expect(textOf(abc)).toBe(HERO));

  it('is what the text says, with private namespaces of one name apart', () => {
    expect(listClasses(abc)).toMatchObject([
      { name: 'game.Hero', superName: 'flash.display.Sprite', interfaces: ['game.IActor'] },
    ]);
    const [a, b] = abc.instances[0].traits.map(({ name }) => abc.multinames.entries[name - 1]);
    expect([a.name === b.name, a.namespace === b.namespace]).toEqual([true, false]);
  });

  it('has its sizes worked out, unless they are stated', () => {
    const sizes = (method) => abc.bodies.find((body) => body.method === method);
    expect(sizes(abc.instances[0].initializer)).toMatchObject({ maxStack: 0, localCount: 4 });
    expect(sizes(abc.instances[0].traits[2].definition.method)).toMatchObject({
      maxStack: 2,
      localCount: 1,
    });
    expect(sizes(abc.scripts[0].initializer).maxStack).toBe(0);
  });

  it('does not mind line ends, tabs or case', () => {
    const saved = `\ufeff${HERO.replaceAll('  ', '\t')
      .replaceAll('\n', ' ; x\r\n')
      .replace(/returnvoid|newclass|static constructor/g, (word) => word.toUpperCase())}`;
    expect(hexOf(right(abcFromText(saved)))).toBe(hexOf(abc));
  });
});

describe('against its own block', () => {
  it('a body keeps its bytes: its twin of an entry, a long number, junk and spare room', () => {
    const bodies = ['2c02 62 8000 47', '10 010000 ff 47', 'ff'].map((code, method) => ({
      ...bodyWith(code),
      method,
      maxStack: 9,
    }));
    const like = abcWith(
      { strings: ['a', 'a'] },
      { methods: bodies.map(() => methodWith()), bodies },
    );
    expect(textOf(like)).toContain('bytes "ff"');
    expect(hexOf(right(abcFromText(textOf(like), { like })))).toBe(hexOf(like));
  });

  const like = blockOf(
    classText('A', returning('one', '1') + returning('two', '2')) +
      classText('B', returning('three', '3')),
  );
  const edited = (change) => blockOf(change(textOf(like)), { like });

  it('an edit changes only its own lines, and its own body', () => {
    const change = (text) =>
      text.replace('pushstring "2"', 'getlex private("A")::x\n    pushdouble 2.5\n    add');
    const abc = edited(change);
    expect(textOf(abc)).toBe(change(textOf(like)));
    expect(
      abc.bodies.filter((body, at) => toHex(body.code) !== toHex(like.bodies[at].code)),
    ).toMatchObject([{ maxStack: 2 }]);
  });

  it('members and classes can be removed, and what follows moves up', () => {
    const change = (text) =>
      text
        .replace(/class A \{.*?\n {2}class A\n\}\n\n/s, '')
        .replace(/\n {2}method three.*?\}\n/s, '');
    const abc = edited(change);
    expect([abc.methods.length, abc.bodies.length, listClasses(abc)]).toMatchObject([
      3,
      3,
      [{ name: 'B', members: [] }],
    ]);
    expect(textOf(abc)).toBe(change(textOf(like)));
  });

  it('a new base class goes before the class that extends it, and its script before the main one', () => {
    const abc = edited(
      (text) => text.replace('class A {', 'class A extends Base {') + classText('Base'),
    );
    expect(abc.instances.map(({ name }) => qualifiedName(abc, name))).toEqual(['Base', 'A', 'B']);
    expect(textOf(abc).match(/newclass \w+|script main/g)).toEqual([
      'newclass A',
      'newclass Base',
      'script main',
      'newclass B',
    ]);
  });

  it('one method goes both ways', () => {
    const { method } = like.instances[0].traits[1].definition;
    const text = right(methodToText(method)(like));
    expect(text).toBe('method (): String {\n  pushstring "2"\n  returnvalue\n}\n');
    expect(textOf(right(methodFromText(method, text.replace('"2"', '"new"'))(like)))).toBe(
      textOf(like).replace('"2"', '"new"'),
    );
    expect(left(methodToText(99)(like)).kind).toBe('missing');
  });
});

it.each([
  [
    inMethod('pushstrin "a"'),
    '3:1: expected an instruction, found "pushstrin"; did you mean "pushstring"?',
  ],
  [inMethod('again:\n  iftrue agian'), '4:10: there is no label "agian"; did you mean "again"?'],
  [inMethod('pushbyte 200'), '3:10: expected a whole number from -128 to 127'],
  [inMethod('callproperty x'), '3:15: expected "," and the argumentCount'],
  [inMethod('newfunction f1'), '3:13: there is no function "f1"'],
  [inMethod('newcatch h1'), '3:10: there is no handler "h1"'],
  [inMethod('getlex %1::x'), '3:8: there is no set of namespaces "%1"'],
  [inMethod('lookupswitch L, []\nL:'), '3:1: its count, 0, is outside 1..'],
  [inMethod('pushfloat 1'), '3:1: expected an instruction'],
  [inMethod('', '(int = 1, int)'), '2:28: expected "=" and a default'],
  [
    inMethod('newclass Herro') + classText('Hero'),
    '3:10: there is no class "Herro"; did you mean "Hero"?',
  ],
  [classText('A') + classText('A'), '22:7: the class "A" is defined twice'],
  ['class A {\n}', '1:9: this block has no constructor'],
  [inMethod('getlex private()#999999999::x'), '3:18: expected a whole number from 1 to'],
])('refuses %j', (text, message) => {
  expect(left(abcFromText(text, { file: 'A.avm2' })).message).toContain(`A.avm2:${message}`);
});
