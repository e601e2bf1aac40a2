import assert from 'node:assert/strict';
import { decodeMovie, orThrow } from 'swf-codec';
import type { Inspector } from './driver.js';

/** Prints how long a large movie takes. Only what is in view may be in the page. */
export const timeLargeMovie = async (inspector: Inspector, swf: Uint8Array): Promise<void> => {
  const { page, press, text } = inspector;
  // The processor time of the page's own thread says most on a machine that is busy.
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const threadTime = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(
      ({ name }) => name === 'ThreadTime',
    )!.value * 1000;
  const timed = async (what: string, work: () => Promise<unknown>, times = 1) => {
    const [busy, began] = [await threadTime(), performance.now()];
    for (let round = 0; round < times; round++) {
      await work();
      await page.evaluate(
        () => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))),
      );
    }
    const spent = [performance.now() - began, (await threadTime()) - busy];
    console.log(...spent.map((time) => (time / times).toFixed(0).padStart(6)), what);
  };
  console.log(
    `A movie of ${(swf.length / 1e6).toFixed(1)} MB: milliseconds in all, and in the page's thread`,
  );
  inspector.write('large.swf', swf);
  await timed('opening', inspector.load);
  await timed('then the first preview and the findings, in the worker', inspector.settled);
  await timed('selecting a tag (mean of 10)', () => press('PageDown'), 10);
  await press('Tab');
  await timed('selecting a byte (mean of 10)', () => press('PageDown'), 10);
  await press('End');
  const size = Buffer.from(swf).readUInt32LE(4);
  assert.equal(await page.getAttribute('#cursor', 'data-offset'), String(size - 1));
  assert((await page.locator('body *').count()) < 3000);
  await timed('searching every field', () => inspector.find('no such words'));
  assert.equal(await text('#hit-count'), '0 results');
  await press('Escape', 'Home', 'ArrowRight');
  await page.locator('.row', { hasText: 'frameRate' }).click();
  await timed('an edit', () => inspector.edit('7'));
  await timed('saving', async () => (swf = (await inspector.save()).bytes));
  assert.equal(orThrow(decodeMovie(swf)).frameRate, 7);
};
