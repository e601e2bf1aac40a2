// Every file goes from SWF to JSON text and back, to the same movie, header and inflated body.
import { isDeepStrictEqual } from 'node:util';
import { firstDifference } from '../src/cli/round-trip.js';
import { decodeMovie, encodeMovie } from '../src/index.js';
import { movieFromJson, movieToJson } from '../src/json/index.js';
import { corpusFiles } from './support/corpus.js';

const faultOf = (file: Uint8Array): string | undefined => {
  const movie = decodeMovie(file);
  if (movie._tag === 'Left') return movie.left.message;
  // Through UTF-8, as a file on disk goes, which a lone surrogate would not survive unescaped.
  const text = Buffer.from(JSON.stringify(movieToJson(movie.right))).toString();
  const copy = movieFromJson(JSON.parse(text));
  if (copy._tag === 'Left') return copy.left.message;
  if (!isDeepStrictEqual(copy.right, movie.right)) return 'the movie differs';
  const encoded = encodeMovie(copy.right);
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
console.log(`${exact} of ${total} files exact through JSON text`);
process.exitCode = exact === total ? 0 : 1;
