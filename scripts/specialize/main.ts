// Writes the specialised code into a build: tsx scripts/specialize/main.ts [FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { transformSync } from 'esbuild';
import { generatedModules } from './common-records.js';
import { specializedSource } from './index.js';

const BUILD = process.argv[2] ?? 'dist';
const BANNER = "// Generated from the records' descriptions by scripts/specialize.";

for (const [folder, contents] of Object.entries(generatedModules)) {
  const source = specializedSource(contents, posix.relative(folder, 'combinators'));
  mkdirSync(join(BUILD, folder), { recursive: true });
  // This only lays the code out, for whoever steps through it.
  const { code } = transformSync(source, { banner: BANNER });
  writeFileSync(join(BUILD, folder, 'specialized.js'), code);
}

// package.json leads a bundler for browsers to this, which chooses between `all` and `hottest`.
writeFileSync(join(BUILD, 'browser/specialized.js'), "export * from '#browser-specialized';\n");
