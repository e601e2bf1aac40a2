// node bench/games/round-trip.js FILE
// Prints the seconds of decoding and of encoding one file, and the megabytes that the process took.
import { readFileSync } from 'node:fs';
import { decodeMovie, encodeMovie } from 'swf-codec';
import { peakMemory, right } from '../timing.js';

const file = readFileSync(process.argv[2]);
const start = performance.now();
const movie = right(decodeMovie(file));
const decoded = performance.now();
const again = right(encodeMovie(movie));
const encoded = performance.now();
if (!file.equals(again)) throw new Error('The round trip is not exact.');

const seconds = [decoded - start, encoded - decoded].map((time) => time / 1000);
console.log(JSON.stringify([...seconds, peakMemory() / 1e6]));
