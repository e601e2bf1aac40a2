// Writes the specialised code into a build: tsx scripts/specialize/main.ts [FOLDER]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { commonCodecs } from './common-records.js';
import { specializedSource } from './index.js';

const source = `// Generated from the records' descriptions by scripts/specialize.\n${specializedSource(commonCodecs)}`;
const target = join(process.argv[2] ?? 'dist', 'combinators/core/specialized.js');
writeFileSync(
  target,
  await format(source, { parser: 'babel', singleQuote: true, printWidth: 100 }),
);
