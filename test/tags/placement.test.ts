import { describe, expect, it } from 'vitest';
import {
  MOVED,
  MOVED_HEX,
  UNTINTED,
  anyTag,
  bin,
  expectCanonical,
  expectKept,
  le,
  read,
  rgba,
  shortTag,
  tagIn,
  writeError,
  written,
} from './support.js';

const [TINT, tint] = [bin('1 0 0010 01 00 00 11'), { ...UNTINTED, redOffset: 1, alphaOffset: -1 }];

describe('PlaceObject', () => {
  const place = { type: 'PlaceObject', id: 1, depth: 2, matrix: MOVED };

  it.each([
    ['no colour transform', '', {}],
    ['one that changes nothing', '00', { colorTransform: UNTINTED }],
    [
      'one without alpha',
      bin('1 0 0010 01 00 11'),
      { colorTransform: { ...UNTINTED, redOffset: 1, blueOffset: -1 } },
    ],
  ])('may have %s', (_, hex, fields) =>
    expectCanonical(anyTag, shortTag(4, `0100 0200 ${MOVED_HEX} ${hex}`), { ...place, ...fields }),
  );

  it('does not let surplus become the transform that an edit removed', () => {
    const { colorTransform, ...edited } = read(anyTag, shortTag(4, `0100 0200 ${MOVED_HEX} 00 00`));
    expect(written(anyTag, edited)).toBe(shortTag(4, `0100 0200 ${MOVED_HEX}`));
  });
});

it('removes by id and depth, or by depth', () => {
  expectCanonical(anyTag, shortTag(5, '0100 0200'), { type: 'RemoveObject', id: 1, depth: 2 });
  expectCanonical(anyTag, shortTag(28, 'ffff'), { type: 'RemoveObject2', depth: 65535 });
});

const COMMON = `0100 ${MOVED_HEX} ${TINT} 0300 6e00 0400`;
const common = { id: 1, matrix: MOVED, colorTransform: tint, ratio: 3, name: 'n', clipDepth: 4 };
const third = { type: 'PlaceObject3', move: false, hasImage: false, depth: 2 };
const fourth = { ...third, type: 'PlaceObject4', metadata: new Uint8Array() };
const second = { type: 'PlaceObject2', move: false, depth: 2 };

it.each([
  ['00', '', {}],
  ['01', '', { move: true }],
  ['02', '0100', { id: 1 }],
  ['04', MOVED_HEX, { matrix: MOVED }],
  ['08', TINT, { colorTransform: tint }],
  ['10', '0000', { ratio: 0 }],
  ['20', '00', { name: '' }],
  ['40', '0400', { clipDepth: 4 }],
  ['7f', COMMON, { move: true, ...common }],
])('PlaceObject2, 3 and 4 read the first flags %s', (flags, hex, fields) => {
  expectCanonical(anyTag, shortTag(26, `${flags} 0200 ${hex}`), { ...second, ...fields });
  expectCanonical(anyTag, shortTag(70, `${flags} 00 0200 ${hex}`), { ...third, ...fields });
  expectCanonical(anyTag, shortTag(94, `${flags} 00 0200 ${hex}`), { ...fourth, ...fields });
});

const BLUR = '01 00000100 00000200 08';
const blur = { type: 'Blur', blurX: 1, blurY: 2, passes: 1 };
const ON_LOAD = '0000 01000000 01000000 02000000 0700 00000000';
const onLoad = { events: ['load'], actions: [{ type: 'Stop' }] };

describe.each([
  ['PlaceObject3', 70, third],
  ['PlaceObject4', 94, fourth],
])('%s', (_, code, place) => {
  it.each([
    ['00 01', '00', { filters: [] }],
    ['00 02', '03', { blendMode: 'multiply' }],
    ['00 04', '00', { cacheAsBitmap: false }],
    ['00 08', '4300', { className: 'C' }],
    ['00 10', '', { hasImage: true }],
    ['02 10', '0100', { hasImage: true, id: 1 }],
    ['00 20', '00', { visible: false }],
    ['00 40', '01020304', { background: rgba(1, 2, 3, 4) }],
    [
      'fe 6f',
      `4300 ${COMMON} 01 ${BLUR} 08 01 00 01020304 ${ON_LOAD}`,
      {
        className: 'C',
        ...common,
        filters: [blur],
        blendMode: 'add',
        cacheAsBitmap: true,
        visible: false,
        background: rgba(1, 2, 3, 4),
        clipActions: [onLoad],
      },
    ],
  ])('reads the flags %s', (flags, hex, fields) =>
    expectCanonical(anyTag, shortTag(code, `${flags} 0200 ${hex}`), { ...place, ...fields }),
  );

  it.each([
    ['the reserved bit', '00 80 0200', {}],
    ['a cache flag without its byte', '00 04 0200', { cacheAsBitmap: true }],
    ['other bytes for true', '00 24 0200 02 ff', { cacheAsBitmap: true, visible: true }],
    ['the blend mode 0', '00 02 0200 00', { blendMode: 'normal' }],
  ])('keeps %s', (_, hex, fields) =>
    expectKept(anyTag, shortTag(code, hex), { ...place, ...fields }),
  );

  it('writes a cache byte that was left out once it matters', () => {
    const decoded = read(anyTag, shortTag(code, '00 04 0200'));
    expect(written(anyTag, { ...decoded, cacheAsBitmap: false })).toBe(
      shortTag(code, '00 04 0200 00'),
    );
    expect(written(anyTag, { ...decoded, visible: false })).toBe(
      shortTag(code, '00 24 0200 01 00'),
    );
  });
});

it('PlaceObject4 has its metadata after the handlers', () => {
  expectCanonical(anyTag, shortTag(94, `80 00 0200 ${ON_LOAD} 0405`), {
    ...fourth,
    clipActions: [onLoad],
    metadata: Uint8Array.of(4, 5),
  });
});

describe('clip actions', () => {
  const EVENTS =
    'load enterFrame unload mouseMove mouseDown mouseUp keyDown keyUp data initialize press release releaseOutside rollOver rollOut dragOver dragOut keyPress construct'.split(
      ' ',
    );
  const hex = (rest) => shortTag(26, `80 0200 ${rest}`);
  const handlers = (...clipActions) => ({ ...second, clipActions });

  it.each([...EVENTS.entries(), [31, 31]])('read bit %d as %s', (bit, event) => {
    const handler = { ...onLoad, events: [event], ...(event === 'keyPress' && { key: 13 }) };
    const body = event === 'keyPress' ? '03000000 0d 0700' : '02000000 0700';
    const list = (size) => hex(`0000 ${le(size, 2 ** bit).repeat(2)} ${body} ${le(size, 0)}`);
    expectCanonical(tagIn(6), list(4), handlers(handler));
    if (bit < 16) expectCanonical(tagIn(5), list(2), handlers(handler));
    else expect(writeError(tagIn(5), handlers(handler)).path).toEqual(['clipActions', 0, 'events']);
  });

  it('start with the union of their events', () => {
    expectCanonical(
      tagIn(5),
      hex('0000 0304 0100 02000000 0700 0204 01000000 00 0000'),
      handlers(onLoad, { events: ['enterFrame', 'press'], actions: [] }),
    );
  });

  it('may be flagged and empty', () =>
    expectCanonical(anyTag, hex('0000 00000000 00000000'), handlers()));

  const RECORD = '01000000 02000000 0700';

  it.each([
    ['the reserved field', `3412 01000000 ${RECORD} 00000000`],
    ['a union with more events', `0000 ff000000 ${RECORD} 00000000`],
    ['a union with fewer', `0000 00000000 ${RECORD} 00000000`],
    ['a terminator of two bytes', `0000 01000000 ${RECORD} 0000`],
    ['no terminator', `0000 01000000 ${RECORD}`],
    ['a record whose size passes the end', `0000 01000000 ${RECORD} 02000000 ff000000 0700`],
    [
      'a record with keyPress and a size of 0',
      `0000 01000000 ${RECORD} 00000200 00000000 00000000`,
    ],
  ])('keep %s', (_, rest) => expectKept(anyTag, hex(rest), handlers(onLoad)));

  it('keep a wrong union through other edits, and mend it when the events change', () => {
    const decoded = read(anyTag, hex(`0000 00000000 ${RECORD} 00000000`));
    expect(written(anyTag, { ...decoded, clipActions: [{ ...onLoad, actions: [] }] })).toBe(
      hex('0000 00000000 01000000 01000000 00 00000000'),
    );
    expect(written(anyTag, { ...decoded, clipActions: [{ ...onLoad, events: ['unload'] }] })).toBe(
      hex('0000 04000000 04000000 02000000 0700 00000000'),
    );
  });

  it('refuse a handler for no event, and a key that disagrees with keyPress', () => {
    expect(writeError(anyTag, handlers({ ...onLoad, events: [] })).path).toEqual([
      'clipActions',
      0,
    ]);
    expect(writeError(anyTag, handlers({ ...onLoad, key: 13 })).path).toEqual([
      'clipActions',
      0,
      'key',
    ]);
    expect(writeError(anyTag, handlers({ ...onLoad, events: ['keyPress'] })).path).toEqual([
      'clipActions',
      0,
      'key',
    ]);
  });
});
