import { deflateSync } from 'node:zlib';
import { createMovie, rect, rgb } from 'swf-codec';
import { extractAsset, extractAssets } from '../../../src/media/extract/index.js';
import { right } from '../../support/index.js';

export const movieOf = (...tags) => createMovie({ tags });
export const assetsOf = (...tags) => [...extractAssets()(movieOf(...tags))];
export const fileOf = (...tags) => right(extractAsset(1)(movieOf(...tags)));
export const textOf = ({ data }) => new TextDecoder().decode(data);
export const zlib = (bytes) => Uint8Array.from(deflateSync(Uint8Array.from(bytes)));

export const named = (id, ...names) => ({
  type: 'ExportAssets',
  assets: names.map((name) => ({ id, name })),
});

export const binary = (id, ...bytes) => ({
  type: 'DefineBinaryData',
  id,
  data: Uint8Array.from(bytes),
});

export const lossless = (format, width, height, bytes, others = {}) => ({
  type: 'DefineBitsLossless',
  id: 1,
  format,
  width,
  height,
  data: zlib(bytes),
  ...others,
});

export const solid = (...channels) => ({ type: 'Solid', color: rgb(...channels) });
export const line = (dx, dy) => ({ type: 'Line', dx, dy });
export const from = (x, y, styles = {}) => ({ type: 'StyleChange', moveTo: { x, y }, ...styles });

/** Clockwise, so that its inside is on the right. */
export const square = (x, y, side, styles) => [
  from(x, y, styles),
  line(side, 0),
  line(0, side),
  line(-side, 0),
  line(0, -side),
];

export const shape = (fields) => ({
  type: 'DefineShape3',
  id: 1,
  bounds: rect(0, 0, 200, 200),
  fillStyles: [],
  lineStyles: [],
  ...fields,
});

/** The attributes of each element of one name. */
export const elements = (svg, name) =>
  [...svg.matchAll(new RegExp(`<${name} ([^>]*)>`, 'g'))].map(([, attributes]) =>
    Object.fromEntries(
      [...attributes.matchAll(/([\w:-]+)="([^"]*)"/g)].map((pair) => pair.slice(1)),
    ),
  );
