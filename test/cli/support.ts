import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach } from 'vitest';
import { bundleForNode } from '../../scripts/node-bundle.js';

/** Builds the command for the tests of one file, and gives each test an empty folder to run it in. */
export const commandLine = () => {
  let home, folder;
  beforeAll(async () => {
    // Below node_modules, the build finds the dependencies as an installed copy would.
    mkdirSync('node_modules/.cache', { recursive: true });
    home = mkdtempSync(resolve('node_modules/.cache/swf-codec-'));
    copyFileSync('package.json', join(home, 'package.json'));
    await bundleForNode('src', home);
  });
  afterAll(() => rmSync(home, { recursive: true }));
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'swf-codec-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const main = () => join(home, 'dist/cli/main.js');
  const path = (name = '') => join(folder, name);
  return {
    main,
    /** The copy of the library that the command runs on. */
    library: () => join(home, 'dist/node/index.js'),
    path,
    write: (name, content) => {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    },
    run: (words, input = undefined) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [main(), ...words], {
        cwd: folder,
        input,
        maxBuffer: Infinity,
      });
      return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
    },
  };
};
