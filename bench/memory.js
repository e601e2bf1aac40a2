// Measurements that need a process of their own: node --expose-gc bench/memory.js JOB ...
import { readFileSync } from 'node:fs';
import { decodeMovie, encodeMovie } from 'swf-codec';
import { right, uncompressed } from './support.js';
import { peakMemory } from './timing.js';
import { workload } from './workloads.js';

const inUse = () => {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
};

/** The bytes that the result of a function holds on to. */
const heldBy = (make) => {
  make();
  const before = inUse();
  const kept = Array.from({ length: 10 }, make);
  return (inUse() - before) / kept.length;
};

const jobs = {
  async held(folder, name) {
    const { parseSwf } = await import('swf-parser');
    const bytes = uncompressed(folder, name);
    return [heldBy(() => right(decodeMovie(bytes))), heldBy(() => parseSwf(bytes))];
  },

  scaled(name, scale) {
    const movie = workload(name, Number(scale));
    const bytes = right(encodeMovie(movie));
    return [heldBy(() => right(decodeMovie(bytes))), heldBy(() => right(encodeMovie(movie)))];
  },

  /** The peak of the whole process, with the input, the movie and the output all alive. */
  roundTrip(path) {
    const file = readFileSync(path);
    const movie = right(decodeMovie(file));
    const again = right(encodeMovie(movie));
    if (!file.equals(again) || movie.tags.length === 0)
      throw new Error('The round trip is not exact.');
    return peakMemory();
  },
};

const [job, ...inputs] = process.argv.slice(2);
console.log(JSON.stringify(await jobs[job](...inputs)));
