import { describe, expect, it } from 'vitest';
import { listClasses, qualifiedName, replaceString } from 'swf-codec/abc';
import { left, right } from '../support/index.js';
import { abcWith, bodyWith, methodWith, qName, read } from './support.js';

const trait = (name, definition) => ({ name, override: false, final: false, definition });
const typeName = (base, ...parameters) => ({ type: 'TypeName', base, parameters });
const [instance] = read({ classes: '01 0000 00 000000 0000' }).instances;

const game = abcWith(
  {
    strings: ['', 'game.ui', 'Hero', 'int', 'Vector', 'score', 'hit', 'IActor', 'urn:x'],
    namespaces: [
      { kind: 'package', name: 1 },
      { kind: 'package', name: 2 },
      { kind: 'private', name: 3 },
      { kind: 'namespace', name: 9 },
    ],
    namespaceSets: [[2], [1, 2]],
    multinames: [
      qName(2, 3),
      qName(1, 4),
      typeName(4, 2),
      qName(1, 5),
      qName(3, 6),
      qName(1, 7),
      { type: 'Multiname', name: 8, namespaceSet: 1 },
      { type: 'MultinameA', name: 8, namespaceSet: 2 },
      qName(4, 7),
      { type: 'RTQNameL' },
    ],
  },
  {
    methods: [
      methodWith({ name: 7, returnType: 2, parameterTypes: [3, 0], parameterNames: [7, 6] }),
    ],
    metadata: [{ name: 7, keys: [7], values: [7] }],
    instances: [
      {
        ...instance,
        name: 1,
        superName: 4,
        interfaces: [7],
        traits: [trait(6, { type: 'Method', dispatchId: 0, method: 0 })],
      },
    ],
    classes: [
      {
        initializer: 0,
        traits: [trait(5, { type: 'Const', slotId: 0, valueType: 2, valueIndex: 0 })],
      },
    ],
    bodies: [bodyWith('2c07 48 ff')],
  },
);

describe('qualifiedName', () => {
  it.each([
    [0, '*'],
    [1, 'game.ui.Hero'],
    [3, 'Vector.<int>'],
    [5, 'score'],
    [7, 'game.ui.IActor'],
    [8, '@IActor'],
    [9, 'urn:x::hit'],
    [10, '*'],
    [11, '#11'],
  ])('writes multiname %i as %s', (index, name) => {
    expect(qualifiedName(game, index)).toBe(name);
  });

  it('cuts a cycle short, and marks what refers to nothing', () => {
    const abc = abcWith({ strings: ['V'], multinames: [typeName(2, 1), qName(0, 1), qName(8, 9)] });
    expect(qualifiedName(abc, 1)).toBe('V.<...>');
    expect(qualifiedName(abc, 3)).toBe('#8::#9');
  });

  it.each([
    ['doubles at each level', Array.from({ length: 50_000 }, (_, at) => typeName(at + 2, at + 2))],
    ['has many parameters', [typeName(0, ...Array(50_000).fill(0))]],
  ])('bounds a TypeName that %s', (_, multinames) => {
    const name = qualifiedName(abcWith({ multinames }), 1);
    expect(name).toContain('...');
    expect(name.length).toBeLessThan(1000);
  });
});

describe('listClasses', () => {
  it('looks up every name', () => {
    expect(listClasses(game)).toEqual([
      {
        index: 0,
        name: 'game.ui.Hero',
        superName: 'Vector',
        interfaces: ['game.ui.IActor'],
        isInterface: false,
        initializer: 0,
        members: [
          { kind: 'const', name: 'score', visibility: 'private', isStatic: true, valueType: 'int' },
          {
            kind: 'method',
            name: 'hit',
            visibility: 'public',
            isStatic: false,
            valueType: 'int',
            method: 0,
            parameterTypes: ['Vector.<int>', '*'],
          },
        ],
      },
    ]);
  });

  it('lists a class whose indexes refer to nothing', () => {
    const traits = [trait(8, { type: 'Getter', dispatchId: 0, method: 9 })];
    const abc = abcWith({}, { instances: [{ ...instance, name: 7, traits }] });
    expect(listClasses(abc)).toMatchObject([
      { name: '#7', members: [{ name: '#8', valueType: '*' }] },
    ]);
  });
});

describe('replaceString', () => {
  it('changes every equal entry and nothing else', () => {
    const abc = abcWith({ strings: ['a', 'ab', 'a'] });
    expect(right(replaceString('a', 'é')(abc))).toEqual(abcWith({ strings: ['é', 'ab', 'é'] }));
    expect(abc.strings.entries).toEqual(['a', 'ab', 'a']);
  });

  it('leaves names that share the entry as they were, without touching code', () => {
    const abc = right(replaceString('hit', 'miss')(game));
    expect(abc.strings.entries).toEqual([...game.strings.entries.with(6, 'miss'), 'hit']);
    expect(abc.bodies).toBe(game.bodies);
    expect(listClasses(abc)).toEqual(listClasses(game));
    expect(abc.methods[0]).toMatchObject({ name: 10, parameterNames: [10, 6] });
    expect(abc.metadata).toEqual([{ name: 10, keys: [10], values: [10] }]);
    expect(listClasses(right(replaceString('', 'x')(game)))).toEqual(listClasses(game));
  });

  it('renames on request', () => {
    const abc = right(replaceString('game.ui', 'mod', { rename: true })(game));
    expect(listClasses(abc)[0].name).toBe('mod.Hero');
  });

  it('says when there is no such string', () => {
    expect(left(replaceString('her', 'x')(game)).message).toBe(
      'strings: expected the string "her", found none',
    );
  });
});
