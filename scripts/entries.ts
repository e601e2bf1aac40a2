import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, string>;
};

/** The modules that users import, each with the declaration file that the build writes for it. */
export const ENTRIES = Object.entries(manifest.exports)
  .filter(([, file]) => file.endsWith('.js'))
  .map(([name, file]) => ({
    name: name === '.' ? 'swf-codec' : name.slice(2),
    types: resolve(file.replace(/\.js$/, '.d.ts')),
  }));
