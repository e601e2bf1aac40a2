// Writes the generated pages and tables of docs/reference. With --check, fails if one is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { fieldPages } from './fields/pages.js';
import { PAGE, withCurrentTables } from './tag-table.js';

const pages = new Map([[PAGE, await withCurrentTables(readFileSync(PAGE, 'utf8'))]]);
for (const [name, text] of Object.entries(await fieldPages()))
  pages.set(`docs/reference/${name}`, await format(text, { parser: 'markdown' }));

for (const [path, text] of pages) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  if (process.argv.includes('--check')) {
    console.error(`${path} is out of date. Run \`npm run docs:tables\` and commit it.`);
    process.exitCode = 1;
  } else writeFileSync(path, text);
}
