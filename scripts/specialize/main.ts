// Writes the specialised code into a build: tsx scripts/specialize/main.ts [FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { format } from 'prettier';
import type { Codec } from '../../src/combinators/index.js';
import { commonCodecs, isHottest } from './common-records.js';
import { specializedSource, type Choice } from './index.js';

const BUILD = process.argv[2] ?? 'dist';

const write = async (
  folder: string,
  codecs: readonly Codec<unknown>[],
  isChosen?: Choice,
): Promise<void> => {
  const source = specializedSource(codecs, posix.relative(folder, 'combinators'), isChosen);
  const place = join(BUILD, folder);
  mkdirSync(place, { recursive: true });
  writeFileSync(
    join(place, 'specialized.js'),
    await format(`// Generated from the records' descriptions by scripts/specialize.\n${source}`, {
      parser: 'babel',
      singleQuote: true,
      printWidth: 100,
    }),
  );
};

for (const [folder, codecs] of Object.entries(commonCodecs)) await write(folder, codecs);

// package.json leads a bundler for browsers to the last of these, which chooses between the others.
const core = commonCodecs['combinators/records']!;
await write('browser/all', core);
await write('browser/hottest', core, isHottest);
writeFileSync(join(BUILD, 'browser/specialized.js'), "export * from '#browser-specialized';\n");
