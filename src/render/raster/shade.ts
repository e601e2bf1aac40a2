import { colorAt, type Shade } from '../scene/effects.js';
import { blurPlane, type Plane } from './blur.js';
import type { Layer } from './layer.js';

/** An odd number, so that the level ½ has an entry. */
const LEVELS = 511;

const rampTable = ({ ramp }: Shade): Float32Array => {
  const table = new Float32Array(LEVELS * 4);
  for (let index = 0; index < LEVELS; index++) {
    const { red, green, blue, alpha } = colorAt(ramp, index / (LEVELS - 1));
    table.set([(red * alpha) / 255, (green * alpha) / 255, (blue * alpha) / 255, alpha], index * 4);
  }
  return table;
};

/** Makes a function that reads a plane of one channel at a fixed distance from a pixel, from 0 to 1. */
const shifted = ({ data, width, height }: Plane, dx: number, dy: number) => {
  const [columns, rows] = [Math.floor(dx), Math.floor(dy)];
  const [across, down] = [dx - columns, dy - rows];
  const at = (x: number, y: number): number =>
    x >= 0 && x < width && y >= 0 && y < height ? data[y * width + x]! : 0;
  const between = (x: number, y: number): number => at(x, y) * (1 - across) + at(x + 1, y) * across;
  return dx === 0 && dy === 0
    ? (x: number, y: number): number => data[y * width + x]! / 255
    : (x: number, y: number): number =>
        (between(x + columns, y + rows) * (1 - down) + between(x + columns, y + rows + 1) * down) /
        255;
};

const levelsOf = (
  { data, width, height }: Layer,
  shade: Shade,
): ((x: number, y: number) => number) => {
  const { measure, offset, strength } = shade;
  const alphas = { data: new Uint8ClampedArray(width * height), width, height };
  for (let index = 0; index < width * height; index++) alphas.data[index] = data[index * 4 + 3]!;
  blurPlane(alphas, shade.blur);
  const [behind, ahead] = [
    shifted(alphas, -offset.x, -offset.y),
    shifted(alphas, offset.x, offset.y),
  ];
  if (measure === 'spread') return (x, y) => behind(x, y) * strength;
  if (measure === 'hollow') return (x, y) => (1 - behind(x, y)) * strength;
  return (x, y) => 0.5 + ((ahead(x, y) - behind(x, y)) * strength) / 2;
};

/** Gives a layer a glow, a shadow or a bevel, in place. */
export const shadeLayer = (layer: Layer, shade: Shade): void => {
  const { data, width, height } = layer;
  const { area, keepsSource } = shade;
  const [levelAt, table] = [levelsOf(layer, shade), rampTable(shade)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const entry = Math.round(Math.min(Math.max(levelAt(x, y), 0), 1) * (LEVELS - 1)) * 4;
      const alpha = data[at + 3]! / 255;
      const ofShade = area === 'inside' ? alpha : area === 'outside' ? 1 - alpha : 1;
      const ofSource = !keepsSource ? 0 : area === 'outside' ? 1 : 1 - table[entry + 3]! / 255;
      for (let channel = 0; channel < 4; channel++) {
        data[at + channel] = table[entry + channel]! * ofShade + data[at + channel]! * ofSource;
      }
    }
  }
};
