import {
  compose,
  layer,
  linearGradient,
  path,
  pattern,
  radialGradient,
  rotate,
  scale,
  shape,
  translate,
  type Figure,
  type MovieScene,
  type Paint,
  type ShapeOptions,
} from '../../src/draw/index.js';
import type { Matrix } from '../../src/index.js';
import { importPixels } from '../../src/media/import/index.js';
import { STAGE, must, type Bench } from './proof.js';

const scene = (figures: Figure | Figure[], options?: ShapeOptions): MovieScene => ({
  layers: [shape(figures, options)],
});

/** Renderers flatten curves and smooth edges in their own ways, by up to a third of a pixel. */
const OUTLINES = { levels: 85, share: 0.001 };

/** Ruffle's canvas renderer draws every miter as a bevel, and every fill as even-odd. */
const WEBGL = { renderer: 'wgpu-webgl' } as const;

const CURVES = 'M20 120C20 10 90 10 110 70S200 140 220 40q-20-40-50-10t-40-15a25 18 20 1 0-30 20';
const STAR = 'M120 10L165 150 48 62H192L75 150Z';
const ZIGZAG = 'M30 130L70 40 110 130 150 40 210 90';

const paths = async ({ looksLike }: Bench): Promise<void> => {
  const curves = (data: string) =>
    scene({ path: path().svg(data), fill: '#fc3', stroke: { paint: '#036', width: 3 } });
  await looksLike('path of curves and an arc', {
    svg: `<path d="${CURVES}" fill="#fc3" fill-rule="evenodd" stroke="#036" stroke-width="3"
      stroke-linecap="round" stroke-linejoin="round"/>`,
    movie: curves(CURVES),
    control: curves(CURVES.replace('90 10', '93 10')),
    tolerance: OUTLINES,
  });

  const star = { path: path().svg(STAR), fill: '#c03' };
  await looksLike(
    'non-zero fill',
    {
      svg: `<path d="${STAR}" fill="#c03"/>`,
      movie: scene(star, { fillRule: 'nonZero' }),
      control: scene(star),
      tolerance: OUTLINES,
    },
    WEBGL,
  );

  const zigzag = (cap: 'square' | 'none') =>
    scene({ path: path().svg(ZIGZAG), stroke: { width: 16, cap, join: 'miter' } });
  await looksLike(
    'caps and joins',
    {
      svg: `<path d="${ZIGZAG}" fill="none" stroke="#000" stroke-width="16" stroke-linecap="square"/>`,
      movie: zigzag('square'),
      control: zigzag('none'),
      tolerance: OUTLINES,
    },
    WEBGL,
  );

  const stack: Figure[] = [
    { path: path().rectangle(20, 20, 130, 90, 15), fill: '#09c', stroke: { width: 6 } },
    { path: path('twips').ellipse(3000, 2000, 1400, 900), fill: '#ffcc00c0' },
  ];
  await looksLike('overlapping figures', {
    svg: `<rect x="20" y="20" width="130" height="90" rx="15" fill="#09c" stroke="#000" stroke-width="6"/>
      <ellipse cx="150" cy="100" rx="70" ry="45" fill="#ffcc00c0"/>`,
    movie: scene(stack),
    control: scene(stack.toReversed()),
  });

  const huge = shape({ path: path().svg('M0 0H9000Q9000 9000 0 6000Z'), fill: '#063' });
  const shrunk = (...steps: Matrix[]) => ({
    layers: [layer(huge, { matrix: compose(...steps) })],
  });
  await looksLike('long edges under matrices', {
    svg: `<path d="M0 0H9000Q9000 9000 0 6000Z" fill="#063"
      transform="translate(60 10) rotate(15) scale(0.015625)"/>`,
    movie: shrunk(scale(1 / 64), rotate(15), translate(60, 10)),
    control: shrunk(scale(1 / 64), translate(60, 10), rotate(15)),
  });
};

const paints = async ({ looksLike }: Bench): Promise<void> => {
  const filled = (fill: Paint) =>
    scene({ path: path().rectangle(0, 0, STAGE.width, STAGE.height), fill });
  const painted = (element: string, attributes: string, content: string): string =>
    `<${element} id="p" ${attributes}>${content}</${element}>
     <rect width="100%" height="100%" fill="url(#p)"/>`;
  const stops = ['#f00', [0.4, '#ff0'], '#00f'] as const;
  const gradient = (kind: string, attributes: string): string =>
    painted(
      `${kind}Gradient`,
      `gradientUnits="userSpaceOnUse" ${attributes}`,
      '<stop stop-color="#f00"/><stop offset=".4" stop-color="#ff0"/><stop offset="1" stop-color="#00f"/>',
    );
  const tolerance = { levels: 6, share: 0.001 };

  const linear = { from: [30, 20], to: [200, 120], stops } as const;
  await looksLike('linear gradient', {
    svg: gradient('linear', 'x1="30" y1="20" x2="200" y2="120"'),
    movie: filled(linearGradient(linear)),
    control: filled(linearGradient({ ...linear, from: [34, 20] })),
    tolerance,
  });

  const radial = { center: [110, 80], radius: 70, stops } as const;
  await looksLike('radial gradient', {
    svg: gradient('radial', 'cx="110" cy="80" r="70" spreadMethod="reflect"'),
    movie: filled(radialGradient({ ...radial, spread: 'reflect' })),
    control: filled(radialGradient({ ...radial, spread: 'reflect', radius: 72 })),
    tolerance,
  });

  await looksLike('focal gradient', {
    svg: gradient('radial', 'cx="110" cy="80" r="70" fx="85" fy="55"'),
    movie: filled(radialGradient({ ...radial, focus: [85, 55] })),
    control: filled(radialGradient({ ...radial, focus: [85, 58] })),
    tolerance,
  });

  const data = Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255);
  const stripes = must(importPixels({ width: 2, height: 1, data }));
  const tiles = (x: number) =>
    filled(pattern(stripes, { smoothed: false, matrix: compose(scale(10), translate(x, 0)) }));
  await looksLike('tiled bitmap', {
    svg: painted(
      'pattern',
      'patternUnits="userSpaceOnUse" x="5" width="20" height="10"',
      '<path d="M0 0h10v10H0" fill="#f00"/><path d="M10 0h10v10H10" fill="#00f"/>',
    ),
    movie: tiles(5),
    control: tiles(6),
    tolerance,
  });
};

/** Paths and paints look as they do in SVG. */
export const drawing = async (bench: Bench): Promise<void> => {
  await paths(bench);
  await paints(bench);
};
