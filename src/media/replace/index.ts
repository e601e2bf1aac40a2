/** A movie's assets, replaced by files. */
export { replaceBinaryData } from './binary-data.js';
export { replaceBitmap, type ReplaceBitmapOptions } from './bitmap.js';
export { replaceSound } from './sound.js';
export { replaceSoundStream, type ReplaceSoundStreamOptions } from './sound-stream.js';
