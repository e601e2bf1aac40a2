import { none, some } from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { Abc, decodeAbc, encodeAbc, entryAt, intern } from 'swf-codec/abc';
import { byteMap, withoutWire } from 'swf-codec/combinators';
import { fromHex, left, right, toHex } from '../support/index.js';
import { abcWith, block, read } from './support.js';

const expectDefault = (abc, sections) =>
  expect(toHex(right(encodeAbc(withoutWire(abc))))).toBe(toHex(fromHex(block(sections))));

const traitsOf = (...traits) =>
  read({ scripts: `01 00 0${traits.length}` + traits.join('') }).scripts[0].traits;

describe('pools', () => {
  it('reads numbers, and does not sign-extend a short int', () => {
    const abc = read({
      ints: '05 40 7f ffffffff0f 8080808008',
      uints: '03 8001 ffffffff0f',
      doubles: '02 000000000000f83f',
    });
    expect(abc.ints).toEqual({ entries: [64, 127, -1, -(2 ** 31)] });
    expect(abc.uints).toEqual({ entries: [128, 2 ** 32 - 1] });
    expect(abc.doubles).toEqual({ entries: [1.5] });
  });

  it('keeps overlong varints and the unused bits of a fifth byte', () => {
    const abc = read({ ints: '04 8000 ffffffff7f ffffffffff', methods: '808000' });
    expect(abc.ints.entries).toEqual([0, -1, -1]);
    expectDefault(abc, { ints: '04 00 ffffffff0f ffffffff0f' });
  });

  it('keeps a count of 1 for an empty pool, only while it is empty', () => {
    const abc = read({ uints: '01' });
    expect(abc.uints.entries).toEqual([]);
    expectDefault(abc, {});
    const grown = { ...abc, uints: intern(abc.uints, 7)[1] };
    expect(right(encodeAbc(grown))).toEqual(fromHex(block({ uints: '02 07' })));
  });

  it('keeps duplicates, NULs and invalid UTF-8', () => {
    const { strings } = read({ strings: '06 0161 0161 03610062 02c3a9 01ff' });
    expect(strings.entries).toEqual(['a', 'a', 'a\0b', 'é', '\udcff']);
  });

  it('counts indexes from 1', () => {
    const pool = { entries: ['', 'b'] };
    const found = [0, 1, 2, 3, -1].map((index) => entryAt(pool, index));
    expect(found).toEqual([none, some(''), some('b'), none, none]);
    expect(intern(pool, 'b')).toEqual([2, pool]);
    expect(intern(pool, 'c')).toEqual([3, { entries: ['', 'b', 'c'] }]);
    expect(
      intern({ entries: [{ kind: 'package', name: 1 }] }, { name: 1, kind: 'package' })[0],
    ).toBe(1);
    expect(intern({ entries: [0] }, -0)[0]).toBe(2);
  });

  it('reads namespaces and their sets', () => {
    const abc = read({
      namespaces: '09 0500 0801 1602 1703 1804 1905 1a06 6307',
      sets: '03 020102 00',
    });
    expect(abc.namespaces.entries).toEqual(
      [
        'private',
        'namespace',
        'package',
        'packageInternal',
        'protected',
        'explicit',
        'staticProtected',
        0x63,
      ].map((kind, name) => ({ kind, name })),
    );
    expect(abc.namespaceSets.entries).toEqual([[1, 2], []]);
  });

  it.each([
    ['07 01 02', { type: 'QName', namespace: 1, name: 2 }],
    ['0d 01 02', { type: 'QNameA', namespace: 1, name: 2 }],
    ['0f 01', { type: 'RTQName', name: 1 }],
    ['10 01', { type: 'RTQNameA', name: 1 }],
    ['11', { type: 'RTQNameL' }],
    ['12', { type: 'RTQNameLA' }],
    ['09 01 02', { type: 'Multiname', name: 1, namespaceSet: 2 }],
    ['0e 01 02', { type: 'MultinameA', name: 1, namespaceSet: 2 }],
    ['1b 01', { type: 'MultinameL', namespaceSet: 1 }],
    ['1c 01', { type: 'MultinameLA', namespaceSet: 1 }],
    ['1d 09 02 01 08', { type: 'TypeName', base: 9, parameters: [1, 8] }],
  ])('reads the multiname %s', (hex, multiname) => {
    expect(read({ multinames: `02 ${hex}` }).multinames.entries).toEqual([multiname]);
  });
});

describe('declarations', () => {
  it('reads a signature, and keeps any index beside a default of true', () => {
    expect(read({ methods: '01 02 03 0405 06 88 02 0703 090b 0a0b' }).methods[0]).toMatchObject({
      returnType: 3,
      parameterTypes: [4, 5],
      name: 6,
      defaults: [
        { valueIndex: 7, valueKind: 'int' },
        { valueIndex: 9, valueKind: 'true' },
      ],
      parameterNames: [10, 11],
    });
  });

  const flagsOf = (record) => Object.keys(record).filter((key) => record[key] === true);

  it.each([
    ['01', 'needArguments'],
    ['02', 'needActivation'],
    ['04', 'needRest'],
    ['10', 'ignoreRest'],
    ['20', 'native'],
    ['40', 'setsDxns'],
  ])('reads the method flag %s as %s', (hex, name) => {
    expect(flagsOf(read({ methods: `01 000000 ${hex}` }).methods[0])).toEqual([name]);
  });

  it.each([
    ['01', ['sealed']],
    ['02', ['final']],
    ['04', ['interface']],
    ['10', ['nonNullable']],
    ['e0', []],
  ])('reads the class flags %s as %j', (hex, names) => {
    expect(flagsOf(read({ classes: `01 0000 ${hex} 000000 0000` }).instances[0])).toEqual(names);
  });

  it('reads all the keys of metadata before its values', () => {
    expect(read({ metadata: '01 09 02 0102 0304' }).metadata).toEqual([
      { name: 9, keys: [1, 2], values: [3, 4] },
    ]);
  });

  it('reads all instances before the static sides', () => {
    const abc = read({ classes: '02 0102 08 03 020405 06 00  0700 00 00 08 00  0900 0a00' });
    expect(abc.instances).toMatchObject([
      { name: 1, superName: 2, protectedNamespace: 3, interfaces: [4, 5], initializer: 6 },
      { name: 7, initializer: 8 },
    ]);
    expect(abc.classes.map(({ initializer }) => initializer)).toEqual([9, 10]);
  });

  it.each([
    ['00 010200', { type: 'Slot', slotId: 1, valueType: 2, valueIndex: 0 }],
    ['06 0102030c', { type: 'Const', slotId: 1, valueType: 2, valueIndex: 3, valueKind: 'null' }],
    ['01 0102', { type: 'Method', dispatchId: 1, method: 2 }],
    ['02 0102', { type: 'Getter', dispatchId: 1, method: 2 }],
    ['03 0102', { type: 'Setter', dispatchId: 1, method: 2 }],
    ['04 0102', { type: 'Class', slotId: 1, class: 2 }],
    ['05 0102', { type: 'Function', slotId: 1, method: 2 }],
  ])('reads the trait %s', (hex, definition) => {
    expect(traitsOf(`09 ${hex}`)).toEqual([{ name: 9, override: false, final: false, definition }]);
  });

  it('reads the attributes of a trait', () => {
    const traits = traitsOf('01 11 0000', '01 21 0000', '01 c1 0000 020304');
    expect(traits.map(flagsOf)).toEqual([['final'], ['override'], []]);
    expect(traits[2].metadata).toEqual([3, 4]);
  });

  it('keeps bodies in their order, with byte offsets in exceptions', () => {
    const { bodies } = read({
      bodies: '02 09 01020304 02 0247 01 0001020506 00  03 00000000 00 00 00',
    });
    expect(bodies.map(({ method }) => method)).toEqual([9, 3]);
    expect(bodies[0]).toEqual({
      method: 9,
      maxStack: 1,
      localCount: 2,
      initScopeDepth: 3,
      maxScopeDepth: 4,
      code: fromHex('0247'),
      exceptions: [{ from: 0, to: 1, target: 2, exceptionType: 5, variableName: 6 }],
      traits: [],
    });
  });

  it('keeps an index of more than 30 bits, and bytes after the last body', () => {
    const abc = read({ scripts: '01 808080800c 00', surplus: 'beef' });
    expect(abc.scripts[0].initializer).toBe(0xc0000000);
    expectDefault(abc, { scripts: '01 808080800c 00' });
  });
});

describe('versions', () => {
  const strings = '02 026869';

  it('has no catch variable before 46.16', () => {
    const abc = read({ version: '0f00 2e00', bodies: '01 0000000000 00 01 01020304 00' });
    expect(abc.bodies[0].exceptions).toEqual([{ from: 1, to: 2, target: 3, exceptionType: 4 }]);
  });

  it('has decimals in 46.17', () => {
    const abc = read({ version: '1100 2e00', otherPools: '02' + 'ab'.repeat(16), strings });
    expect(abc.decimals.entries).toEqual([fromHex('ab'.repeat(16))]);
    expect(abc.strings.entries).toEqual(['hi']);
  });

  it.each([12, 15])('lays out 47.%i as 46.16', (minorVersion) => {
    const sections = { strings, bodies: '01 0000000000 00 01 0102030405 00' };
    const abc = read({ version: `0${minorVersion.toString(16)}00 2f00`, ...sections });
    expect(abc).toEqual({ ...read(sections), majorVersion: 47, minorVersion });
  });

  it.each([
    ['no pool', '', undefined],
    ['an empty pool', '00', []],
    ['a pool', '02 0000803f 00000040 00004040 00008040', [[1, 2, 3, 4]]],
  ])('has floats in 47.16, with %s of float4s', (_, hex, float4s) => {
    const abc = read({ version: '1000 2f00', otherPools: `02 0000c03f ${hex}`, strings });
    expect(abc.floats.entries).toEqual([1.5]);
    expect(abc.float4s?.entries).toEqual(float4s);
    expect(abc.strings.entries).toEqual(['hi']);
  });
});

describe('errors', () => {
  it('refuses every cut of a block', () => {
    const bytes = fromHex(block({ strings: '02 026869', bodies: '01 0000000000 01 47 00 00' }));
    for (let length = 0; length < bytes.length; length++)
      expect(left(decodeAbc(bytes.subarray(0, length))).kind).toBe('truncated');
  });

  it('names the place of an unknown kind of multiname', () => {
    expect(left(decodeAbc(fromHex(block({ multinames: '03 11 63' }))))).toMatchObject({
      kind: 'invalid',
      path: ['multinames', 'entries', 1],
      offset: 12,
    });
  });

  it('does not trust a count, and keeps to the limits', () => {
    expect(left(decodeAbc(fromHex(block({ ints: 'ffffffff0f' })))).kind).toBe('truncated');
    const bytes = fromHex(block({ ints: '65' + '00'.repeat(100) }));
    expect(left(decodeAbc(bytes, { limits: { maxRecords: 50 } })).kind).toBe('limit');
  });

  const slot = { type: 'Slot', slotId: 0, valueType: 0, valueIndex: 0, valueKind: 'true' };
  const trait = { name: 1, override: false, final: false, definition: slot };

  it.each([
    ['ints.entries[0]', abcWith({ ints: [2 ** 31] })],
    ['floats', abcWith({ floats: [1] })],
    ['float4s', abcWith({ float4s: [] })],
    ['classes', abcWith({}, { classes: [{ initializer: 0, traits: [] }] })],
    ['metadata[0].values', abcWith({}, { metadata: [{ name: 1, keys: [1], values: [] }] })],
    [
      'scripts[0].traits[0].definition.valueKind',
      abcWith({}, { scripts: [{ initializer: 0, traits: [trait] }] }),
    ],
  ])('refuses to lose %s', (path, abc) => {
    expect(left(encodeAbc(abc)).message.split(':')[0]).toBe(path);
  });
});

it('has a byte map', () => {
  const { entries } = byteMap(Abc)(fromHex(block({ strings: '02 026869' })));
  expect(entries).toContainEqual(
    expect.objectContaining({ path: ['strings', 'entries', 0], value: 'hi', end: 11 * 8 }),
  );
});
