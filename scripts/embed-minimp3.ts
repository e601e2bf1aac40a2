// Turns the MP3 decoder's WebAssembly into a module of text, since the library may read no file.
// It runs before tsc, and git ignores what it writes.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const FOLDER = 'media/import/sound/mp3';

const { resolve } = createRequire(import.meta.url);
const binary = readFileSync(resolve('minimp3-wasm/dist/decoder.opt.wasm'), 'base64');

writeFileSync(
  `src/${FOLDER}/minimp3.generated.ts`,
  `/*! minimp3 (CC0), as built by minimp3-wasm (Apache-2.0): see minimp3.LICENSE */

/** The decoder's WebAssembly, in base 64. Written by scripts/embed-minimp3.ts. */
export const MINIMP3: string = '${binary}';
`,
);
mkdirSync(`dist/${FOLDER}`, { recursive: true });
copyFileSync(resolve('minimp3-wasm/LICENSE'), `dist/${FOLDER}/minimp3.LICENSE`);
