import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PAGE, withCurrentTables } from '../../scripts/tag-table.js';

const page = readFileSync(PAGE, 'utf8');

it('has current tables in the docs; if not, run `npm run docs:tables`', async () => {
  expect(await withCurrentTables(page)).toBe(page);
});

it('restores a row that was taken out', async () => {
  const stale = page.replace(/^\| 1 .*\n/m, '');
  expect(stale).not.toBe(page);
  expect(await withCurrentTables(stale)).toBe(page);
});
