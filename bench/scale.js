import { randomFillSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMovie, decodeMovie, encodeMovie } from 'swf-codec';
import { inOwnProcess, medians, printTable, right, withFolder } from './support.js';
import { WORKLOADS, workload } from './workloads.js';

const tenTimes = (run) => () => Array.from({ length: 10 }, run);

/** The ratios of time, of time with as many results alive on both sides, and of memory. */
const ratios = (name) => {
  const movies = [1, 10].map((scale) => workload(name, scale));
  const files = movies.map((movie) => right(encodeMovie(movie)));
  const [smallHeld, largeHeld] = [1, 10].map((scale) => inOwnProcess('scaled', name, scale));
  return [
    ['decoding', files.map((file) => () => right(decodeMovie(file)))],
    ['encoding', movies.map((movie) => () => right(encodeMovie(movie)))],
  ].map(([way, [small, large]], index) => {
    const [smallTime, tenKept, time] = medians(small, tenTimes(small), large);
    const memory = largeHeld[index] / smallHeld[index];
    return [`${name}, ${way}`, time / smallTime, (10 * time) / tenKept, memory];
  });
};

/** What the garbage collector alone makes of it: as many plain objects as the shape has records. */
const control = () => {
  const [small, large] = [1, 10].map((scale) => workload('shape records', scale).tags[0].records);
  const copy = (records) => () => records.map((record) => ({ ...record }));
  const [smallTime, tenKept, time] = medians(copy(small), tenTimes(copy(small)), copy(large));
  return [
    'copying the shape records, without the codec',
    time / smallTime,
    (10 * time) / tenKept,
    '',
  ];
};

/** How time and memory grow with ten times the input. */
export const growth = () =>
  printTable(
    'Ten times the input',
    ['Of', 'Time', 'Time, results kept', 'Memory'],
    [...WORKLOADS.flatMap(ratios), control()],
  );

const SIZE = 100e6;

/** The peak memory of a round trip of 100 MB of random payloads. */
export const largeMovies = () =>
  withFolder((folder) => {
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
    printTable(
      'A round trip of 100 MB of payloads',
      ['Compression', 'Payloads', 'Peak memory / size'],
      [peak('none', 1), peak('none', 100), peak('none', 20_000), peak('zlib', 100)],
    );
  });
