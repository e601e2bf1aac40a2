import { randomFillSync } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createMovie, decodeMovie, encodeMovie } from 'swf-codec';
import { inOwnProcess, median, printTable, right } from './support.js';
import { WORKLOADS, workload } from './workloads.js';

const costs = (name, scale) => {
  const bytes = right(encodeMovie(workload(name, scale)));
  const decoding = median(() => right(decodeMovie(bytes)));
  const movie = workload(name, scale);
  return [
    decoding,
    median(() => right(encodeMovie(movie))),
    ...inOwnProcess('scaled', name, scale),
  ];
};

/** How time and memory grow with ten times the input. */
export const growth = () =>
  printTable(
    'Ten times the input',
    ['Of', 'Decoding time', 'Encoding time', 'Memory, decoded', 'Memory, encoded'],
    WORKLOADS.map((name) => {
      const small = costs(name, 1);
      return [name, ...costs(name, 10).map((cost, index) => cost / small[index])];
    }),
  );

const SIZE = 100e6;

/** The peak memory of a round trip of 100 MB of random payloads. */
export const largeMovies = () => {
  const folder = mkdtempSync(join(tmpdir(), 'swf-bench-'));
  const peak = (compression, count) => {
    const payload = (_, index) => ({
      type: 'DefineBinaryData',
      id: index + 1,
      data: randomFillSync(new Uint8Array(SIZE / count)),
    });
    const path = join(folder, 'large.swf');
    writeFileSync(
      path,
      right(
        encodeMovie(createMovie({ compression, tags: Array.from({ length: count }, payload) })),
      ),
    );
    return [compression, String(count), inOwnProcess('roundTrip', path) / SIZE];
  };
  try {
    printTable(
      'A round trip of 100 MB of payloads',
      ['Compression', 'Payloads', 'Peak memory / size'],
      [peak('none', 1), peak('none', 100), peak('none', 20_000), peak('zlib', 100)],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
};
