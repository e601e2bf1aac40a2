import { describe, expect, it } from 'vitest';
import { BlendMode, Filter, SoundInfo } from 'swf-codec';
import { struct } from 'swf-codec/combinators';
import { expectCanonical, expectKept, le, readError, rgba, writeError } from '../tags/support.js';

describe('Filter', () => {
  const [BLUR, blur] = ['00000400 00800200', { blurX: 4, blurY: 2.5 }];
  const [CAST, cast] = ['00c00000 0000fdff', { angle: 0.75, distance: -3 }];
  const effect = { strength: 1.5, inner: false, knockout: false, composite: false };
  const [first, second] = [rgba(1, 2, 3, 4), rgba(5, 6, 7, 8)];
  const shared = [
    ['80', { inner: true }],
    ['40', { knockout: true }],
    ['20', { composite: true }],
  ];

  it.each([...shared, ['1f', { passes: 31 }]])(
    'reads a shadow and a glow that end in %s',
    (flags, fields) => {
      const common = { color: first, ...blur, ...effect, passes: 0, ...fields };
      expectCanonical(Filter, `00 01020304 ${BLUR} ${CAST} 8001 ${flags}`, {
        type: 'DropShadow',
        ...cast,
        ...common,
      });
      expectCanonical(Filter, `02 01020304 ${BLUR} 8001 ${flags}`, { type: 'Glow', ...common });
    },
  );

  it.each([...shared, ['10', { onTop: true }], ['0f', { passes: 15 }]])(
    'reads bevels and gradients that end in %s, the highlight first',
    (flags, fields) => {
      const end = `${BLUR} ${CAST} 8001 ${flags}`;
      const common = { ...blur, ...cast, ...effect, onTop: false, passes: 0, ...fields };
      const gradient = { colors: [first, second], ratios: [0, 255], ...common };
      expectCanonical(Filter, `03 01020304 05060708 ${end}`, {
        type: 'Bevel',
        highlightColor: first,
        shadowColor: second,
        ...common,
      });
      expectCanonical(Filter, `04 02 01020304 05060708 00 ff ${end}`, {
        type: 'GradientGlow',
        ...gradient,
      });
      expectCanonical(Filter, `07 02 01020304 05060708 00 ff ${end}`, {
        type: 'GradientBevel',
        ...gradient,
      });
      expect(writeError(Filter, { type: 'GradientGlow', ...gradient, ratios: [0] }).path).toEqual([
        'ratios',
      ]);
    },
  );

  it('has the passes of a blur in the high bits', () => {
    expectCanonical(Filter, `01 ${BLUR} 18`, { type: 'Blur', ...blur, passes: 3 });
    expectKept(Filter, `01 ${BLUR} 1f`, { type: 'Blur', ...blur, passes: 3 });
  });

  it('reads a convolution', () => {
    const start = '05 02 01 00000040 000000bf 0000803f 00004040 01020304';
    const kernel = {
      type: 'Convolution',
      columns: 2,
      rows: 1,
      divisor: 2,
      bias: -0.5,
      matrix: [1, 3],
      defaultColor: first,
      clamp: true,
      preserveAlpha: false,
    };
    expectCanonical(Filter, `${start} 02`, kernel);
    expectCanonical(Filter, `${start} 01`, { ...kernel, clamp: false, preserveAlpha: true });
    expectKept(Filter, `${start} fe`, kernel);
    expect(writeError(Filter, { ...kernel, rows: 2 }).message).toBe(
      'matrix: expected a list of 4, found a list of 2',
    );
  });

  it('reads a colour matrix, and keeps -0 and the bits of a NaN', () => {
    const zeros = '00000000'.repeat(18);
    const matrix = (start, end) => ({
      type: 'ColorMatrix',
      matrix: [start, ...Array(18).fill(0), end],
    });
    expectCanonical(Filter, `06 0000803f ${zeros} 00000080`, matrix(1, -0));
    expectKept(Filter, `06 0100807f ${zeros} ffffffff`, matrix(NaN, NaN));
  });

  it('refuses an unknown kind', () => expect(readError(Filter, '08').kind).toBe('invalid'));
});

describe('BlendMode', () => {
  it('has a name for each of 1 to 14, and leaves the others as numbers', () => {
    'normal layer multiply screen lighten darken difference add subtract invert alpha erase overlay hardLight'
      .split(' ')
      .forEach((name, index) => expectCanonical(BlendMode, le(1, index + 1), name));
    expectCanonical(BlendMode, '0f', 15);
  });

  it('keeps 0, the other code for normal', () => {
    expectKept(struct({ mode: BlendMode }), '00', { mode: 'normal' });
  });
});

describe('SoundInfo', () => {
  const play = { stop: false, noMultiple: false };

  it.each([
    ['00', {}],
    ['20', { stop: true }],
    ['10', { noMultiple: true }],
    ['30', { stop: true, noMultiple: true }],
    ['01 ffffffff', { inPoint: 0xffffffff }],
    ['02 05000000', { outPoint: 5 }],
    ['04 0100', { loops: 1 }],
    ['08 00', { envelope: [] }],
    [
      '0f 01000000 02000000 0300 01 04000000 0080 0600',
      { inPoint: 1, outPoint: 2, loops: 3, envelope: [{ position: 4, left: 32768, right: 6 }] },
    ],
  ])('reads %s', (hex, fields) => expectCanonical(SoundInfo, hex, { ...play, ...fields }));

  it('keeps the reserved bits', () => expectKept(SoundInfo, 'c0', play));
});
