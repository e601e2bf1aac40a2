// Makes images with ImageMagick, cjpeg and ffmpeg, compares our reading with theirs and Chromium's,
// and plays the results in Ruffle. Differences are out of 255. Build the package first.
//
//   npx tsx checks/media-images.ts [FOLDER_OF_SWF_FILES]
import type { Report } from './media-images/compare.js';
import { checkPlaying, checkReplacing } from './media-images/playing.js';
import { checkInBrowser, checkReading } from './media-images/reading.js';
import { checkRealMovies } from './media-images/real-movies.js';
import { withRuffle } from './support/ruffle.js';

let [passed, failed] = [0, 0];
const report: Report = (name, held, detail) => {
  if (held) passed++;
  else failed++;
  console.log(`${held ? 'ok  ' : 'FAIL'} ${name}: ${detail}`);
};

await withRuffle(async (ruffle) => {
  await checkReading(ruffle.blankPage, report);
  await checkInBrowser(ruffle.blankPage, report);
  await checkPlaying(ruffle, report);
  await checkReplacing(ruffle, report);
});
if (process.argv[2] !== undefined) checkRealMovies(process.argv[2], report);

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
