import { createMovie, rect } from 'swf-codec';
import { scaleformTagSet } from 'swf-codec/scaleform';
import { STILL } from '../tags/support.js';

export const options = { tagSet: scaleformTagSet };

export const EXPORTER = {
  type: 'ExporterInfo',
  version: 0x036e,
  flags: { strippedGlyphs: false, gradientTextures: false, glyphTextures: false },
  format: 'dds',
  prefix: '',
  swfName: 'ui',
};

/** A Scaleform movie of some tags, after its ExporterInfo. */
export const gfx = (...tags) => ({
  ...createMovie({ tags: [EXPORTER, ...tags] }),
  scaleform: true,
});

const FILE = { format: 'dds', width: 64, height: 32, exportName: '' };

export const image = (id, fileName = 'a.dds') => ({
  type: 'DefineExternalImage2',
  id,
  ...FILE,
  fileName,
});

export const atlas = (index, fileName = 'pack.dds') => ({
  type: 'DefineExternalAtlas',
  index,
  kind: 'dynamicFontImage',
  ...FILE,
  fileName,
});

export const subImage = (id, atlas) => ({
  type: 'DefineSubImage',
  id,
  atlas,
  left: 2,
  top: 3,
  right: 10,
  bottom: 7,
});

export const AUDIO = {
  format: 'wav',
  bits: 16,
  channels: 1,
  rate: 11025,
  sampleCount: 9,
  seekSamples: 2,
};

export const sound = (id) => ({
  type: 'DefineExternalSound',
  id,
  ...AUDIO,
  exportName: '',
  fileName: 's.wav',
});

export const font = (id, name = 'F') => ({
  type: 'DefineStrippedFont3',
  id,
  shiftJis: false,
  smallText: false,
  ansi: false,
  italic: false,
  bold: false,
  language: 'none',
  name,
  codes: [65, 66],
});

export const texture = (index, ...ids) => ({
  type: 'FontTextureInfo',
  index,
  kind: 'fontImage',
  format: 'tga',
  fileName: 'f.tga',
  width: 256,
  height: 128,
  padPixels: 3,
  glyphSize: 48,
  glyphs: [{ left: 0, top: 0.5, right: 1, bottom: 1, originX: 0.25, originY: 2 }],
  fonts: ids.map((id) => ({ id, glyphs: [{ inFont: 1, inTexture: 0 }] })),
});

/** A shape that is filled with a bitmap. */
export const filled = (id, bitmapId) => ({
  type: 'DefineShape',
  id,
  bounds: rect(0, 0, 20, 20),
  fillStyles: [{ type: 'Bitmap', bitmapId, matrix: STILL, tiled: false, smoothed: true }],
  lineStyles: [],
  records: [],
});

/** A static text of some glyphs of a font. */
export const text = (id, fontId, ...indexes) => ({
  type: 'DefineText',
  id,
  bounds: rect(0, 0, 20, 20),
  matrix: STILL,
  records: [{ fontId, height: 20, glyphs: indexes.map((index) => ({ index, advance: 1 })) }],
});
