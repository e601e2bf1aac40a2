import { expect } from 'vitest';
import { decodeAbc, encodeAbc } from 'swf-codec/abc';
import { fromHex, right, toHex } from '../support/index.js';

export const V46 = { majorVersion: 46, minorVersion: 16 };

/** The hex of a block whose sections are empty but for those given. */
export const block = (sections = {}) =>
  Object.values({
    version: '1000 2e00',
    ints: '00',
    uints: '00',
    doubles: '00',
    otherPools: '',
    strings: '00',
    namespaces: '00',
    sets: '00',
    multinames: '00',
    methods: '00',
    metadata: '00',
    classes: '00',
    scripts: '00',
    bodies: '00',
    ...sections,
  }).join('');

/** Decodes a block, and checks that a copy of the value gives the same bytes. */
export const read = (sections) => {
  const bytes = fromHex(block(sections));
  const abc = right(decodeAbc(bytes));
  expect(toHex(right(encodeAbc(structuredClone(abc))))).toBe(toHex(bytes));
  return abc;
};

/** An empty block with some pools and lists filled. */
export const abcWith = (pools, lists = {}) => ({
  ...read({}),
  ...Object.fromEntries(Object.entries(pools).map(([key, entries]) => [key, { entries }])),
  ...lists,
});

export const bodyWith = (code, exceptions = []) => ({
  method: 0,
  maxStack: 2,
  localCount: 1,
  initScopeDepth: 0,
  maxScopeDepth: 1,
  code: typeof code === 'string' ? fromHex(code) : code,
  exceptions,
  traits: [],
});

export const handler = (from, to, target) => ({
  from,
  to,
  target,
  exceptionType: 0,
  variableName: 0,
});

export const methodWith = (fields) => ({
  ...read({ methods: '01 00 00 00 00' }).methods[0],
  ...fields,
});

export const qName = (namespace, name) => ({ type: 'QName', namespace, name });
