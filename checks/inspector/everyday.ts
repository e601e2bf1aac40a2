import assert from 'node:assert/strict';
import { decodeMovie, encodeMovie, orThrow } from 'swf-codec';
import type { Inspector } from './driver.js';
import { SUNSET } from './movies.js';

const FILE = orThrow(encodeMovie(SUNSET));

/** Selects in both directions, edits, is refused, and saves. */
export const byMouse = async (inspector: Inspector): Promise<void> => {
  const { page, text, settled } = inspector;
  await inspector.view('sunset.swf', FILE);
  const row = (name: string) =>
    page.locator('.row', { has: page.getByText(name, { exact: true }) }).first();
  const litBytes = () =>
    page.$$eval('.byte.lit', (cells) => cells.map((cell) => cell.dataset.offset));
  const litBits = async () => (await page.locator('#bits .lit').allTextContents()).join('');

  // After 8 bytes come a width of 5 bits and xMin. The stage is 9600 twips wide, in 15 bits.
  await row('Header').dblclick();
  await row('frameSize').locator('.twist').click();
  await row('xMax').click();
  assert.deepEqual(await litBytes(), ['10', '11', '12']);
  assert.equal(await litBits(), (9600).toString(2).padStart(15, '0'));

  // Byte 30 is the green of the background, in the second tag.
  await page.click('.byte[data-offset="30"]');
  assert.equal(await text('#path'), 'tags[1].color.green');
  assert.equal(await text('#selected-row'), 'green255');
  await page.click('.byte[data-offset="12"]');
  assert.equal(await text('#path'), 'frameSize.xMax');
  await page.click('.byte[data-offset="12"]');
  assert.equal(await text('#path'), 'frameSize.yMin');

  await page.click('.letters', { position: { x: 25, y: 10 } });
  assert.equal(await text('#path'), 'version');

  await page.click('#treemap [title^="DefineSprite #3"]');
  assert.match(await text('#selected-row'), /DefineSprite#3/);
  await settled();
  assert.match(await text('#caption'), /^#3 /);

  await page.click('#of-timeline');
  await settled();
  const first = await page.locator('#stage img').screenshot();
  await page.fill('#frame', '30');
  await settled();
  assert.equal(await text('#frame-number'), '30 / 96');
  assert.notDeepEqual(await page.locator('#stage img').screenshot(), first);

  await row('frameRate').dblclick();
  await page.fill('#value', '300');
  await inspector.press('Enter');
  await settled();
  const refusal = encodeMovie({ ...SUNSET, frameRate: 300 });
  assert.equal(await text('#refusal'), refusal._tag === 'Left' && refusal.left.message);
  assert(await page.isHidden('#edited'));
  await page.fill('#value', '12.5');
  await inspector.press('Enter');
  await settled();
  assert.deepEqual(await page.locator('.byte.lit').allTextContents(), ['80', '0c']);

  inspector.questions.answer = false;
  await inspector.drop('other.swf', FILE);
  inspector.questions.answer = true;
  assert.equal(inspector.questions.asked, 1, 'unsaved edits are not dropped unasked');
  const { name, bytes } = await inspector.save();
  assert.equal(name, 'sunset-edited.swf');
  assert.deepEqual(bytes, orThrow(encodeMovie({ ...SUNSET, frameRate: 12.5 })));
  assert.equal(orThrow(decodeMovie(bytes)).frameRate, 12.5);
};

/** The same, and every pane reached, with no mouse. */
export const byKeyboard = async (inspector: Inspector): Promise<void> => {
  const { page, text, press, settled } = inspector;
  await inspector.drop('keys.swf', FILE);
  assert.equal(await text('#name'), 'keys.swf');
  await press(
    'ArrowDown',
    'ArrowDown',
    'ArrowRight',
    'ArrowDown',
    'ArrowDown',
    'ArrowRight',
    'ArrowRight',
  );
  assert.equal(await text('#path'), 'tags[1].color.red');
  await press('Tab', 'ArrowRight', 'ArrowRight');
  assert.equal(await text('#path'), 'tags[1].color.blue');
  await press('Enter');
  await inspector.edit('0x10');

  await inspector.find('dusk');
  await press('F2');
  await page.keyboard.insertText('a longer label');
  const tags = orThrow(decodeMovie((await inspector.save()).bytes)).tags;
  assert.deepEqual(tags[1], {
    ...SUNSET.tags[1],
    color: { red: 255, green: 255, blue: 16, alpha: 255 },
  });
  assert(tags.some((tag) => tag.type === 'FrameLabel' && tag.name === 'a longer label'));
  for (const _ of ['label', 'colour']) {
    await press('Control+z');
    await settled();
  }
  assert.deepEqual((await inspector.save()).bytes, FILE);

  const reached = new Set<string | undefined>();
  for (let stop = 0; stop < 16; stop++) {
    await press('Tab');
    reached.add(await page.evaluate(() => document.activeElement?.closest('[id]')?.id));
  }
  for (const id of ['open', 'save', 'legend', 'treemap', 'search', 'tree', 'hex', 'play', 'frame'])
    assert(reached.has(id), `Tab reaches #${id}`);
};

/** Follows the system's theme. The light screenshot is the one in the docs. */
export const inBothThemes = async (inspector: Inspector): Promise<void> => {
  const { page } = inspector;
  await inspector.drop('sunset.swf', FILE);
  await inspector.press('/', 'Escape');
  await page.click('#of-timeline');
  await page.click('.byte[data-offset="53"]');
  await inspector.press('Enter');
  await page.mouse.move(0, 0);
  await inspector.settled();
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const [paper, ink] = await page.$eval('#tags', (pane) => {
      const { backgroundColor, color } = getComputedStyle(pane);
      return [backgroundColor, color].map((rgb) => Number(rgb.match(/\d+/g)![1]));
    });
    assert((colorScheme === 'light' ? paper! - ink! : ink! - paper!) > 150, colorScheme);
    await inspector.screenshot(colorScheme);
  }
};
