import * as fs from 'node:fs';
import { createMovie, decodeMovie, encodeMovie, framesOf, showFrame, validate } from 'swf-codec';
import { afterEach, expect, it, vi } from 'vitest';
import { right } from '../support/index.js';

vi.mock('node:fs', () => ({ mkdirSync: vi.fn(), readFileSync: vi.fn(), writeFileSync: vi.fn() }));

const { argv } = process;

afterEach(() => {
  process.argv = argv;
  process.exitCode = undefined;
  vi.restoreAllMocks();
  vi.clearAllMocks();
});

/** Runs the example, on a file if given one, and gives what it printed. */
const start = async (file) => {
  process.argv = ['node', 'start', ...(file ? ['given.swf'] : [])];
  fs.readFileSync.mockReturnValue(file);
  const printed = [];
  for (const stream of ['log', 'error']) {
    vi.spyOn(console, stream).mockImplementation((line) => printed.push(line));
  }
  vi.resetModules();
  await import('../../examples/start.ts');
  return printed.join('\n');
};

it('writes a valid, edited movie', async () => {
  expect(await start()).toMatch(/Frames: 96.*Round trip: the same \d+ bytes/s);
  const [[name, file]] = fs.writeFileSync.mock.calls;
  const movie = right(decodeMovie(file));
  expect([name, framesOf(movie)[0].labels, validate(movie)]).toEqual([
    'out/sunset.swf',
    ['DUSK'],
    [],
  ]);
});

it('reports on a given file, and writes nothing', async () => {
  const file = right(encodeMovie(createMovie({ version: 7, tags: [showFrame()] })));
  expect(await start(file)).toMatch(/^SWF 7.*1 ShowFrame\nRound trip: the same/s);
  expect(fs.writeFileSync).not.toHaveBeenCalled();
});

it('says what is wrong with a bad file', async () => {
  expect(await start(Buffer.from('plain text'))).toMatch(/^given.swf: not an SWF file/);
  expect(process.exitCode).toBe(1);
});
