// Adds the files that Node loads to the build, in place of the command's own modules.
import { copyFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { bundleForNode, COPIED_PACKAGES } from './node-bundle.js';

const draft = mkdtempSync(join(tmpdir(), 'swf-codec-'));
try {
  await bundleForNode('dist', draft);
  for (const folder of ['dist/cli', 'dist/node']) rmSync(folder, { recursive: true, force: true });
  cpSync(join(draft, 'dist'), 'dist', { recursive: true });
} finally {
  rmSync(draft, { recursive: true });
}

for (const name of COPIED_PACKAGES) {
  const folder = dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
  copyFileSync(join(folder, 'LICENSE'), `dist/node/${name}.LICENSE`);
}
