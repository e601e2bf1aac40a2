import { pagesIn } from './pages.js';

// Blank lines in front make a sample's line numbers those of its page.
const samplesOf = (page, text) =>
  [...text.matchAll(/^ *```(?:ts|typescript)\r?\n([^]*?)^ *```/gm)].map((match) => {
    const line = text.slice(0, match.index).split('\n').length;
    const code = `${'\n'.repeat(line)}${match[1]}export {};\n`;
    return { title: `${page}:${line}`, file: `${page.replace(/\W/g, '-')}-${line}.ts`, code };
  });

/** The TypeScript samples in the README and the docs of a checkout, each as a module. */
export const samplesIn = (root) => pagesIn(root).flatMap(({ page, text }) => samplesOf(page, text));
