import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pagesIn } from '../support/pages.js';

const withoutCodeBlocks = (text) => text.replace(/^ *```[^]*?^ *```/gm, '');

/** The anchors that GitHub gives a page's headings. A repeated one gets a number. */
const anchorsOf = (text) =>
  [...withoutCodeBlocks(text).matchAll(/^#+ (.+)$/gm)]
    .map(([, heading]) => heading.replace(/\]\([^)]*\)/g, '').toLowerCase())
    .map((heading) => heading.replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-'))
    .map((anchor, index, all) => {
      const earlier = all.slice(0, index).filter((other) => other === anchor).length;
      return earlier === 0 ? anchor : `${anchor}-${earlier}`;
    });

const linksOf = ({ page, text }) =>
  [...withoutCodeBlocks(text).matchAll(/\]\((?![a-z]+:)([^)#\s]*)(?:#([^)\s]*))?\)/g)].map(
    ([, path, anchor]) => ({ page, target: path ? join(dirname(page), path) : page, anchor }),
  );

const brokenLinks = (pages) => {
  const anchors = new Map(pages.map(({ page, text }) => [page, anchorsOf(text)]));
  return pages
    .flatMap(linksOf)
    .filter(({ target, anchor }) =>
      anchor ? !anchors.get(target)?.includes(anchor) : !existsSync(target),
    )
    .map(({ page, target, anchor }) => `${page} -> ${target}${anchor ? `#${anchor}` : ''}`);
};

describe('the links of the manual', () => {
  it('all lead to a file, and to a heading in it', () => {
    expect(brokenLinks(pagesIn('.'))).toEqual([]);
  });

  it('would be reported if they did not', () => {
    const text = '# A `b`\n# A b\n[](#a-b) [](#a-b-1) [](#c) [](../LICENSE) [](gone.md)';
    expect(brokenLinks([{ page: 'docs/x.md', text }])).toEqual([
      'docs/x.md -> docs/x.md#c',
      'docs/x.md -> docs/gone.md',
    ]);
  });
});
