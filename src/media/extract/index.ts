// Bitmaps, shapes, fonts, texts, sounds and data: from tags to their usual files.
export { extractAssets, type ExtractOptions } from './assets.js';
export { externalAssets, type ExternalAsset } from './external.js';
export type { IdOrName } from './look-up.js';
export {
  ALL_ASSET_KINDS,
  DEFAULT_ASSET_LIMITS,
  type Asset,
  type AssetFile,
  type AssetKind,
  type AssetLimits,
  type AssetOptions,
  type ExtraAssetKind,
} from './model.js';
export {
  bitmapPixels,
  extractAsset,
  glyphToSvg,
  shapeToSvg,
  type ExtractAssetOptions,
} from './one-asset.js';
export { symbolTable, type MovieSymbol } from './symbols.js';
export { textsToPo } from './po.js';
export { fontToTtf } from './fonts/ttf.js';
export type { StreamPause } from './sounds/timing.js';
