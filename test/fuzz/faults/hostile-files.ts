import fc from 'fast-check';
import { arbitraryBrokenFile, arbitraryMovie } from '../../../src/fuzz/index.js';
import { draw } from '../../../src/fuzz/loop/draw.js';
import { encodeMovie } from '../../../src/index.js';
import { right } from '../../support/index.js';
import { mutated } from './mutate.js';

// Making and mapping a movie costs far more than breaking it, so each is used many times.
const FILES_A_ROUND = 50;

const stored = (movie) => right(encodeMovie({ ...movie, compression: 'none' }));

/**
 * An endless, seeded stream of rounds of hostile files. Each round takes one movie, generated or from `real`,
 * and gives it labelled faults, random changes, both, and random changes after its compression.
 */
export function* hostileFiles(seed, real = []) {
  const sources = [arbitraryMovie({ maxTags: 4 }), arbitraryMovie({ maxTags: 4, unusual: true })];
  if (real.length > 0) sources.push(fc.noBias(fc.nat(real.length - 1)).map((at) => real[at]));
  for (let round = 0; ; round++) {
    const movie = draw(sources[round % sources.length], seed, round).value;
    const broken = arbitraryBrokenFile({ from: [{ ...movie, compression: 'none' }] });
    const sorts = [
      [8, 'broken', broken.map(({ bytes }) => bytes)],
      [8, 'mutated', mutated(fc.constant(stored(movie)))],
      [3, 'broken and mutated', mutated(broken.map(({ bytes }) => bytes))],
      [1, 'mutated as a whole file', mutated(fc.constant(right(encodeMovie(movie))))],
    ].map(([weight, sort, files]) => ({
      weight,
      arbitrary: files.map((bytes) => ({ sort, bytes })),
    }));
    yield draw(fc.tuple(...Array(FILES_A_ROUND).fill(fc.oneof(...sorts))), ~seed, round).value;
  }
}
