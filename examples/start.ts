// npm start              makes a movie, encodes, decodes and edits it, and writes out/sunset.swf
// npm start -- FILE.swf  decodes a file, encodes it again and compares; nothing is written
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import {
  allTags,
  decodeMovie,
  editTags,
  encodeMovie,
  framesOf,
  movieByteMap,
  validate,
  type Movie,
} from 'swf-codec';
import { sunset } from './start/sunset.js';

const OUTPUT = 'out/sunset.swf';

const orThrow = E.getOrElseW((error: { message: string }) => {
  throw new Error(error.message);
});

const same = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;
const inflated = (file: Uint8Array) => orThrow(movieByteMap(file)).bytes.slice();

const report = (movie: Movie): void => {
  const { xMin, xMax, yMin, yMax } = movie.frameSize;
  console.log(`SWF ${movie.version}, compression ${movie.compression}`);
  console.log(`Stage: ${(xMax - xMin) / 20} x ${(yMax - yMin) / 20} pixels`);
  console.log(`Frames: ${framesOf(movie).length}, at ${movie.frameRate} a second`);
  console.log(`Findings of validate: ${validate(movie).length}`);
  const counts = new Map<string, number>();
  for (const { tag } of allTags()(movie)) counts.set(tag.type, (counts.get(tag.type) ?? 0) + 1);
  for (const [type, count] of counts) console.log(`${String(count).padStart(7)} ${type}`);
};

/** Decodes a file, says what it holds, and checks that it encodes back to what it was. */
const roundTrip = (file: Uint8Array): Movie => {
  const movie = orThrow(decodeMovie(file));
  report(movie);
  const again = orThrow(encodeMovie(movie));
  if (same(again, file)) console.log(`Round trip: the same ${file.length} bytes`);
  else if (same(inflated(again), inflated(file))) console.log('Round trip: the same once inflated');
  else throw new Error('the round trip changed it');
  return movie;
};

const makeMovie = (): void => {
  const file = orThrow(encodeMovie(orThrow(sunset)));
  const edited = pipe(
    roundTrip(file),
    editTags('FrameLabel', (label) => {
      label.name = label.name.toUpperCase();
    }),
  );
  console.log(`Edited: the first frame's label is now ${framesOf(edited)[0]?.labels.join()}`);
  mkdirSync('out', { recursive: true });
  writeFileSync(OUTPUT, orThrow(encodeMovie(edited)));
  console.log(`Wrote ${OUTPUT}; play it with Ruffle.`);
};

const [input] = process.argv.slice(2);
try {
  if (input === undefined) makeMovie();
  // npm runs scripts in the package's folder, and leaves the caller's in INIT_CWD.
  else roundTrip(readFileSync(resolve(process.env.INIT_CWD ?? '', input)));
} catch (error) {
  console.error(`${input ?? OUTPUT}: ${(error as Error).message}`);
  process.exitCode = 1;
}
