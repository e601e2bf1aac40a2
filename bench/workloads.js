import { createMovie, doAction, place, push, rect, showFrame } from 'swf-codec';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const curve = (index) => ({
  type: 'Curve',
  controlX: index % 500,
  controlY: 7,
  anchorX: -3,
  anchorY: 90,
});

const font = (glyphCount) => ({
  type: 'DefineFont3',
  id: 1,
  shiftJis: false,
  smallText: false,
  ansi: false,
  italic: false,
  bold: false,
  language: 'none',
  name: 'A',
  glyphs: times(glyphCount, () => ({ records: times(8, curve) })),
  codes: times(glyphCount, (index) => index),
});

const skip = (index) => [
  push(true),
  { type: 'If', target: `L${index}` },
  { type: 'Stop' },
  { type: 'Label', name: `L${index}` },
];

const TAGS = {
  tags: (scale) =>
    times(10_000 * scale, (index) =>
      index % 2 ? showFrame() : place(1, 1, { matrix: { translateX: index } }),
    ),
  'shape records': (scale) => [
    {
      type: 'DefineShape3',
      id: 1,
      bounds: rect(0, 0, 9, 9),
      fillStyles: [],
      lineStyles: [],
      records: times(50_000 * scale, curve),
    },
  ],
  glyphs: (scale) => [font(6000 * scale)],
  jumps: (scale) => [doAction(times(10_000 * scale, skip).flat())],
};

/** The things that a movie can have many of. */
export const WORKLOADS = Object.keys(TAGS);

/** An uncompressed movie with many of one thing. */
export const workload = (name, scale) =>
  createMovie({ compression: 'none', tags: TAGS[name](scale) });
