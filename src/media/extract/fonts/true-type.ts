import { sfntFile } from '../../sfnt/file.js';
import { boxOf, glyphData, glyphTables, type Contours } from '../../sfnt/glyph-data.js';
import { long, tagWords, words } from '../../sfnt/numbers.js';
import { cmapTable, kernTable, nameTable } from './tables.js';

/** All that goes into a TrueType file, in its own units and with y upwards. */
export interface TrueTypeFont {
  readonly family: string;
  readonly copyright: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly em: number;
  readonly ascent: number;
  readonly descent: number;
  readonly leading: number;
  /** The first is shown for characters that the font lacks. */
  readonly glyphs: readonly { readonly contours: Contours; readonly advance: number }[];
  /** Codes in ascending order, each with its glyph. */
  readonly characters: readonly (readonly [code: number, glyph: number])[];
  readonly kerning: readonly (readonly [left: number, right: number, adjustment: number])[];
}

const VERSION_1 = long(0x10000);
const zeros = (count: number): number[] => Array<number>(count).fill(0);
const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

const headTable = ({ em, bold, italic }: TrueTypeFont, box: readonly number[]): Uint8Array => {
  const [magic, originAtBaseline, leastSize, leftToRight, longOffsets] = [0x5f0f3cf5, 3, 8, 2, 1];
  // The dates stay blank, so that a movie always gives the same file.
  return words([
    ...[...VERSION_1, ...VERSION_1, ...long(0), ...long(magic), originAtBaseline, em, ...zeros(8)],
    ...[...box, (bold ? 1 : 0) | (italic ? 2 : 0), leastSize, leftToRight, longOffsets, 0],
  ]);
};

const os2Table = (font: TrueTypeFont, [, bottom = 0, , top = 0]: readonly number[]): Uint8Array => {
  const { em, bold, italic, ascent, descent, leading, characters } = font;
  const ems = (...shares: number[]): number[] => shares.map((share) => Math.round(share * em));
  const [version, weight, normalWidth, latinCodePage] = [1, bold ? 700 : 400, 5, 1];
  const style = (bold ? 0x20 : 0) | (italic ? 1 : 0) || 0x40;
  const [subscript, superscript] = [ems(0.65, 0.6, 0, 0.075), ems(0.65, 0.6, 0, 0.35)];
  return words([
    ...[version, ...ems(0.5), weight, normalWidth, 0],
    ...[...subscript, ...superscript, ...ems(0.05, 0.26)],
    // No class of design, no ranges of Unicode and no vendor.
    ...[...zeros(14), ...tagWords('    ')],
    ...[style, characters[0]?.[0] ?? 0, characters.at(-1)?.[0] ?? 0],
    ...[ascent, -descent, leading, Math.max(ascent, top), Math.max(descent, -bottom)],
    ...[...long(latinCodePage), ...long(0)],
  ]);
};

/** The file of a font. */
export const trueTypeFile = (font: TrueTypeFont): Uint8Array<ArrayBuffer> => {
  const { glyphs, em, ascent, descent, leading, bold, italic, kerning } = font;
  const points = glyphs.map(({ contours }) => contours.flat());
  const box = boxOf(points.flat());
  const style = [bold && 'Bold', italic && 'Italic'].filter(Boolean).join(' ') || 'Regular';
  const widest = most(glyphs.map(({ advance }) => advance));
  const extents = [widest, box[0], 0, box[2]];
  const sizes = [points, glyphs.map(({ contours }) => contours)].map((lists) =>
    most(lists.map(({ length }) => length)),
  );
  const [uprightCaret, zones, withoutGlyphNames] = [[1, 0, 0], 2, long(0x30000)];
  const underline = [-em / 8, em / 16];
  const tables = {
    head: headTable(font, box),
    hhea: words([
      ...[...VERSION_1, ascent, -descent, leading, ...extents, ...uprightCaret],
      ...[...zeros(5), glyphs.length],
    ]),
    maxp: words([...VERSION_1, glyphs.length, ...sizes, 0, 0, zones, ...zeros(8)]),
    'OS/2': os2Table(font, box),
    hmtx: words(glyphs.flatMap(({ advance }, index) => [advance, boxOf(points[index]!)[0]])),
    cmap: cmapTable(font.characters),
    name: nameTable(font.family, style, font.copyright),
    post: words([...withoutGlyphNames, ...long(0), ...underline, ...zeros(10)]),
    ...(kerning.length > 0 && { kern: kernTable(kerning) }),
  };
  const outlines = glyphTables(glyphs.map(({ contours }) => glyphData(contours)));
  return sfntFile(new Map([...Object.entries(tables), ...outlines]));
};
