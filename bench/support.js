import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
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
