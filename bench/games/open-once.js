// node bench/games/open-once.js inflate|decode|encode CHECKOUT FILE...
// Prints the milliseconds that one build takes to do one job, once, on each file.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { importBuild, right } from '../timing.js';

const [job, checkout, ...paths] = process.argv.slice(2);
const { decodeMovie, encodeMovie } = await importBuild(checkout);

const timed = (run) => {
  const start = performance.now();
  run();
  return performance.now() - start;
};

const JOBS = {
  inflate: (file) => timed(() => file[0] === 0x43 && inflateSync(file.subarray(8))),
  decode: (file) => timed(() => right(decodeMovie(file))),
  encode: (file) => {
    const movie = { ...right(decodeMovie(file)), compression: 'none' };
    return timed(() => right(encodeMovie(movie)));
  },
};

console.log(JSON.stringify(paths.map((path) => JOBS[job](readFileSync(path)))));
