// Writes lzma1's compressor alone into the build, for bundlers to take in place of the package.
// Its entry brings a decoder that we do not use, and long names that a bundler may not shorten.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const folder = dirname(createRequire(import.meta.url).resolve('lzma1/package.json'));

await build({
  stdin: {
    contents: `import { Encoder } from './encoder.js';
      import { MODES } from './lzma.js';
      import { InputBuffer, OutputBuffer } from './streams.js';
      export const compress = (data, mode) => {
        const output = new OutputBuffer(Math.max(32, data.length));
        new Encoder().compress(new InputBuffer(data), output, MODES[mode]);
        return output.toArray();
      };`,
    resolveDir: join(folder, 'lib'),
  },
  bundle: true,
  minify: true,
  format: 'esm',
  // checks/browser.ts holds the result to the bytes that the package itself writes.
  mangleProps: /_|[a-z][A-Z]/,
  reserveProps: /^(copyWithin|forEach)$/,
  banner: { js: `/*! lzma1\n${readFileSync(join(folder, 'LICENSE'), 'utf8')}*/` },
  outfile: 'dist/browser/lzma1.js',
});
