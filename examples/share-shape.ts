// Exports a shape from library.swf and shows it in two other movies: importer.swf loads it from the
// library as it plays, and standalone.swf has a copy.
// Run: npm run build && npx tsx examples/share-shape.ts out
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import {
  characterByExportName,
  copyCharacter,
  createMovie,
  encodeMovie,
  exportAssets,
  importAssets,
  place,
  rect,
  rgb,
  showFrame,
  type DefineShape,
  type Movie,
} from 'swf-codec';

const triangle: DefineShape = {
  type: 'DefineShape',
  id: 7,
  bounds: rect(0, 0, 2000, 2000),
  fillStyles: [{ type: 'Solid', color: rgb(200, 30, 30) }],
  lineStyles: [],
  records: [
    { type: 'StyleChange', moveTo: { x: 1000, y: 0 }, fillStyle1: 1 },
    { type: 'Line', dx: 1000, dy: 2000 },
    { type: 'Line', dx: -2000, dy: 0 },
    { type: 'Line', dx: 1000, dy: -2000 },
  ],
};

const library = createMovie({ tags: [triangle, exportAssets({ triangle: 7 }), showFrame()] });

const showing = (id: number, movie: Movie): Movie => ({
  ...movie,
  tags: [...movie.tags, place(id, 1, { matrix: { translateX: 400 } }), showFrame()],
});

const importer = showing(1, createMovie({ tags: [importAssets('library.swf', { triangle: 1 })] }));

const standalone = pipe(
  library,
  characterByExportName('triangle'),
  E.fromOption(() => ({ message: 'The library exports no triangle.' })),
  E.flatMap(({ id }) => pipe(createMovie(), copyCharacter(library, id))),
  E.map(({ id, movie }) => showing(id, movie)),
);

const folder = process.argv[2] ?? 'out';
mkdirSync(folder, { recursive: true });

const movies = { library: E.right(library), importer: E.right(importer), standalone };
for (const [name, built] of Object.entries(movies)) {
  const bytes = E.flatMap(built, (movie) => encodeMovie(movie));
  if (E.isLeft(bytes)) throw new Error(bytes.left.message);
  const path = join(folder, `${name}.swf`);
  writeFileSync(path, bytes.right);
  console.log(`${path}: ${bytes.right.length} bytes`);
}
