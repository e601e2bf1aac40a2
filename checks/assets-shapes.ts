// Compares our SVG in Chromium with Ruffle's picture, for corpus shapes of every kind. As a control,
// each SVG is drawn again with a fill left out, which must fail. A second argument names a folder for
// the pictures: ours on the left, Ruffle's on the right.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeMovie, type Tag } from '../src/index.js';
import { allTags, createMovie, place, rect, rgb, showFrame } from '../src/movie/index.js';
import { blurred, differenceOf, isMatch, sideBySide } from './assets/compare.js';
import { sampleShapes, type Sample } from './assets/samples.js';
import { drawImageFile, pngOf, type Picture } from './support/pictures.js';
import { withRuffle, type Ruffle } from './support/ruffle.js';

const LEAST_SHAPES = 30;
const LEAST_CONTROLS = 30;
const MARGIN = 4;
// Few shapes have this colour, so both a white fill and a black one show against it.
const BACKGROUND = rgb(0x7a, 0xa8, 0x9c);

/** Ruffle's canvas renderer is the quicker, but draws none of these as the format says. */
const NEEDS_WEBGL = /"linearRgb"|"nonZeroWinding":true|"miter"|"bitmapId"/;

/** Shapes that do not match, and why ours stays as it is. */
const DISPUTED: Readonly<Record<string, string>> = {
  'jpexs/graphics/graphics.swf 88.svg':
    'we cut a miter off at its limit; Ruffle draws all of it or none, and its renderers disagree',
  'ruffle/swf/tests/swfs/DefineShape4.swf 1.svg':
    'Ruffle blends this translucent gradient in plain RGB, though it asks for linear RGB',
};

const picturesFolder = process.argv[3];

/** The SVG with a margin, on whole pixels, so that both renderers sample the same points. */
const framed = (svg: string) => {
  const [x, y, across, down] = /viewBox="([^"]*)"/.exec(svg)![1]!.split(' ').map(Number);
  const [left, top] = [x!, y!].map((twips) => (Math.floor(twips / 20) - MARGIN) * 20);
  const [width, height] = [across!, down!].map((twips) => Math.ceil(twips / 20) + 2 * MARGIN);
  const view = `width="${width}" height="${height}" viewBox="${left} ${top} ${width! * 20} ${height! * 20}"`;
  const markup = svg.replace(/width="[^"]*" height="[^"]*" viewBox="[^"]*"/, view);
  return { markup, left: left!, top: top!, width: width!, height: height! };
};

const inRuffle = async (ruffle: Ruffle, { movie, tag, isEnd, svg }: Sample): Promise<Picture> => {
  const { left, top, width, height } = framed(svg);
  const isNeeded = (other: Tag) =>
    other.type === 'JPEGTables' ||
    (other.type.startsWith('DefineBits') && 'id' in other && svg.includes(`"bitmap${other.id}"`));
  const matrix = { translateX: -left, translateY: -top };
  const tags: Tag[] = [
    { type: 'SetBackgroundColor', color: BACKGROUND },
    ...[...allTags()(movie)].map((found) => found.tag).filter(isNeeded),
    tag,
    place(tag.id, 1, { matrix, ratio: isEnd ? 0xffff : 0 }),
    showFrame(),
  ];
  const frameSize = rect(0, 0, width * 20, height * 20);
  const file = encodeMovie(createMovie({ version: movie.version, frameSize, tags }));
  if (file._tag === 'Left') throw new Error(file.left.message);
  const renderer = NEEDS_WEBGL.test(JSON.stringify(tag)) ? 'wgpu-webgl' : 'canvas';
  return (await ruffle.play(file.right, { renderer })).picture;
};

const inChromium = (ruffle: Ruffle, svg: string): Promise<Picture> =>
  drawImageFile(ruffle.blankPage, framed(svg).markup, {
    background: `rgb(${BACKGROUND.red} ${BACKGROUND.green} ${BACKGROUND.blue})`,
  });

/** The SVG without one of its fills: the first, the middle one and the last. */
const withoutAFill = (svg: string): readonly string[] => {
  const lines = svg.split('\n');
  const fills = lines.flatMap((line, index) => (line.includes('fill-rule') ? [index] : []));
  const chosen = new Set([0, fills.length >> 1, -1].flatMap((at) => fills.at(at) ?? []));
  return [...chosen].map((gone) => lines.toSpliced(gone, 1).join('\n'));
};

const samples = sampleShapes();
const shapes = { ok: 0, disputed: 0, FAILED: 0 };
const controls = { caught: 0, missed: 0, faint: 0 };

await withRuffle(async (ruffle) => {
  for (const [index, sample] of samples.entries()) {
    const { title, feature, svg } = sample;
    const [theirs, ours] = [await inRuffle(ruffle, sample), await inChromium(ruffle, svg)];
    if (picturesFolder !== undefined) {
      mkdirSync(picturesFolder, { recursive: true });
      writeFileSync(join(picturesFolder, `${index}.png`), pngOf(sideBySide(ours, theirs)));
    }
    // Ruffle picks a scaled bitmap's nearest pixel, where Chromium smooths the whole pattern.
    const seen = svg.includes('<pattern') ? blurred : (picture: Picture) => picture;
    const [drawn, reference] = [seen(ours), seen(theirs)];
    const difference = differenceOf(drawn, reference);
    const verdict = isMatch(difference) ? 'ok' : title in DISPUTED ? 'disputed' : 'FAILED';
    shapes[verdict]++;
    const figures = `${(difference.share * 100).toFixed(2)}% off, ${difference.solid} solid`;
    const reason = verdict === 'disputed' ? ` (${DISPUTED[title]})` : '';
    console.log(`${verdict} ${index} ${feature}: ${title}: ${figures}${reason}`);
    if (verdict !== 'ok') continue;

    for (const damagedSvg of withoutAFill(svg)) {
      const damaged = seen(await inChromium(ruffle, damagedSvg));
      if (!isMatch(differenceOf(damaged, reference))) controls.caught++;
      // Some fills are covered by others, nearly transparent, or thinner than three pixels.
      else controls[differenceOf(damaged, drawn).solid > 0 ? 'missed' : 'faint']++;
    }
  }
});

const features = new Set(samples.map(({ feature }) => feature));
console.log(`${samples.length} shapes of ${features.size} kinds, ${shapes.disputed} disputed`);
console.log(
  `With a fill left out: ${controls.caught} caught, ${controls.missed} missed, ` +
    `${controls.faint} too faint to show in our own picture`,
);
console.log(`${shapes.ok} passed, ${shapes.FAILED} failed`);
const isEnough = shapes.ok >= LEAST_SHAPES && controls.caught >= LEAST_CONTROLS;
process.exitCode = shapes.FAILED === 0 && controls.missed === 0 && isEnough ? 0 : 1;
