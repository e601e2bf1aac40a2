// Shapes from SVG files, played in Ruffle: files in the manner of each editor against Chromium's
// picture of them, and the extracted shapes of real movies against the originals. The pictures go to
// out/media-svg, ours on the left. A second argument is the number of shapes to take from each movie.
import { mkdirSync, writeFileSync } from 'node:fs';
import { differenceOf, sideBySide, type Difference } from './assets/compare.js';
import type { Comparison } from './media-svg/comparison.js';
import { editorFiles } from './media-svg/editors.js';
import { keepsBounds, roundTrips, sheets } from './media-svg/round-trip.js';
import { pngOf } from './support/pictures.js';
import { withRuffle } from './support/ruffle.js';

const FOLDER = 'out/media-svg';
const MOST_STRAY_SHARE = 0.005;
const LEAST_SHAPES = 100;

const isMatch = ({ share, solid }: Difference): boolean => solid === 0 && share <= MOST_STRAY_SHARE;
const percent = ({ share }: Difference): string => `${(share * 100).toFixed(2)}%`;
let failures = 0;

const judge = ({ title, expected, found, control, faults }: Comparison): void => {
  writeFileSync(`${FOLDER}/${title.replace(/\W+/g, '-')}.png`, pngOf(sideBySide(found, expected)));
  const [real, wrong] = [differenceOf(found, expected), differenceOf(found, control)];
  const passes = isMatch(real) && !isMatch(wrong) && faults.length === 0;
  if (!passes) failures++;
  const figures = `${percent(real)} off, ${real.solid} solid; the control ${percent(wrong)}`;
  console.log([`${passes ? 'ok' : 'FAILED'} ${title}: ${figures}`, ...faults].join('\n  '));
};

const trips = roundTrips();
const faulty = trips.filter(({ faults }) => faults.length > 0);
for (const { title, faults } of faulty) console.log(`FAILED ${title}: ${faults.join('; ')}`);
console.log(
  `${trips.length} real shapes imported again: ${faulty.length} with a fault or a warning, ` +
    `${trips.filter((trip) => !keepsBounds(trip)).length} with wider bounds`,
);

mkdirSync(FOLDER, { recursive: true });
await withRuffle(async (ruffle) => {
  for await (const comparison of editorFiles(ruffle)) judge(comparison);
  for await (const comparison of sheets(trips, ruffle)) judge(comparison);
});
process.exitCode = failures + faulty.length === 0 && trips.length >= LEAST_SHAPES ? 0 : 1;
