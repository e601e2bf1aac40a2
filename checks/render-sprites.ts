// Draws named sprites of production files at zoom 1 and 4, beside Ruffle's picture of the same sprite.
// Both get the file without its scripts, but for a plain `stop()`, and the same system font. As a control,
// each of our pictures is also compared after a shift of three pixels, which must mostly fail.
//
//   npx tsx checks/render-sprites.ts WILD [SPRITES] [FILTER]
//
// Every pair goes to out/sprites, ours on the left. The names of those that miss start with `miss`.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fontFinder } from '../src/cli/rendering/system-fonts.js';
import { installedRasterizer } from '../src/cli/rendering/pictures.js';
import { decodeMovie, encodeMovie, orThrow } from '../src/index.js';
import { openFont } from '../src/media/import/font/open.js';
import { sourceOf } from '../src/media/import/refusal.js';
import { copyPixels } from '../src/render/files/packing.js';
import { rendererOf } from '../src/render/index.js';
import { BACKGROUND, MARGIN, chooseSprites, exhibit, libraryOnly } from './render/exhibits.js';
import { describe, match, sideBySide } from './render/match.js';
import { corpusFiles } from './support/corpus.js';
import { pngOf } from './support/pictures.js';
import { withRuffle } from './support/ruffle.js';

const [wanted, filter] = [Number(process.argv[3] ?? 200), process.argv[4] ?? ''];
const LEAST_SHARE = 0.95;
const LARGEST_SIDE = 300;
const ZOOMS = [1, 4];
const OUT = 'out/sprites';

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
const rasterizer = await installedRasterizer();
const fontFile = (await fontFinder())({ name: '_sans', bold: false, italic: false });
if (!fontFile) throw new Error('No sans-serif font is installed.');
const options = { systemFont: () => fontFile };
const deviceFont = { family: openFont(sourceOf(fontFile)).font.familyName, file: 'font.ttf' };
const playing = { renderer: 'wgpu-webgl', deviceFont, files: { 'font.ttf': fontFile } } as const;
const color = Object.values(BACKGROUND);

const withMargin = (picture) => {
  const [width, height] = [picture.width + 2 * MARGIN, picture.height + 2 * MARGIN];
  const framed = {
    width,
    height,
    data: new Uint8Array(Buffer.alloc(width * height * 4, Buffer.from(color))),
  };
  copyPixels(picture, { ...picture, x: 0, y: 0 }, framed, { x: MARGIN, y: MARGIN });
  return { ...framed, warnings: picture.warnings };
};

const cut = (picture, { x, y }, { width, height }) => {
  const part = { width, height, data: new Uint8Array(width * height * 4) };
  copyPixels(picture, { x, y, width, height }, part, { x: 0, y: 0 });
  return part;
};

/** Takes the files of each source in turn, so that no source with many files crowds the others out. */
const inTurns = (files) => {
  const seen = new Map();
  const turnOf = ({ name }) => {
    const source = name.split('/').slice(0, 2).join('/');
    return seen.set(source, (seen.get(source) ?? 0) + 1).get(source);
  };
  return files.map((file) => ({ ...file, turn: turnOf(file) })).sort((a, b) => a.turn - b.turn);
};

const tally = {
  sprites: 0,
  files: 0,
  matched: new Map(ZOOMS.map((zoom) => [zoom, 0])),
  controls: 0,
};

const compare = async (ruffle, name, movie, ids) => {
  const { animation } = orThrow(rendererOf(options)(movie));
  // Later frames show whether nested timelines keep time.
  const frames = [1, 2, 5][name.length % 3];
  tally.files++;
  for (const zoom of ZOOMS) {
    const animations = ids.map((symbol) =>
      orThrow(animation({ symbol, zoom, background: BACKGROUND, laterFrames: [frames] })),
    );
    const shown = exhibit(movie, animations, zoom);
    const { picture } = await ruffle.play(orThrow(encodeMovie(shown.movie)), {
      frames,
      size: shown.size,
      ...playing,
    });
    animations.forEach((sprite, index) => {
      const place = shown.places[index];
      const ours = withMargin(orThrow(sprite.pixels(rasterizer, frames)));
      const theirs = cut(picture, place, ours);
      const result = match(ours, theirs, color);
      if (result.matches) tally.matched.set(zoom, tally.matched.get(zoom) + 1);
      else
        console.log(
          `${name} sprite ${sprite.id}, frame ${frames}, zoom ${zoom}: ${describe(result)}`,
          ...ours.warnings.slice(0, 1),
        );
      if (match(ours, cut(picture, { x: place.x + 3, y: place.y + 3 }, ours), color).matches)
        tally.controls++;
      const file = `${result.matches ? 'fine' : 'miss'}-${zoom}-${name.replace(/\W/g, '_')}-${sprite.id}.png`;
      writeFileSync(`${OUT}/${file}`, pngOf(sideBySide(ours, theirs)));
    });
  }
  tally.sprites += ids.length;
};

await withRuffle(async (ruffle) => {
  for (const { name, bytes } of inTurns(
    [...corpusFiles()].filter(({ name }) => new RegExp(filter).test(name)),
  )) {
    if (tally.sprites >= wanted) break;
    const decoded = decodeMovie(bytes);
    // Ruffle opens no Scaleform file.
    if (decoded._tag === 'Left' || decoded.right.scaleform) continue;
    const movie = libraryOnly(decoded.right);
    const ids = chooseSprites(movie, 6, LARGEST_SIDE, options);
    if (ids.length > 0) await compare(ruffle, name, movie, ids);
  }
});

const { sprites, files, matched, controls } = tally;
for (const [zoom, count] of matched)
  console.log(`At zoom ${zoom}, ${count} of ${sprites} sprites from ${files} files match.`);
console.log(`Of ${sprites * ZOOMS.length} shifted controls, ${controls} match.`);
const share = Math.min(...matched.values()) / sprites;
if (sprites < wanted || share < LEAST_SHARE || controls > sprites / 2) process.exitCode = 1;
