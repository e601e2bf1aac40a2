import { describe, expect, it } from 'vitest';
import { withoutWire } from 'swf-codec';
import {
  BOX,
  BOX_HEX,
  NO_BOX,
  STILL,
  anyTag,
  bin,
  expectCanonical,
  expectKept,
  read,
  rgba,
  shortTag,
  tagIn,
  writeError,
  written,
} from './support.js';

const solid = (...channels) => ({ type: 'Solid', color: rgba(...channels) });
const change = (fields) => ({ type: 'StyleChange', ...fields });
const line = (dx, dy) => ({ type: 'Line', dx, dy });
const shape = (type, fields) => ({
  type,
  id: 1,
  bounds: NO_BOX,
  fillStyles: [],
  lineStyles: [],
  records: [],
  ...fields,
});
const OLDER = [
  ['DefineShape', 2],
  ['DefineShape2', 22],
];
const END = '0 00000';

describe('shapes', () => {
  it.each([...OLDER.map((row) => [...row, '']), ['DefineShape3', 32, 'ff']])(
    '%s has styles, their widths, then records with no gaps',
    (type, code, alpha) => {
      const styles = `02 00 010203${alpha} 00 040506${alpha} 01 1400 070809${alpha} 21`;
      const records = bin(
        `0 01111 00011 011 110 01 10 1  11 0000 0 0 01  10 0000 01 00 11 10 ${END}`,
      );
      expectCanonical(anyTag, shortTag(code, `0201 ${BOX_HEX} ${styles} ${records}`), {
        type,
        id: 258,
        bounds: BOX,
        fillStyles: [solid(1, 2, 3), solid(4, 5, 6)],
        lineStyles: [{ width: 20, color: rgba(7, 8, 9) }],
        records: [
          change({ moveTo: { x: 3, y: -2 }, fillStyle0: 1, fillStyle1: 2, lineStyle: 1 }),
          line(1, 0),
          { type: 'Curve', controlX: 1, controlY: 0, anchorX: -1, anchorY: -2 },
        ],
      });
    },
  );

  it.each([
    ['00001 00000', { moveTo: { x: 0, y: 0 } }],
    ['00010', { fillStyle0: 0 }],
    ['00100', { fillStyle1: 0 }],
    ['01000', { lineStyle: 0 }],
  ])('reads the change %s, whose fields take no bits', (bits, fields) => {
    expectCanonical(
      anyTag,
      shortTag(2, `0100 00 00 00 00 ${bin(`0 ${bits} ${END}`)}`),
      shape('DefineShape', { records: [change(fields)] }),
    );
  });

  it.each([
    ['04', 'nonZeroWinding'],
    ['02', 'nonScalingStrokes'],
    ['01', 'scalingStrokes'],
  ])('DefineShape4 reads the flag %s as %s', (flags, name) => {
    const value = shape('DefineShape4', {
      edgeBounds: BOX,
      nonZeroWinding: false,
      nonScalingStrokes: false,
      scalingStrokes: false,
      [name]: true,
      lineStyles: [
        {
          width: 20,
          startCap: 'none',
          join: 'bevel',
          noHScale: false,
          noVScale: false,
          pixelHinting: false,
          noClose: false,
          endCap: 'square',
          color: rgba(1, 2, 3, 4),
        },
      ],
    });
    const hex = (byte) => shortTag(83, `0100 00 ${BOX_HEX} ${byte} 00 01 1400 5002 01020304 01 00`);
    expectCanonical(anyTag, hex(flags), value);
    expectKept(anyTag, hex(`8${flags[1]}`), value);
  });

  it.each(OLDER)('%s obeys new styles, whose widths hold from the next record', (type, code) => {
    const body = (padding) =>
      `0100 00 01 00010203 00 10 ${bin(`0 10010 1 ${padding}`)} 02 00040506 00070809 00 20 ${bin(`0 00010 10 ${END}`)}`;
    const value = shape(type, {
      fillStyles: [solid(1, 2, 3)],
      records: [
        change({
          fillStyle0: 1,
          newStyles: { fillStyles: [solid(4, 5, 6), solid(7, 8, 9)], lineStyles: [] },
        }),
        change({ fillStyle0: 2 }),
      ],
    });
    expectCanonical(anyTag, shortTag(code, body('0')), value);
    expectKept(anyTag, shortTag(code, body('1')), value);
  });

  it.each(OLDER)(
    '%s accepts a focal gradient, a spread and nine stops, though they came later',
    (type, code) => {
      const stops = Array(9).fill({ ratio: 0, color: rgba(1, 2, 3) });
      const focal = {
        type: 'Focal',
        matrix: STILL,
        spread: 'reflect',
        interpolation: 'linearRgb',
        stops,
        focalPoint: 0.5,
      };
      expectCanonical(
        tagIn(3),
        shortTag(code, `0100 00 01 13 00 59 ${'00010203'.repeat(9)} 8000 00 10 00`),
        shape(type, { fillStyles: [focal] }),
      );
    },
  );

  it('reads the type of a bitmap fill alike in every version', () => {
    const bitmap = { type: 'Bitmap', smoothed: true, tiled: false, bitmapId: 65535, matrix: STILL };
    for (const version of [4, 8])
      expectCanonical(
        tagIn(version),
        shortTag(2, '0100 00 01 41 ffff 00 00 10 00'),
        shape('DefineShape', { fillStyles: [bitmap] }),
      );
  });

  it.each([
    [
      'wide style indexes',
      `00 00 43 ${bin(`0 01010 0000 000 ${END}`)}`,
      [change({ fillStyle0: 0, lineStyle: 0 })],
    ],
    [
      'a wide move',
      `00 00 00 ${bin(`0 00001 00100 0001 0000 ${END}`)}`,
      [change({ moveTo: { x: 1, y: 0 } })],
    ],
    ['padding after the end', `00 00 00 ${bin(`${END} 11`)}`, []],
    ['a needless escape in each count', 'ff0000 ff0000 00 00', []],
    ['records without their end', `00 00 00 ${bin('11 0000 1 01 01')}`, [line(1, 1)]],
  ])('keeps %s', (_, hex, records) =>
    expectKept(anyTag, shortTag(22, `0100 00 ${hex}`), shape('DefineShape2', { records })),
  );

  it('keeps changes that change nothing', () => {
    const records = [change({ fillStyle0: 0 }), change({ fillStyle0: 0 })];
    expectCanonical(
      anyTag,
      shortTag(2, `0100 00 00 00 00 ${bin(`0 00010 0 00010 ${END}`)}`),
      shape('DefineShape', { records }),
    );
  });

  it('refuses a change of nothing at all, which would read as the end', () => {
    expect(
      writeError(anyTag, shape('DefineShape', { records: [change({}), line(1, 1)] })).path,
    ).toEqual(['records', 0]);
  });

  it('widens remembered indexes when an edit needs it', () => {
    const decoded = read(anyTag, shortTag(22, '0100 00 00 00 20 00'));
    expect(written(anyTag, { ...decoded, records: [change({ fillStyle1: 4 })] })).toBe(
      shortTag(22, `0100 00 00 00 30 ${bin(`0 00100 100 ${END}`)}`),
    );
  });
});

describe('counts of styles', () => {
  const fills = (count) => ({ fillStyles: Array(count).fill(solid(1, 2, 3)) });
  const hex = (code, prefix, count, widths) =>
    shortTag(code, `0100 00 ${prefix} ${'00010203'.repeat(count)} 00 ${widths} 00`);

  it('escape from 255 on', () => {
    expectCanonical(anyTag, hex(22, 'fe', 254, '80'), shape('DefineShape2', fills(254)));
    expectCanonical(anyTag, hex(22, 'ff ff00', 255, '80'), shape('DefineShape2', fills(255)));
    expectCanonical(anyTag, hex(22, 'ff 0001', 256, '90'), shape('DefineShape2', fills(256)));
  });

  it('are a plain 255 in DefineShape', () => {
    expectCanonical(anyTag, hex(2, 'ff', 255, '80'), shape('DefineShape', fills(255)));
  });

  it('are an escape in DefineShape if 255 makes no sense', () => {
    const decoded = read(anyTag, hex(2, 'ff 2c01', 300, '90'));
    expect(withoutWire(decoded)).toStrictEqual(shape('DefineShape', fills(300)));
    expect(written(anyTag, decoded)).toBe(hex(2, 'ff 2c01', 300, '90'));
  });
});
