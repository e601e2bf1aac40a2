import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMovie, decodeMovie, encodeMovie } from 'swf-codec';
import { inTurns, printTable, withFolder } from '../support.js';
import { median, right } from '../timing.js';
import { ask } from './support.js';

/** A usual game, ten times that, and the size that must open with the default limits. */
const MEGABYTES = [2, 20, 30];

const DRAWN = /^Define(Shape\d?|Font[23])$/;

/** An uncompressed movie of the games' own shapes and fonts, which come round again until it is full. */
const movieOf = (tags, megabytes) => {
  const encoded = (some) => right(encodeMovie(createMovie({ compression: 'none', tags: some })));
  const frame = encoded([]).length;
  const taken = [];
  for (let size = 0; size < megabytes * 1e6;) {
    const tag = tags[taken.length % tags.length];
    size += encoded([tag]).length - frame;
    taken.push({ ...tag, id: (taken.length % 0xffff) + 1 });
  }
  return encoded(taken);
};

/** Movies of nothing but glyphs and shapes, the densest content. It fails if one does not open. */
export const headroom = ({ games, rounds }) =>
  withFolder((folder) => {
    const tags = games.flatMap((path) =>
      right(decodeMovie(readFileSync(path))).tags.filter(({ type }) => DRAWN.test(type)),
    );
    const rows = MEGABYTES.map((megabytes) => {
      const path = join(folder, 'large.swf');
      const file = movieOf(tags, megabytes);
      writeFileSync(path, file);
      const [runs] = inTurns(Math.min(rounds, 3), () => ask('round-trip.js', path));
      return [file.length / 1e6, ...runs[0].map((_, at) => median(runs.map((run) => run[at])))];
    });
    printTable(
      'Real glyphs and shapes, with the default limits and heap',
      ['Size, MB', 'Decode, s', 'Encode, s', 'Peak memory, MB'],
      rows,
    );
  });
