// Images, fonts and sounds, from their usual files to tags.
export { importFont, type ImportFontOptions } from './font/index.js';
export { importImage, importPixels, type ImportImageOptions } from './image/index.js';
export type { RgbaPixels } from './image/pixels.js';
export type { IdOption } from './refusal.js';
export { importSound, importSoundStream, type SoundStream } from './sound/index.js';
export type { EncodingOption } from './text/file.js';
export type { WarningOption } from './warnings.js';
