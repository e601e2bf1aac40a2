/** A movie's assets, replaced by files. */
export { replaceBinaryData } from './binary-data.js';
export { replaceBitmap } from './bitmap.js';
export type { SvgLimits } from '../import/svg/limits.js';
export type { SvgOptions } from '../import/svg/read.js';
export type { ShapeFit } from './shape-placement.js';
export { replaceShape, type ReplaceShapeOptions } from './shape.js';
export { replaceSound } from './sound.js';
