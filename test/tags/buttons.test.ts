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
  shortTag,
  writeError,
  written,
} from './support.js';

const record = { states: ['up'], id: 2, depth: 3, matrix: MOVED };
const RECORD = `0200 0300 ${MOVED_HEX}`;
const stop = [{ type: 'Stop' }];

describe('DefineButton', () => {
  const button = (fields) => ({
    type: 'DefineButton',
    id: 1,
    records: [{ ...record, ...fields }],
    actions: stop,
  });

  it.each([
    ['01', ['up']],
    ['02', ['over']],
    ['04', ['down']],
    ['08', ['hitTest']],
    ['0f', ['up', 'over', 'down', 'hitTest']],
  ])('reads the states %s', (flags, states) => {
    expectCanonical(anyTag, shortTag(7, `0100 ${flags} ${RECORD} 00 0700`), button({ states }));
  });

  it('keeps the bits that only DefineButton2 gives a meaning', () =>
    expectKept(anyTag, shortTag(7, `0100 f1 ${RECORD} 00 0700`), button()));

  it('refuses a record for no state, which would end the list', () => {
    expect(writeError(anyTag, button({ states: [] })).path).toEqual(['records', 0]);
  });
});

describe('DefineButton2', () => {
  const button = (fields) => ({
    type: 'DefineButton2',
    id: 1,
    trackAsMenu: false,
    records: [],
    buttonActions: [],
    ...fields,
  });
  const handler = (fields) => ({
    transitions: [],
    key: 0,
    overDownToIdle: false,
    actions: stop,
    ...fields,
  });
  const hex = (rest) => shortTag(34, `0100 00 ${rest}`);

  it('has an offset of 0 without actions', () => {
    expectCanonical(anyTag, shortTag(34, '0100 01 0000 00'), button({ trackAsMenu: true }));
  });

  it.each([
    ['01', '', {}],
    ['11', '00', { filters: [] }],
    ['21', '02', { blendMode: 'layer' }],
    [
      '31',
      '01 01 00000100 00000200 08 0e',
      { filters: [{ type: 'Blur', blurX: 1, blurY: 2, passes: 1 }], blendMode: 'hardLight' },
    ],
  ])('reads a record with the flags %s', (flags, tail, fields) => {
    const colorTransform = { ...UNTINTED, alphaOffset: -1 };
    expectCanonical(
      anyTag,
      hex(`0000 ${flags} ${RECORD} ${bin('1 0 0001 0 0 0 1')} ${tail} 00`),
      button({ records: [{ ...record, colorTransform, ...fields }] }),
    );
  });

  it('counts the offset from its own first byte, and each size with itself', () => {
    expectCanonical(
      anyTag,
      hex(`0b00 01 ${RECORD} 00 00  0600 0100 0700  0000 001a 00`),
      button({
        records: [{ ...record, colorTransform: UNTINTED }],
        buttonActions: [
          handler({ transitions: ['idleToOverUp'] }),
          handler({ key: 13, actions: [] }),
        ],
      }),
    );
  });

  it('names the transitions, lowest bit first', () => {
    'idleToOverUp overUpToIdle overUpToOverDown overDownToOverUp overDownToOutDown outDownToOverDown outDownToIdle idleToOverDown'
      .split(' ')
      .forEach((name, bit) =>
        expectCanonical(
          anyTag,
          hex(`0300 00 0000 ${le(2, 1 << bit)} 0700`),
          button({ buttonActions: [handler({ transitions: [name] })] }),
        ),
      );
    expectCanonical(
      anyTag,
      hex('0300 00 0000 0001 0700'),
      button({ buttonActions: [handler({ overDownToIdle: true })] }),
    );
  });

  it.each([
    ['a true size on the last handler', '0300 00 0600 0000 0700', 1],
    ['a wrong offset', '6300 00 0000 0000 0700', 1],
    ['a size too small for itself', '0300 00 0600 0000 0700 0100 0000 00', 1],
    ['a size too small for its conditions', '0300 00 0600 0000 0700 0300 0000 00', 1],
    ['a size that passes the end', '0300 00 0600 0000 0700 ff00 0000 00', 1],
    ['zeros after a button without actions', '0000 00 0000 0000', 0],
    ['an offset to no actions', '0300 00', 0],
    ['records without their terminator', '0000', 0],
  ])('keeps %s', (_, rest, count) =>
    expectKept(anyTag, hex(rest), button({ buttonActions: Array(count).fill(handler()) })),
  );

  it('keeps the reserved bits', () =>
    expectKept(anyTag, shortTag(34, '0100 fe 0000 00'), button()));

  it('sizes a handler that is no longer the last', () => {
    const decoded = read(anyTag, hex('0300 00 0000 0000 0700'));
    expect(
      written(anyTag, { ...decoded, buttonActions: [...decoded.buttonActions, handler()] }),
    ).toBe(hex('0300 00 0600 0000 0700 0000 0000 0700'));
  });

  it.each(['0000', '0000 00 0000 0000', '0300 00'])(
    'gives a first handler to the odd button %s',
    (rest) => {
      expect(written(anyTag, { ...read(anyTag, hex(rest)), buttonActions: [handler()] })).toBe(
        hex('0300 00 0000 0000 0700'),
      );
    },
  );

  it('refuses a handler too long for its size, unless it is the last', () => {
    const long = handler({ actions: Array(70_000).fill(stop[0]) });
    expect(
      read(anyTag, written(anyTag, button({ buttonActions: [long] }))).buttonActions[0].actions,
    ).toHaveLength(70_000);
    expect(writeError(anyTag, button({ buttonActions: [long, handler()] }))).toMatchObject({
      kind: 'range',
      path: ['buttonActions', 0, 'actions'],
    });
  });
});

describe('DefineButtonSound', () => {
  const sounds = { type: 'DefineButtonSound', id: 1 };
  const sound = (id, stop = false) => ({ id, info: { stop, noMultiple: false } });

  it('has four slots, with nothing after an id of 0', () => {
    expectCanonical(anyTag, shortTag(17, '0100 0200 00 0000 0300 20 0400 00'), {
      ...sounds,
      rollOut: sound(2),
      rollOver: { id: 0 },
      press: sound(3, true),
      release: sound(4),
    });
  });

  it('may have fewer', () => {
    expectCanonical(anyTag, shortTag(17, '0100 0200 00'), { ...sounds, rollOut: sound(2) });
    expectCanonical(anyTag, shortTag(17, '0100'), sounds);
  });

  it('refuses a slot after a missing one', () => {
    expect(writeError(anyTag, { ...sounds, press: sound(2) }).path).toEqual(['press']);
  });
});

it('DefineButtonCxform has any number of transforms', () => {
  expectCanonical(anyTag, shortTag(23, `0100 ${bin('1 0 0010 01 00 11')} 00`), {
    type: 'DefineButtonCxform',
    id: 1,
    colorTransforms: [{ ...UNTINTED, redOffset: 1, blueOffset: -1 }, UNTINTED],
  });
});
