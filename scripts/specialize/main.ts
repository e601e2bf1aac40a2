// Writes the specialised code into a build: tsx scripts/specialize/main.ts [FOLDER]
import { writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { format } from 'prettier';
import { commonCodecs } from './common-records.js';
import { specializedSource } from './index.js';

for (const [folder, codecs] of Object.entries(commonCodecs)) {
  const source = specializedSource(codecs, posix.relative(folder, 'combinators'));
  writeFileSync(
    join(process.argv[2] ?? 'dist', folder, 'specialized.js'),
    await format(`// Generated from the records' descriptions by scripts/specialize.\n${source}`, {
      parser: 'babel',
      singleQuote: true,
      printWidth: 100,
    }),
  );
}
