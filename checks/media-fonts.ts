// Fonts and texts against other programs: Chromium, HarfBuzz, fontTools, gettext and Ruffle.
// Needs Debian's chromium, gettext, woff2, python3-fonttools, libharfbuzz-bin, fonts-roboto-unhinted,
// fonts-lato, fonts-inter, fonts-dejavu-core and fonts-liberation, and a folder of production files.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeMovie, type Movie } from 'swf-codec';
import { checkExports } from './media-fonts/exports.js';
import { checkContainers, checkImports } from './media-fonts/imports.js';
import { checkPlayer } from './media-fonts/player.js';
import { checkTranslations } from './media-fonts/translations.js';
import { corpusFiles } from './support/corpus.js';
import { withRuffle } from './support/ruffle.js';

const movies = new Map<string, Movie>();
for (const { name, bytes } of corpusFiles()) {
  const movie = decodeMovie(bytes);
  if (movie._tag === 'Left') continue;
  if (movie.right.tags.some(({ type }) => /Font|Text/.test(type))) movies.set(name, movie.right);
}

const folder = mkdtempSync(join(tmpdir(), 'swf-fonts-'));
try {
  checkContainers(folder);
} finally {
  rmSync(folder, { recursive: true });
}
// Each movie takes seven runs of gettext, so only every fifth is translated unless all are asked for.
const step = process.argv.includes('--all') ? 1 : 5;
checkTranslations(new Map([...movies].filter((_, index) => index % step === 0)));
await withRuffle(async (ruffle) => {
  await checkImports(ruffle.blankPage);
  await checkExports(ruffle.blankPage, movies);
  await checkPlayer(ruffle, movies);
});
