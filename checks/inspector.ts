// Drives the page of `swf-codec view` in Chromium, from disk, and leaves screenshots in out/inspector.
// Given an SWF file, it times that one in place of the large movie that it makes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { openInspector } from './inspector/driver.js';
import { byKeyboard, byMouse, inBothThemes } from './inspector/everyday.js';
import { withHostileText, withOddFiles } from './inspector/hostile.js';
import { timeLargeMovie } from './inspector/large.js';
import { largeMovie } from './inspector/movies.js';
import { launchBrowser } from './support/browser.js';

const [given] = process.argv.slice(2);
const browser = await launchBrowser();
try {
  const inspector = await openInspector(browser);
  for (const scenario of [byMouse, byKeyboard, inBothThemes, withOddFiles, withHostileText]) {
    await scenario(inspector);
    assert.deepEqual(inspector.surprises, [], scenario.name);
    console.log(`${scenario.name}: passed, at ${process.uptime().toFixed(0)} s`);
  }
  await timeLargeMovie(inspector, given === undefined ? largeMovie() : readFileSync(given));
  assert.deepEqual(inspector.surprises, []);
} finally {
  await browser.close();
}
