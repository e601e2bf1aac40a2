import assert from 'node:assert/strict';
import { createMovie, decodeMovie, encodeMovie, orThrow, showFrame } from 'swf-codec';
import { scaleformTagSet } from 'swf-codec/scaleform';
import { fromHex } from '../../test/support/index.js';
import { serve } from '../support/browser.js';
import type { Inspector } from './driver.js';
import { SUNSET, movieSaying } from './movies.js';

/** A script that jumps back into code that the tag before it hides, as SWF Encrypt's do. */
const obfuscated = (): Uint8Array => {
  // Push "a", Trace, End; and a jump over itself, its tag's header and those 8 bytes.
  const hidden = { type: 'Unknown', code: 253, data: fromHex('96 0300 006100 26 00') } as const;
  const script = { type: 'DoAction', actions: fromHex('99 0200 f1ff 00') } as const;
  return orThrow(encodeMovie(createMovie({ tags: [hidden, script, showFrame()] })));
};

/** Files that are no movie, are cut short, are Scaleform's or are obfuscated. */
export const withOddFiles = async (inspector: Inspector): Promise<void> => {
  const { page, text, drop } = inspector;
  await page.click('#of-selection');
  await drop('notes.txt', Buffer.from('plain text'));
  assert.match(await text('#problem'), /notes\.txt.*not an SWF file/);
  assert.equal(await text('#name'), 'sunset.swf');

  const cut = orThrow(encodeMovie({ ...SUNSET, compression: 'none' })).subarray(0, 300);
  await drop('cut.swf', cut);
  assert(await page.isHidden('#problem'));
  await page.locator('#findings .error', { hasText: 'tags[3]' }).first().click();
  assert.match(await text('#path'), /^tags\[3\]/);
  assert.deepEqual((await inspector.save()).bytes, cut);

  const tags = [{ type: 'DefineGradientMap', indexes: [7] }] as const;
  const menu = { ...createMovie(), scaleform: true, tags };
  await drop('menu.gfx', orThrow(encodeMovie(menu, { tagSet: scaleformTagSet })));
  assert.match(await text('#tree'), /DefineGradientMap/);
  assert(await page.isHidden('#recover'));

  await drop('obfuscated.swf', obfuscated());
  await page.click('#recover');
  await inspector.settled();
  const recovered = orThrow(decodeMovie((await inspector.save()).bytes));
  assert.deepEqual(
    recovered.tags.map(({ type }) => type),
    ['DoAction', 'ShowFrame'],
  );
};

const policyRefuses = async ({ page, surprises }: Inspector, origin: string): Promise<void> => {
  const outcomes = await page.evaluate(async (url) => {
    // Code that the debugger runs may use eval, but not from a later task.
    await new Promise((resolve) => setTimeout(resolve));
    const refused: string[] = [];
    addEventListener('securitypolicyviolation', (event) =>
      refused.push(`${event.effectiveDirective} ${event.blockedURI.split(':')[0]}`),
    );
    // eslint-disable-next-line no-eval
    await Promise.allSettled([(async () => globalThis.eval('1'))(), fetch(url)]);
    document.head.appendChild(document.createElement('script')).text = 'alert("inline")';
    await new Promise((resolve) => setTimeout(resolve, 200));
    return refused.sort();
  }, origin);
  assert.deepEqual(outcomes, ['connect-src http', 'script-src eval', 'script-src-elem inline']);
  assert.deepEqual(
    surprises.splice(0).filter((said) => !/Content Security Policy/.test(said)),
    [],
  );
};

/** Markup in the file's name and in all its texts stays text, in every kind of preview. */
export const withHostileText = async (inspector: Inspector): Promise<void> => {
  const { page, text, find, settled } = inspector;
  const server = await serve();
  try {
    const markup = `</script></title></text>"'><img class=x src=${server.origin} onerror=alert(1)><script class=x>alert(2)</script>`;
    const name = `<!--<script><img class=x src=x onerror=alert(3)>$&'".swf`;
    await inspector.view(name, movieSaying(`${markup}\u202e`));
    assert.equal(await text('#name'), name);
    assert((await text('#caption')).includes(`${markup}\\u202e`));
    const show = async (query: string, selector: string) => {
      await find(query);
      await settled();
      assert(await page.isVisible(`#stage ${selector}`), `a preview of ${query}`);
      assert.equal(await page.locator('.x, svg').count(), 0);
    };
    await show('DefineFont2', 'img');
    await show('DefineEditText', 'img');
    await show('DefineSprite', 'img');
    await show('DefineBitsJPEG3', 'img');
    const [red, green, , alpha] = await inspector.previewColor();
    assert(red! > 240 && green! < 15 && alpha === 128);
    await show('DefineSound', 'audio');
    await page.waitForFunction(() => document.querySelector('audio')!.duration === 1);
    await show('DoAction', '.code');
    assert((await text('.code')).includes('onerror=alert(1)>'));
    await show('onerror', 'img');
    // Six fields hold it, and three tags are named by it.
    assert.equal(await text('#hit-count'), '9 results');
    await page.click('#findings .error');
    assert.equal(await text('#path'), 'tags[9].id');
    await inspector.screenshot('hostile');

    assert.deepEqual(inspector.surprises, []);
    await policyRefuses(inspector, server.origin);
    assert.deepEqual(server.requests, []);
  } finally {
    await server.close();
  }
};
