// Draws the movies of Ruffle's own picture tests with `swf-codec render`, and compares the PNG files
// with the pictures that those tests expect. The SVG of each frame is drawn by Chromium and compared too.
//
//   npx tsx checks/render-pictures.ts CORPUS [FILTER]
//
// The pictures are in the folder `pictures` beside CORPUS. Misses go to out/pictures: ours on the left.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../src/cli/program.js';
import { describe, match, pictureOfPng, sideBySide } from './render/match.js';
import { launchBrowser, openPage } from './support/browser.js';
import { corpusFolder } from './support/corpus.js';
import { drawImageFile, pngOf } from './support/pictures.js';

const LEAST = { png: 66, svg: 66 };
const OUT = 'out/pictures';

const [corpus, filter = ''] = [corpusFolder(), process.argv[3]];
const folder = join(corpus, '../pictures');
const cases = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')).filter(({ picture }) =>
  picture.includes(filter),
);
mkdirSync(OUT, { recursive: true });

const quietly = async (words: string[]): Promise<void> => {
  const [{ stdout, stderr }, said] = [process, [] as string[]];
  const writes = [stdout.write, stderr.write];
  stdout.write = stderr.write = (text) => said.push(String(text)) > 0;
  await run(words).finally(() => ([stdout.write, stderr.write] = writes));
  if (process.exitCode) throw new Error(said.join(''));
};

const browser = await launchBrowser();
const page = await openPage(browser);
const matched = { png: 0, svg: 0 };
for (const { movie, frame, zoom, picture } of cases) {
  const expected = pictureOfPng(readFileSync(join(folder, picture)));
  for (const format of ['png', 'svg'] as const) {
    const file = join(OUT, `last.${format}`);
    await quietly([
      'render',
      join(corpus, movie),
      '-o',
      file,
      '--frame',
      `${frame}`,
      '--zoom',
      `${zoom}`,
    ]);
    const ours =
      format === 'png'
        ? pictureOfPng(readFileSync(file))
        : await drawImageFile(page, readFileSync(file, 'utf8'));
    const result = match(ours, expected);
    if (result.matches) matched[format]++;
    else {
      console.log(`${picture} as ${format}: ${describe(result)}`);
      writeFileSync(join(OUT, `${format}-${picture}`), pngOf(sideBySide(ours, expected)));
    }
  }
}
await browser.close();

console.log(`Of ${cases.length} pictures, ${matched.png} match as PNG and ${matched.svg} as SVG.`);
if (!filter && (matched.png < LEAST.png || matched.svg < LEAST.svg)) process.exitCode = 1;
