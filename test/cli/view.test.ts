import { existsSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { inProcess } from './in-process.js';
import { swf } from './samples.js';

// The built page is driven by checks/inspector.ts. Its template will do here.
vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  const readFile = (path, ...rest) =>
    fs.readFile(
      typeof path === 'string' ? path.replace(/dist(.inspector.)page/, 'src$1page/page') : path,
      ...rest,
    );
  return { ...fs, readFile };
});

const { read, write, run } = inProcess();

it('puts the movie, its name and the options in the page, as data', async () => {
  const name = "<!--<script>$&'.swf";
  write(`in/${name}`, swf());
  const { status } = await run(`view in/${name} -o page.html --charset cp1251 --max-depth 9`);
  expect(status).toBe(0);
  const page = Buffer.from(read('page.html')).toString();
  const data = JSON.parse(/id="movie">([^<]*)<\/script>/.exec(page)[1]);
  expect(data).toMatchObject({
    name,
    settings: { codePage: 'windows-1251', limits: { maxDepth: 9 } },
  });
  expect(new Uint8Array(Buffer.from(data.base64, 'base64'))).toEqual(swf());
});

it.each([
  ['view notes.txt -o page.html', 'notes.txt: not an SWF file'],
  ['view a.swf -o a.swf', 'would replace the input'],
  ['view a.swf -o page.html --tag-set tags.js', 'cannot run --tag-set'],
])('refuses %s', async (line, cause) => {
  write('a.swf', swf());
  write('notes.txt', 'plain text');
  expect(await run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(existsSync('page.html')).toBe(false);
  expect(read('a.swf')).toEqual(swf());
});
