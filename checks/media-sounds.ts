// Holds sound and video to ffmpeg and sox, which must be installed, the latter with its MP3 format.
//
//   npx tsx checks/media-sounds.ts FOLDER...
//
// The folders hold real movies. Set ONLY to a list of group names to run those alone.
import { rmSync } from 'node:fs';
import { madeFlvs } from './media-sounds/made-flvs.js';
import { reading } from './media-sounds/reading.js';
import { realMovies } from './media-sounds/real-movies.js';
import { resampling } from './media-sounds/resampling.js';
import { results, SCRATCH } from './media-sounds/tools.js';

try {
  for (const [name, check] of Object.entries({ reading, resampling, madeFlvs, realMovies })) {
    if (process.env.ONLY?.includes(name) ?? true) check();
  }
} finally {
  rmSync(SCRATCH, { recursive: true });
}
const failed = results.filter((held) => !held).length;
console.log(`${results.length - failed} of ${results.length} hold.`);
process.exitCode = failed > 0 || results.length === 0 ? 1 : 0;
