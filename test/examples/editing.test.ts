import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode as decodePng, encode as encodePng } from 'fast-png';
import * as swf from 'swf-codec';
import { afterAll, afterEach, expect, it, vi } from 'vitest';
import { functionOf, htmlField, movieOf, some } from '../movie/fixtures.js';
import { right } from '../support/index.js';

const folder = mkdtempSync(join(tmpdir(), 'swf-examples-'));
const inFolder = (name) => join(folder, name);
const read = (name) => right(swf.decodeMovie(readFileSync(inFolder(name))));
const { argv } = process;

afterEach(() => {
  process.argv = argv;
  vi.restoreAllMocks();
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs an example, and gives what it printed. */
const run = async (name, ...args) => {
  process.argv = ['node', name, ...args];
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(`../../examples/${name}.ts`);
  return log.mock.calls.flat();
};

it('png-chunks reads a file from another encoder, and writes one that it accepts', async () => {
  const image = { width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 255, 4, 5, 6, 255) };
  writeFileSync(inFolder('in.png'), encodePng(image));
  const printed = await run('png-chunks', inFolder('in.png'), inFolder('out.png'));
  expect(printed).toEqual(['2 x 1 pixels in 3 chunks']);
  const out = decodePng(readFileSync(inFolder('out.png')), { checkCrc: true });
  expect([out.data, out.text]).toEqual([image.data, { Comment: 'Seen by swf-codec' }]);
});

it('custom-tag reads its tag back from a sprite', async () => {
  expect(await run('custom-tag')).toEqual(['Character 1: door, exit']);
});

it('rewrite-urls moves every URL', async () => {
  const linking = (site) =>
    movieOf([
      swf.importAssets(`${site}library.swf`, { a: 1 }),
      htmlField(2, `<a href="${site}help">Help</a>`),
      swf.sprite(3, [swf.doAction([functionOf([swf.getUrl(site), swf.push(`${site}a`, 1)])])]),
      swf.doAction([{ type: 'ConstantPool', constants: [`${site}b`, 'other'] }]),
    ]);
  const [from, to] = ['http://old.example/', 'https://new.example/$&/'];
  writeFileSync(inFolder('in.swf'), right(swf.encodeMovie(linking(from))));
  await run('rewrite-urls', inFolder('in.swf'), inFolder('out.swf'), from, to);
  expect(read('out.swf')).toEqual(linking(to));
});

it('share-shape imports and copies what it exports', async () => {
  await run('share-shape', folder);
  const movies = ['library.swf', 'importer.swf', 'standalone.swf'].map(read);
  const [library, importer, standalone] = movies;
  const { tag } = some(swf.characterByExportName('triangle')(library));
  expect(importer.tags[0]).toEqual(swf.importAssets('library.swf', { triangle: 1 }));
  expect(standalone.tags[0]).toEqual({ ...tag, id: 1 });
  expect(movies.flatMap((movie) => swf.validate(movie))).toEqual([]);
});
