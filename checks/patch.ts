// The commands extract and patch on production files, and patched games in Ruffle.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { everyMovie } from './patch/every-movie.js';
import { playPatchedGames } from './patch/played.js';
import { corpusFolder } from './support/corpus.js';
import { withRuffle } from './support/ruffle.js';

const scratch = mkdtempSync(join(tmpdir(), 'swf-codec-patch-'));
try {
  const played = await withRuffle((ruffle) => playPatchedGames(ruffle, corpusFolder(), scratch));
  const exact = await everyMovie(corpusFolder(), scratch);
  process.exitCode = played && exact ? 0 : 1;
} finally {
  rmSync(scratch, { recursive: true });
}
