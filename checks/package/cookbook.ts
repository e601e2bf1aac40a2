// Follows the cookbook to the letter, in a project that has installed the package.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeMovie, orThrow } from '../../src/index.js';
import { sampleFiles, writeFiles } from '../../test/docs/files.js';
import { OUTCOMES } from '../../test/docs/outcomes.js';
import { blocksIn, commandsOf, samplesIn } from '../../test/support/samples.js';
import { withPage } from '../support/browser.js';
import { run } from './run.js';

const PAGE = 'docs/start/cookbook.md';
const files = sampleFiles();

const runPrograms = (project: string): number => {
  const recipes = samplesIn('.', ['js']).filter(({ page }) => page === PAGE);
  for (const { heading, line, code } of recipes) {
    const folder = join(project, `job-${line}`);
    writeFiles(folder, { ...files, 'job.mjs': code });
    OUTCOMES[heading](folder, run(folder, process.execPath, 'job.mjs'));
  }
  return recipes.length;
};

/** Writes the files that a section shows, and runs its commands. */
const followSection = (project: string, heading: string): void => {
  const blocks = blocksIn('.').filter((block) => block.page === PAGE && block.heading === heading);
  assert.notEqual(blocks.length, 0, `The cookbook has no section "${heading}".`);
  for (const block of blocks) {
    if (block.name) writeFiles(project, { [block.name]: block.code });
    else for (const { words } of commandsOf(block)) run(project, words[0], ...words.slice(1));
  }
};

const useThePage = (project: string): Promise<void> => {
  const read = (name: string) => readFileSync(join(project, name));
  return withPage({ '/': read('index.html'), '/bundle.js': read('bundle.js') }, async (page) => {
    page.setDefaultTimeout(30_000);
    await page.setInputFiles('input', join(project, 'game.swf'));
    await page.waitForFunction('document.querySelector("img").naturalWidth === 40');
    const [saved] = await Promise.all([page.waitForEvent('download'), page.click('a')]);
    const [before, after] = [read('game.swf'), readFileSync(await saved.path())].map((file) =>
      orThrow(decodeMovie(file)),
    );
    assert.deepEqual(after, { ...before, frameRate: 48 });
  });
};

/** Throws unless each job gives what the cookbook says. */
export const followCookbook = async (project: string): Promise<void> => {
  console.log(`the cookbook: ${runPrograms(project)} programs do their jobs`);
  writeFiles(project, { 'game.swf': files['game.swf'] });
  followSection(project, 'Use it in a browser');
  await useThePage(project);
  console.log('its page, bundled by esbuild, shows and saves a movie in Chromium');
  followSection(project, 'Use it under Jest');
  console.log('its tests pass under Jest, in the environments node and jsdom');
};
