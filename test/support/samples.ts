import { pagesIn } from './pages.js';

const LANGUAGES = { typescript: 'ts', javascript: 'js' };

/** A first line such as `// app.js` makes a block a file of a project, and not a program to run. */
const FILE_NAME = /^(?:\/\/|<!--) ([\w.-]+\.\w+)(?: -->)?\n/;

const blocksOf = ({ page, text }) =>
  [...text.matchAll(/^ *```(\w*)\r?\n([^]*?)^ *```/gm)].map((match) => {
    const before = text.slice(0, match.index);
    const line = before.split('\n').length;
    return {
      page,
      line,
      title: `${page}:${line}`,
      heading: [...before.matchAll(/^## (.+)$/gm)].at(-1)?.[1],
      language: LANGUAGES[match[1]] ?? match[1],
      name: FILE_NAME.exec(match[2])?.[1],
      code: match[2],
    };
  });

/** Every block of code in the README and the docs of a checkout. */
export const blocksIn = (root) => pagesIn(root).flatMap(blocksOf);

// Blank lines make a sample's line numbers those of its page.
const appended = (code, block) =>
  code + '\n'.repeat(block.line + 1 - code.split('\n').length) + block.code;

/** The programs among those blocks, each as a module. A block without imports continues the one before. */
export const samplesIn = (root, languages = ['ts']) => {
  const samples = [];
  for (const block of blocksIn(root)) {
    if (!languages.includes(block.language) || block.name) continue;
    const last = samples.at(-1);
    if (last?.page === block.page && !/^import /m.test(block.code)) {
      last.code = appended(last.code, block);
    } else {
      const extension = block.language === 'js' ? 'mjs' : 'ts';
      const file = `${block.title.replace(/\W/g, '-')}.${extension}`;
      samples.push({ ...block, file, code: appended('', block) });
    }
  }
  return samples.map((sample) => ({ ...sample, code: `${sample.code}export {};\n` }));
};

/** The command lines of a shell block, as words. The manual uses single quotes, `#` and `|` only. */
export const commandsOf = ({ code }) =>
  code
    .split('\n')
    .filter(Boolean)
    .map((line) => ({
      words: (line.replace(/ +[#|] .*/, '').match(/'[^']*'|\S+/g) ?? []).map((word) =>
        word.replaceAll("'", ''),
      ),
      status: Number(/# .*exits with (\d)/.exec(line)?.[1] ?? 0),
    }));
