import { resolve } from 'node:path';
import { ENTRIES } from './node-bundle.js';

/** The modules that users import, each with the declaration file that the build writes for it. */
export const DECLARATION_FILES = ENTRIES.map(({ name, module }) => ({
  name: name === '.' ? 'swf-codec' : name.slice(2),
  types: resolve('dist', module.replace(/\.js$/, '.d.ts')),
}));
