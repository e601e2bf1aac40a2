import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The Markdown pages of a checkout: those at its top, and all under `docs`. */
export const pagesIn = (root) => {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' });
  return [...readdirSync(root), ...docs.map((name) => join('docs', name))]
    .filter((page) => page.endsWith('.md'))
    .sort()
    .map((page) => ({ page, text: readFileSync(join(root, page), 'utf8') }));
};
