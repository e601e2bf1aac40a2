// A movie's assets, replaced by files.
export type { SvgLimits } from '../import/svg/limits.js';
export type { SvgOptions } from '../import/svg/read.js';
export { replaceBinaryData } from './binary-data.js';
export { replaceBitmap, type ReplaceBitmapOptions } from './bitmap.js';
export { replaceFont, type ReplaceFontOptions } from './font.js';
export type { Replacement } from './replacing.js';
export type { ShapeFit } from './shape-placement.js';
export { replaceShape, type ReplaceShapeOptions } from './shape.js';
export { replaceSoundStream, type ReplaceSoundStreamOptions } from './sound-stream.js';
export { replaceSound } from './sound.js';
export { replaceText } from './text.js';
export type { MissingCharacters, ReplaceTextOptions } from './text/rewording.js';
export {
  missingCharacters,
  replaceTexts,
  type NewTexts,
  type ReplaceTextsOptions,
} from './texts.js';
