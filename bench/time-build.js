// node bench/time-build.js CHECKOUT < FILE
// Prints how long one build takes to decode and to encode a file, in a process that holds no other.
import { readFileSync } from 'node:fs';
import { importBuild, medians, right } from './timing.js';

const { decodeMovie, encodeMovie } = await importBuild(process.argv[2]);

const file = readFileSync(0);
const movie = right(decodeMovie(file));
// A build that does less must not look faster.
if (!file.equals(right(encodeMovie(movie)))) throw new Error('The file does not come back exact.');
console.log(
  JSON.stringify(
    medians(
      () => decodeMovie(file),
      () => encodeMovie(movie),
    ),
  ),
);
