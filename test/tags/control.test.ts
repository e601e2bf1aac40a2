import { describe, expect, it } from 'vitest';
import { fromHex } from '../support/index.js';
import {
  BOX,
  BOX_HEX,
  anyTag,
  expectCanonical,
  expectKept,
  read,
  rgba,
  shortTag,
  writeError,
  written,
} from './support.js';

const [HASH, hash] = ['24 31 24 61 24 62 00', '$1$a$b'];
const SHA256 = '0123456789abcdef'.repeat(4);

it.each([
  ['ShowFrame', 1, '', {}],
  ['SetBackgroundColor', 9, '010203', { color: rgba(1, 2, 3) }],
  ['Protect', 24, '', {}],
  ['Protect', 24, `0000 ${HASH}`, { passwordHash: hash }],
  ['FrameLabel', 43, '6100', { name: 'a' }],
  ['FrameLabel', 43, '6100 00', { name: 'a', anchor: false }],
  ['FrameLabel', 43, '6100 01', { name: 'a', anchor: true }],
  ['EnableDebugger', 58, '', {}],
  ['EnableDebugger', 58, '00', { passwordHash: '' }],
  ['EnableDebugger', 58, HASH, { passwordHash: hash }],
  ['EnableDebugger2', 64, '0000', {}],
  ['EnableDebugger2', 64, `0000 ${HASH}`, { passwordHash: hash }],
  ['ScriptLimits', 65, 'e803 3c00', { maxRecursion: 1000, timeoutSeconds: 60 }],
  ['SetTabIndex', 66, '0100 0280', { depth: 1, tabIndex: 0x8002 }],
  ['Metadata', 77, '3c612f3e00', { xml: '<a/>' }],
  ['DefineScalingGrid', 78, `0100 ${BOX_HEX}`, { id: 1, center: BOX }],
  [
    'DefineSceneAndFrameLabelData',
    86,
    '02 00 6100 ac02 6200 01 05 6100',
    {
      scenes: [
        { frame: 0, name: 'a' },
        { frame: 300, name: 'b' },
      ],
      labels: [{ frame: 5, name: 'a' }],
    },
  ],
  ['EnableTelemetry', 93, '0000', {}],
  ['EnableTelemetry', 93, `0000 ${SHA256}`, { passwordHash: fromHex(SHA256) }],
  ['DoABCDefine', 72, '10002e00', { abc: fromHex('10002e00') }],
  ['DoABC', 82, '01000000 6100 10002e00', { lazy: true, name: 'a', abc: fromHex('10002e00') }],
  ['DoABC', 82, '00000000 00', { lazy: false, name: '', abc: fromHex('') }],
  ['DefineBinaryData', 87, '0100 00000000 aabb', { id: 1, data: fromHex('aabb') }],
])('%s (%d) reads "%s"', (type, code, body, fields) =>
  expectCanonical(anyTag, shortTag(code, body), { type, ...fields }),
);

it.each([
  ['Protect', 'the reserved field alone', 24, '0000', {}],
  ['Protect', 'NULs after the hash', 24, `0000 ${HASH} 0000`, { passwordHash: hash }],
  ['FrameLabel', 'another byte for an anchor', 43, '6100 02', { name: 'a', anchor: true }],
  ['EnableDebugger', 'a leading reserved field', 58, `0000 ${HASH}`, { passwordHash: hash }],
  ['EnableDebugger', 'that field before an empty hash', 58, '0000 00', { passwordHash: '' }],
  ['EnableDebugger2', 'an empty body', 64, '', {}],
  ['EnableDebugger2', 'the reserved field', 64, `7519 ${HASH}`, { passwordHash: hash }],
  [
    'DefineSceneAndFrameLabelData',
    'overlong numbers',
    86,
    '8100 80808080f0 6100 808000',
    { scenes: [{ frame: 0, name: 'a' }], labels: [] },
  ],
  ['EnableTelemetry', 'the reserved field and part of a hash', 93, '0100 aabb', {}],
  ['DoABC', 'its other flags', 82, 'ff0000ff 00', { lazy: true, name: '', abc: fromHex('') }],
  ['DefineBinaryData', 'the reserved field', 87, '0100 01020304', { id: 1, data: fromHex('') }],
])('%s keeps %s', (type, _, code, body, fields) =>
  expectKept(anyTag, shortTag(code, body), { type, ...fields }),
);

it('refuses a translucent background', () => {
  expect(writeError(anyTag, { type: 'SetBackgroundColor', color: rgba(0, 0, 0, 0) }).path).toEqual([
    'color',
    'alpha',
  ]);
});

it('does not let surplus become the anchor that an edit removed', () => {
  const { anchor, ...label } = read(anyTag, shortTag(43, '6100 01 01'));
  expect(written(anyTag, label)).toBe(shortTag(43, '6100'));
});

it('writes the reserved field of an empty EnableDebugger2 that gains a password', () => {
  expect(written(anyTag, { ...read(anyTag, shortTag(64)), passwordHash: hash })).toBe(
    shortTag(64, `0000 ${HASH}`),
  );
});

describe('FileAttributes', () => {
  const none = {
    type: 'FileAttributes',
    useDirectBlit: false,
    useGpu: false,
    hasMetadata: false,
    actionScript3: false,
    noCrossDomainCache: false,
    relativeUrls: false,
    useNetwork: false,
  };

  it.each([
    ['40', 'useDirectBlit'],
    ['20', 'useGpu'],
    ['10', 'hasMetadata'],
    ['08', 'actionScript3'],
    ['04', 'noCrossDomainCache'],
    ['02', 'relativeUrls'],
    ['01', 'useNetwork'],
  ])('reads %s as %s', (flags, name) =>
    expectCanonical(anyTag, shortTag(69, `${flags} 000000`), { ...none, [name]: true }),
  );

  it.each(['', '00', '0000', '000000', '80000000', '00010203', '0000000000'])(
    'keeps the body "%s"',
    (body) => expectKept(anyTag, shortTag(69, body), none),
  );

  it.each(['useDirectBlit', 'actionScript3', 'useNetwork'])(
    'grows from no bytes to hold %s',
    (name) => {
      const edited = { ...read(anyTag, shortTag(69)), [name]: true };
      expect(read(anyTag, written(anyTag, edited))).toMatchObject({ ...none, [name]: true });
    },
  );
});
