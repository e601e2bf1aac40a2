import { describe, expect, it } from 'vitest';
import {
  BOX,
  BOX_HEX,
  NO_BOX,
  anyTag,
  bin,
  expectCanonical,
  expectKept,
  le,
  read,
  rgba,
  shortTag,
  sizeOf,
  written,
} from './support.js';

const change = (fields) => ({ type: 'StyleChange', ...fields });
const line = (dx, dy) => ({ type: 'Line', dx, dy });
const END = '0 00000';

describe('morph shapes', () => {
  const colors = { startColor: rgba(1, 2, 3, 4), endColor: rgba(5, 6, 7, 8) };
  const start = `01 00 01020304 05060708 01 1400 2800 01020304 05060708 11 ${bin(`0 01010 1 1  0 00001 00010 01 01  11 0000 0 0 01 ${END}`)}`;
  const end = `00 ${bin(`0 00001 00000  10 0000 01 00 00 01 ${END}`)}`;
  const hex = (offset) => shortTag(46, `0100 00 ${BOX_HEX} ${le(4, offset)} ${start} ${end}`);
  const morph = {
    type: 'DefineMorphShape',
    id: 1,
    startBounds: NO_BOX,
    endBounds: BOX,
    fillStyles: [{ type: 'Solid', ...colors }],
    lineStyles: [{ startWidth: 20, endWidth: 40, ...colors }],
    startEdges: {
      records: [
        change({ fillStyle0: 1, lineStyle: 1 }),
        change({ moveTo: { x: 1, y: 1 } }),
        line(1, 0),
      ],
    },
    endEdges: {
      records: [
        change({ moveTo: { x: 0, y: 0 } }),
        { type: 'Curve', controlX: 1, controlY: 0, anchorX: 0, anchorY: 1 },
      ],
    },
  };
  const empty = {
    ...morph,
    endBounds: NO_BOX,
    fillStyles: [],
    lineStyles: [],
    startEdges: { records: [] },
    endEdges: { records: [] },
  };

  it('have two lists of different lengths, and an offset counted from the byte after it', () => {
    expect(sizeOf(start)).toBe(29);
    expectCanonical(anyTag, hex(29), morph);
  });

  it.each([0, 5, 0xffffffff])('are read in sequence under the wrong offset %d', (offset) =>
    expectKept(anyTag, hex(offset), morph),
  );

  it('keep a wrong offset only while the start keeps its size', () => {
    const decoded = read(anyTag, hex(5));
    expect(written(anyTag, { ...decoded, id: 2 })).toBe(hex(5).replace('0100', '0200'));
    expect(written(anyTag, { ...decoded, ...empty })).toBe(
      shortTag(46, '0100 00 00 04000000 00 00 0000 0000'),
    );
  });

  it('keep the offset of 0 and the leftovers of an empty one', () => {
    expectKept(anyTag, shortTag(46, '0100 00 00 00000000 00 00 0000 0000 abcd'), empty);
  });

  it('keep a needless escape in their counts', () => {
    expectKept(anyTag, shortTag(46, '0100 00 00 08000000 ff0000 ff0000 0000 0000'), empty);
  });

  it.each([
    ['02', true, false],
    ['01', false, true],
  ])(
    'DefineMorphShape2 has four rectangles and the flags %s',
    (flags, nonScalingStrokes, scalingStrokes) => {
      const rects = ['1000', '0100', '0010', '0001'].map((sides) => bin(`00001 ${sides}`)).join('');
      expectCanonical(
        anyTag,
        shortTag(
          84,
          `0100 ${rects} ${flags} 12000000 00 01 1400 2800 0100 01020304 05060708 0000 0000`,
        ),
        {
          ...empty,
          type: 'DefineMorphShape2',
          startBounds: { ...NO_BOX, xMin: -1 },
          endBounds: { ...NO_BOX, xMax: -1 },
          startEdgeBounds: { ...NO_BOX, yMin: -1 },
          endEdgeBounds: { ...NO_BOX, yMax: -1 },
          nonScalingStrokes,
          scalingStrokes,
          lineStyles: [
            {
              startWidth: 20,
              endWidth: 40,
              startCap: 'round',
              join: 'round',
              noHScale: false,
              noVScale: false,
              pixelHinting: true,
              noClose: false,
              endCap: 'round',
              ...colors,
            },
          ],
        },
      );
    },
  );
});
