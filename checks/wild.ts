// The build takes every file of a folder to a value, and a copy of that back to the same header and
// inflated body. It is for production files, which may hold any number of tags that we cannot read.
import { decodeMovie, encodeMovie } from 'swf-codec';
import { firstDifference } from '../src/cli/round-trip.js';
import { corpusFiles } from './support/corpus.js';

const faultOf = (file: Uint8Array): string | undefined => {
  const movie = decodeMovie(file);
  if (movie._tag === 'Left') return movie.left.message;
  const encoded = encodeMovie(structuredClone(movie.right));
  if (encoded._tag === 'Left') return encoded.left.message;
  const offset = firstDifference(file, encoded.right);
  return offset === undefined ? undefined : `differs from byte ${offset}`;
};

let [total, exact] = [0, 0];
for (const { name, bytes } of corpusFiles()) {
  const fault = faultOf(bytes);
  total++;
  if (fault === undefined) exact++;
  else console.error(`${name}: ${fault}`);
}
console.log(`${exact} of ${total} files exact`);
process.exitCode = exact === total ? 0 : 1;
