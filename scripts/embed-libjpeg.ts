// Writes libjpeg-turbo's WebAssembly into a source file, which git ignores. Its package loads it
// with Node's fs, and a browser could fetch it only asynchronously.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const binary = readFileSync(
  createRequire(import.meta.url).resolve('@cwasm/jpeg-turbo/jpeg-turbo.wasm'),
);

writeFileSync(
  'src/media/import/image/libjpeg-binary.ts',
  `/*!\n${readFileSync('scripts/libjpeg-turbo.LICENSE', 'utf8')}*/

/** libjpeg-turbo's decoder as WebAssembly, in base64. Written by scripts/embed-libjpeg.ts. */
export const libjpegBinary = (): string => '${binary.toString('base64')}';
`,
);
