// Writes lzma1's compressor alone into the build, for bundlers to take in place of the package.
// Its entry brings a decoder that we do not use, and long names that a bundler may not shorten.
import { copyFileSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build, type Plugin } from 'esbuild';

const folder = dirname(createRequire(import.meta.url).resolve('lzma1/package.json'));

const TypedArray = Object.getPrototypeOf(Uint8Array);
const builtIn = [Math, Number, BigInt, Object, Array, String, Map, Set, Error, DataView, TypedArray]
  .flatMap((owner) => [owner, owner.prototype ?? {}])
  .flatMap((owner) => Object.getOwnPropertyNames(owner));

/** The package spells out the usual CRC-32 table, which takes 1.4 KB even when gzipped. */
const CRC32_TABLE = `CRC32_TABLE = Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc >>> 0;
})`;

const computedTable: Plugin = {
  name: 'computed-table',
  setup: ({ onLoad }) =>
    onLoad({ filter: /utils\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/CRC32_TABLE = \[[^\]]*\]/, CRC32_TABLE),
    })),
};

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
  plugins: [computedTable],
  // checks/browser.ts holds the result to the bytes that the package itself writes.
  mangleProps: /./,
  reserveProps: new RegExp(`^(${builtIn.join('|')})$`),
  banner: { js: '/*! lzma1, (c) Filip Seman, MIT licence: see lzma1.LICENSE */' },
  outfile: 'dist/browser/lzma1.js',
});
copyFileSync(join(folder, 'LICENSE'), 'dist/browser/lzma1.LICENSE');
