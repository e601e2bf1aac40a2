import { describe, expect, it } from 'vitest';
import { inProcess } from '../cli/in-process.js';
import { blocksIn, commandsOf } from '../support/samples.js';
import { sampleFiles, writeFiles } from './files.js';

/** These need a parser to fuzz, minutes, or the built page. Their own tests run them. */
const NOT_RUN = ['fuzz', 'generate', 'view'];

const ours = (block) =>
  commandsOf(block)
    .map(({ words, status }) => ({ words: words[0] === 'npx' ? words.slice(1) : words, status }))
    .filter(({ words }) => words[0] === 'swf-codec')
    .map(({ words, status }) => ({ words: words.slice(1), status }));

const blocks = blocksIn('.')
  .filter(({ language }) => language === 'sh')
  .map((block) => [block.title, ours(block)])
  .filter(([, commands]) => commands.length > 0);

describe('the commands in the docs', () => {
  const { run } = inProcess();
  const files = sampleFiles();

  const expectOptionsToExist = async ([command, ...words]) => {
    const { stdout } = await run(`${command} --help`);
    expect(stdout).toContain(`Usage: swf-codec ${command}`);
    const own = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
    const options = own.filter((word) => /^-./.test(word));
    expect(stdout.split(/[\s,]+/)).toEqual(expect.arrayContaining(options));
  };

  it.each(blocks)('%s works', async (_, commands) => {
    writeFiles('.', files);
    for (const { words, status } of commands) {
      // A module of tags would import the built package.
      if (NOT_RUN.includes(words[0]) || words.includes('--tag-set')) {
        await expectOptionsToExist(words);
      } else {
        const result = await run(words.join(' '));
        expect(result.status, `${words.join(' ')}\n${result.stderr}`).toBe(status);
      }
    }
  });
});
