// The core's bundle is small and stands alone, and works in Chromium under a policy that forbids eval.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import {
  createMovie,
  decodeMovie,
  doAction,
  encodeMovie,
  getUrl,
  showFrame,
} from '../src/index.js';
import { arbitraryMovie } from '../src/fuzz/index.js';
import { right } from '../test/support/index.js';
import { withPage } from './support/browser.js';
import { bundle } from './support/bundle.js';

const MAX_GZIPPED = 80_000;

const CORE = `export { decodeMovie, encodeMovie } from 'swf-codec';`;
const [core, fast] = [await bundle(CORE), await bundle(CORE, ['swf-codec-fast'])];
const gzipped = gzipSync(core.code).length;
console.log(`decodeMovie and encodeMovie: ${(gzipped / 1000).toFixed(1)} KB gzipped`);
assert(gzipped < MAX_GZIPPED, `the bundle must be under ${MAX_GZIPPED} bytes`);
console.log(`With swf-codec-fast: ${(gzipSync(fast.code).length / 1000).toFixed(1)} KB gzipped`);
assert(fast.inputs.includes('dist/browser/all/specialized.js'));
const packages = new Set(
  core.inputs.flatMap((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? []),
);
assert.deepEqual([...packages], ['pako']);
assert.deepEqual(
  core.inputs.filter((path) =>
    /^dist\/(json|fuzz|media|draw|render|assembler|abc|cli)\//.test(path),
  ),
  [],
);

const { code } = await bundle(`
  import { decodeMovie, encodeMovie, mapActions } from 'swf-codec';
  import * as abc from 'swf-codec/abc';
  import * as draw from 'swf-codec/draw';
  import * as fuzz from 'swf-codec/fuzz';
  import * as json from 'swf-codec/json';
  import * as media from 'swf-codec/media';

  const moved = mapActions((action) => (action.type === 'GetUrl' ? { ...action, url: action.url + '/日本' } : action));
  const edit = async (name, options) => {
    const movie = decodeMovie(new Uint8Array(await (await fetch(name)).arrayBuffer()), options).right;
    return [...encodeMovie(moved(json.movieFromJson(json.movieToJson(movie)).right)).right];
  };
  let evalAllowed = true;
  try { globalThis.eval('1'); } catch { evalAllowed = false; }
  globalThis.outcome = Promise.all([edit('zlib.swf'), edit('lzma.swf'), edit('old.swf', { charset: 'shift-jis' })])
    .then((files) => ({ evalAllowed, files, entries: [abc, draw, fuzz, media].map((entry) => Object.keys(entry).length) }));
`);

// A browser has its own copy of lzma1's compressor, and less generated code.
const inBrowser = await import(`data:text/javascript,${encodeURIComponent(core.code)}`);
for (const movie of fc.sample(arbitraryMovie(), { seed: 1, numRuns: 100 })) {
  for (const lzmaDictionarySize of [1 << 16, 1 << 21]) {
    const file = right(
      encodeMovie({ ...movie, compression: 'lzma', wire: { lzmaDictionarySize } }),
    );
    assert.deepEqual(inBrowser.encodeMovie(right(inBrowser.decodeMovie(file))).right, file);
  }
}

const movieWith = (url: string, settings: Parameters<typeof createMovie>[0]) =>
  createMovie({ ...settings, tags: [doAction([getUrl(url)]), showFrame()] });
const SETTINGS = {
  '/zlib.swf': { compression: 'zlib' },
  '/lzma.swf': { compression: 'lzma', version: 13 },
  '/old.swf': { compression: 'none', version: 5, charset: 'shift-jis' },
} as const;

const files = Object.entries(SETTINGS).map(([name, settings]) => [
  name,
  right(encodeMovie(movieWith('あ', settings))),
]);
const page = '<!doctype html><script type="module" src="app.js"></script>';

await withPage({ '/': page, '/app.js': code, ...Object.fromEntries(files) }, async (tab) => {
  const outcome = await tab.evaluate<{
    evalAllowed: boolean;
    files: number[][];
    entries: number[];
  }>('outcome');
  assert.equal(outcome.evalAllowed, false, 'the page must forbid eval');
  assert(outcome.entries.every((exported) => exported > 0));
  Object.values(SETTINGS).forEach((settings, index) => {
    const edited = decodeMovie(Uint8Array.from(outcome.files[index]!), { charset: 'shift-jis' });
    assert.deepEqual(right(edited), movieWith('あ/日本', settings));
  });
});
console.log(
  'Chromium, without eval: every entry loads; zlib, LZMA and Shift-JIS movies decode, edit and encode',
);
