import type { Page } from 'playwright-core';
import { importImage } from '../../src/media/index.js';
import { must } from '../player/proof.js';
import { bundle } from '../support/bundle.js';
import { pictureOfDataUrl, type Picture } from '../support/pictures.js';
import { difference, pixelsOfTag, type Report } from './compare.js';
import { READERS } from './programs.js';
import { VARIANTS, type Variant } from './variants.js';

/** Out of 255. Programs round differently when they multiply by alpha or change a depth. */
const ROUNDING = 1;
/** The mean loss of compressing again at quality 95. */
const MEAN_LOSS = 3;

/** Without the gamma and profiles that SWF has no place for. */
const readByBrowser = async (page: Page, file: Uint8Array): Promise<Picture> =>
  pictureOfDataUrl(
    await page.evaluate(
      async (bytes) => {
        const blob = new Blob([Uint8Array.from(bytes)]);
        const image = await createImageBitmap(blob, { colorSpaceConversion: 'none' });
        const { width, height } = image;
        const canvas = Object.assign(document.createElement('canvas'), { width, height });
        canvas.getContext('2d')!.drawImage(image, 0, 0);
        return canvas.toDataURL();
      },
      [...file],
    ),
  );

const compare = async (page: Page, variant: Variant, report: Report): Promise<void> => {
  const { name, file, reader, refusal } = variant;
  const warnings: string[] = [];
  const tag = importImage(file, { onWarning: (warning) => warnings.push(warning) });
  if (tag._tag === 'Left') {
    return report(name, refusal?.test(tag.left.message) === true, `refused: ${tag.left.message}`);
  }
  const browser = await readByBrowser(page, file);
  const ours = pixelsOfTag(tag.right);
  const isLossy = warnings.some((warning) => warning.includes('compressed again'));
  const theirs = [
    ['Chromium', browser.data] as const,
    ...(reader ? [[reader, READERS[reader](file)] as const] : []),
  ].map(([who, data]) => ({ who, ...difference(ours.data, data) }));
  report(
    name,
    ours.width === browser.width &&
      theirs.every(({ mean, most }) => (isLossy ? mean <= MEAN_LOSS : most <= ROUNDING)),
    theirs
      .map(
        ({ who, mean, most }) => `${who} ${isLossy ? `mean ${mean.toFixed(2)}` : `most ${most}`}`,
      )
      .join(', '),
  );
};

/** Each variant, imported, has the pixels that Chromium and another program read in it. */
export const checkReading = async (page: Page, report: Report): Promise<void> => {
  for (const variant of VARIANTS) await compare(page, variant, report);
};

/** The built package gives the same tags in a browser, at once and on the page's own thread. */
export const checkInBrowser = async (page: Page, report: Report): Promise<void> => {
  const { code } = await bundle(`
    import { importImage } from 'swf-codec/media';
    globalThis.imported = (file) => [...importImage(Uint8Array.from(file)).right.data];
  `);
  await page.addScriptTag({ content: `{${code}}` });
  const files = VARIANTS.filter(({ refusal }) => !refusal).map(({ file }) => file);
  const found = await page.evaluate<number[][]>(
    `${JSON.stringify(files.map((file) => [...file]))}.map(imported)`,
  );
  const same = files.filter(
    (file, at) => must(importImage(file)).data.join() === found[at]!.join(),
  );
  report(
    'in a browser',
    same.length === files.length,
    `${same.length} of ${files.length} the same`,
  );
};
