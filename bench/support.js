import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeMovie, encodeMovie } from 'swf-codec';
import { right } from './timing.js';

export { medians, right } from './timing.js';

/** The files that are mostly shapes, fonts and timelines. */
export const GRAPHICS_FILES = [
  'ruffle/visual/simple_shapes/heavy_tesselation.swf',
  'shumway/examples/timeline/Timeline6.swf',
  'arakne/Fixtures/139.swf',
  'ruffle/avm2/textfield_input_events.swf',
  'arakne/Extractor/Fixtures/1615/1615.swf',
  'arakne/Extractor/Fixtures/1601/1601.swf',
];

/** A file of the corpus, uncompressed. */
export const uncompressed = (folder, name) =>
  right(
    encodeMovie({ ...right(decodeMovie(readFileSync(join(folder, name)))), compression: 'none' }),
  );

/** The geometric mean. */
export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

/** Runs a job of bench/memory.js in a process of its own, and gives its answer. */
export const inOwnProcess = (...job) => {
  const script = fileURLToPath(new URL('memory.js', import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', script, ...job], { encoding: 'utf8' }),
  );
};

/** Prints rows as a Markdown table, with numbers to three digits. */
export const printTable = (title, head, rows) => {
  const cell = (value) =>
    typeof value === 'number' ? String(Number(value.toPrecision(3))) : value;
  const lines = [head, head.map(() => '---'), ...rows].map(
    (row) => `| ${row.map(cell).join(' | ')} |`,
  );
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
};

/** What each function gives in each round. They go in turn, and each round reverses the order. */
export const inTurns = (rounds, ...runs) => {
  const results = runs.map(() => []);
  const order = [...runs.keys()];
  for (let round = 0; round < rounds; round++, order.reverse())
    for (const index of order) results[index].push(runs[index]());
  return results;
};

/** Lends a folder for temporary files. */
export const withFolder = (use) => {
  const folder = mkdtempSync(join(tmpdir(), 'swf-bench-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
};

/** The least and the greatest of some ratios, as the cell of a table. */
export const rangeOf = (ratios) =>
  [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join(' to ');
