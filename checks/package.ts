// The package works when installed elsewhere, from a tarball and from git (of the last commit) alike.
import assert from 'node:assert/strict';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { followCookbook } from './package/cookbook.js';
import { run } from './package/run.js';

const tool = (name: string): string => resolve('node_modules/.bin', name);
const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

const tryInstalled = (folder: string, source: string): void => {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  copyFileSync('checks/package/consumer.mts', join(folder, 'consumer.mts'));
  run(folder, 'npm', 'install', '--silent', source);
  assert.equal(
    run(folder, join(folder, 'node_modules/.bin/swf-codec'), '--version').trim(),
    version,
  );
  const strictly = [
    'consumer.mts',
    '--strict',
    '--exactOptionalPropertyTypes',
    '--target',
    'es2022',
  ];
  run(
    folder,
    tool('tsc'),
    ...strictly,
    '--module',
    'esnext',
    '--moduleResolution',
    'bundler',
    '--noEmit',
  );
  run(folder, tool('tsc'), ...strictly, '--module', 'nodenext');
  assert.equal(run(folder, process.execPath, 'consumer.mjs').trim(), 'one 0 Left Stop 5 20');
};

const scratch = mkdtempSync(join(tmpdir(), 'swf-package-'));
try {
  run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]!);
  run('.', tool('publint'), 'run', tarball, '--strict');
  run('.', tool('attw'), tarball, '--profile', 'esm-only');
  console.log('publint and attw are clean');
  tryInstalled(join(scratch, 'packed'), tarball);
  console.log('installed from npm pack: every entry imports, the command runs, the types compile');
  await followCookbook(join(scratch, 'packed'));
  tryInstalled(join(scratch, 'cloned'), `git+${pathToFileURL(process.cwd()).href}`);
  console.log('installed from git: the same');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
