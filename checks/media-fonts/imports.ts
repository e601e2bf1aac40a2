// Debian's fonts, in every container, against HarfBuzz and Chromium.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { importFont, type ImportFontOptions } from 'swf-codec/media';
import { inkOf } from '../../src/media/typeset/metrics.js';
import { valueOf } from '../edits-player/trial.js';
import { measured } from './chromium.js';

const FOLDER = '/usr/share/fonts';
/** The font that has every script that the checks write in. */
export const DEJAVU = `${FOLDER}/truetype/dejavu/DejaVuSans.ttf`;
const ROBOTO = `${FOLDER}/truetype/roboto/unhinted/RobotoTTF/Roboto-Regular.ttf`;
const INTER = `${FOLDER}/opentype/inter/Inter-Regular.otf`;
const LATO = `${FOLDER}/truetype/lato/Lato-Regular.ttf`;
const LIBERATION = `${FOLDER}/truetype/liberation/LiberationSerif-Italic.ttf`;

const EM = 20_480;
const between = (first: string, last: string): string[] =>
  Array.from({ length: last.charCodeAt(0) - first.charCodeAt(0) + 1 }, (_, index) =>
    String.fromCharCode(first.charCodeAt(0) + index),
  );
const pairsOf = (letters: readonly string[]): string[] =>
  letters.flatMap((left) => letters.map((right) => left + right));
const ASCII_PAIRS = pairsOf(between(' ', '~'));
const OTHER_PAIRS = [[...between('А', 'я'), ...'.,-'], [...'AVTYavo.ÀÄÅÉÖàäéöü']].flatMap(pairsOf);

/** What HarfBuzz adds to the first advance of each pair, with all features off but kerning. */
const harfBuzzKerning = (path: string, pairs: readonly string[]): number[] => {
  const widths = (kern: string): number[] =>
    execFileSync(
      'hb-shape',
      [
        path,
        `--font-size=${EM}`,
        '--output-format=json',
        '--text-file=-',
        `--features=${kern},-liga,-clig,-calt,-ccmp,-locl,-rlig`,
      ],
      { input: pairs.join('\n'), encoding: 'utf8', maxBuffer: 2 ** 26 },
    )
      .trim()
      .split('\n')
      .map((line) => (JSON.parse(line) as { ax: number }[]).reduce((sum, { ax }) => sum + ax, 0));
  const plain = widths('-kern');
  return widths('+kern').map((width, index) => width - plain[index]!);
};

/** Each font imports whole with the default options, with the glyphs and kerning that others read. */
export const checkImports = async (page: Page): Promise<void> => {
  for (const path of [ROBOTO, LATO, INTER, DEJAVU, LIBERATION]) {
    const [file, warnings] = [readFileSync(path), [] as string[]];
    const font = valueOf(importFont(file, { onWarning: (message) => warnings.push(message) }));
    const { advances, kerning } = font.layout!;
    assert.equal(warnings.length > 0, kerning.length === 0xffff, `${path}: ${warnings}`);

    const known = new Map(
      kerning.map((pair) => [String.fromCharCode(pair.left, pair.right), pair.adjustment]),
    );
    const pairs = [...ASCII_PAIRS, ...OTHER_PAIRS];
    const expected = harfBuzzKerning(path, pairs);
    const wrong = pairs.filter((pair, at) => Math.abs((known.get(pair) ?? 0) - expected[at]!) > 2);
    assert(expected.some(Boolean));
    assert.deepEqual(wrong.slice(0, 20), [], `${path}: ${wrong.length} pairs are kerned otherwise`);

    // Letters that a browser shows as they are, with no shaping.
    const plain = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}!-~](?<![\p{M}\p{Lm}\p{Sk}])/u;
    const letters = String.fromCharCode(...font.codes)
      .split('')
      .filter((one) => plain.test(one));
    const metrics = await measured(page, file, letters);
    const misdrawn = letters.filter((letter, at) => {
      const index = font.codes.indexOf(letter.charCodeAt(0));
      const { width, box } = metrics[at]!;
      const ink = inkOf(font.glyphs[index]!) ?? { xMin: 0, xMax: 0, yMin: 0, yMax: 0 };
      const strays = [ink.xMin, ink.xMax, ink.yMin, ink.yMax].map((side, i) =>
        Math.abs(side / EM - box[i]!),
      );
      // The browser's box is that of the control points, rounded outwards at 256 pixels to the em.
      return Math.abs(advances[index]! / EM - width) > 0.0005 || Math.max(...strays) > 0.03;
    });
    assert.deepEqual(misdrawn, [], `${path}: letters of another size`);
    console.log(
      `${font.name}: ${letters.length} letters as in Chromium, ${pairs.length} pairs as in HarfBuzz`,
    );
    for (const warning of warnings) console.log(`  ${warning}`);
  }
};

const PACK = `
import sys
from fontTools.ttLib import TTCollection, TTFont
from fontTools.ttLib.woff2 import WOFF2FlavorData
folder, *paths = sys.argv[1:]
for number, path in enumerate(paths):
    font = TTFont(path, recalcBBoxes=False)
    font.flavor = 'woff'
    font.save(f'{folder}/{number}.woff')
collection = TTCollection()
collection.fonts = [TTFont(path, recalcBBoxes=False) for path in paths]
collection.save(f'{folder}/all.ttc')
font = TTFont(paths[0], recalcBBoxes=False)
font.flavor = 'woff2'
font.flavorData = WOFF2FlavorData(transformedTables=['glyf', 'loca', 'hmtx'])
font.save(f'{folder}/metrics.woff2')
`;

/** A font that fontTools or Google's encoder has packed gives the same tag as its plain file. */
export const checkContainers = (folder: string): void => {
  const paths = [LIBERATION, INTER];
  execFileSync('/usr/bin/python3', ['-c', PACK, folder, ...paths]);
  execFileSync('woff2_compress', [join(folder, 'all.ttc')], { stdio: 'ignore' });
  const read = (path: string, options?: ImportFontOptions): string =>
    JSON.stringify(valueOf(importFont(readFileSync(path), { ...options, kerning: false })));
  let count = 0;
  paths.forEach((path, member) => {
    const expected = read(path);
    const variants = [
      [`${member}.woff`, 0],
      ['all.ttc', member],
      ['all.woff2', member],
      ...(member === 0 ? [['metrics.woff2', 0] as const] : []),
    ] as const;
    for (const [name, member] of variants) {
      assert(read(join(folder, name), { member }) === expected, `${path} differs in ${name}`);
      count++;
    }
  });
  console.log(`${count} fonts in WOFF, WOFF2 and collections give the tags of their plain files`);
};
