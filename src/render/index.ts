/**
 * Pictures of frames, sprites and buttons: display lists, SVG, pixels and animated files.
 *
 * @module swf-codec/render
 */

export type { ExternalAsset } from '../media/extract/external.js';
export type { IdOrName } from '../media/extract/look-up.js';
export type { RgbaPixels } from '../media/import/image/pixels.js';
export { encodeApng } from './files/apng.js';
export { encodeGif } from './files/gif.js';
export type { AnimatedFileOptions } from './files/pixels.js';
export { encodePng } from './files/png.js';
export {
  packSpriteSheet,
  type SheetEntry,
  type SheetFrame,
  type SpriteSheet,
  type SpriteSheetOptions,
} from './files/sprite-sheet.js';
export * from './model.js';
export { loadRasterizer, type Rasterizer } from './raster/rasterizer.js';
export {
  displayListOf,
  frameToPixels,
  frameToSvg,
  rendererOf,
  type FrameOptions,
} from './renderer.js';
