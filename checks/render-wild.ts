// Draws the first frame and every named symbol of each production file, as SVG and as pixels. Each must
// give a picture, or an error that names a limit.
//
//   npx tsx checks/render-wild.ts WILD [EVERY]
//
// With EVERY, only one symbol in so many is painted as pixels, which takes most of the time.
import { installedRasterizer } from '../src/cli/rendering/pictures.js';
import { isScaleformFile } from '../src/cli/scaleform.js';
import { decodeMovie, orThrow } from '../src/index.js';
import { rendererOf } from '../src/render/index.js';
import { scaleformTagSet } from '../src/scaleform/index.js';
import { corpusFiles } from './support/corpus.js';

const every = Number(process.argv[3] ?? 1);
const rasterizer = await installedRasterizer();
const count = { files: 0, symbols: 0, svg: 0, pixels: 0, limits: 0, faults: 0 };
const warnings = new Map<string, number>();
let slowest = { seconds: 0, what: '' };

const tallied = (what: string, result) => {
  if (result._tag === 'Right') return result.right;
  count[result.left.kind === 'limit' ? 'limits' : 'faults']++;
  console.log(`${what}: ${result.left.message}`);
};

for (const { name, bytes } of corpusFiles()) {
  const options = isScaleformFile(bytes) ? { tagSet: scaleformTagSet } : {};
  const { symbols, animation } = orThrow(rendererOf(options)(orThrow(decodeMovie(bytes, options))));
  count.files++;
  for (const symbol of [0, ...symbols.map(({ id }) => id)]) {
    const [what, start] = [`${name} symbol ${symbol}`, performance.now()];
    const isPainted = symbol === 0 || ++count.symbols % every === 0;
    const found = tallied(what, animation({ symbol }));
    const picture = found && tallied(what, found.svg());
    if (!picture) continue;
    if (
      /"[^"]*(NaN|Infinity|undefined)[^"]*"/.test(picture.svg.replace(/"data:[^"]*"|>[^<]*</g, ''))
    ) {
      count.faults++;
      console.log(`${what}: an attribute of the SVG is not a number`);
    }
    count.svg++;
    if (isPainted && tallied(what, found.pixels(rasterizer))) count.pixels++;
    for (const kind of new Set<string>(
      picture.warnings.map((text) => text.replace(/".*"/s, '…').replace(/\d+/g, 'N')),
    )) {
      warnings.set(kind, (warnings.get(kind) ?? 0) + 1);
    }
    const seconds = (performance.now() - start) / 1000;
    if (seconds > slowest.seconds) slowest = { seconds, what };
  }
}

for (const [kind, pictures] of [...warnings].sort((a, b) => b[1] - a[1]))
  console.log(`${pictures} pictures warn: ${kind}`);
console.log(`The slowest is ${slowest.what}, at ${slowest.seconds.toFixed(1)} s.`);
console.log(
  `${count.files} stages and ${count.symbols} symbols: ${count.svg} SVGs, ${count.pixels} painted, ` +
    `${count.limits} past a limit, ${count.faults} faults.`,
);
if (count.faults > 0) process.exitCode = 1;
