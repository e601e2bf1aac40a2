import { quote } from '../../combinators/internal.js';
import { grown } from '../../media/extract/svg/edges.js';
import { TWIPS_PER_PIXEL } from '../../media/extract/svg/markup.js';
import { listLetters } from '../../movie/characters/fonts/codes.js';
import type { Face } from '../../movie/characters/fonts/font.js';
import { addTo } from '../../movie/characters/references/names.js';
import { IDENTITY_MATRIX, type Rect } from '../../records/geometry.js';
import type { DefineEditText } from '../../tags/text.js';
import { rectangleArtwork, trailAround } from '../art/artwork.js';
import type { Drawing } from '../art/drawing.js';
import type { Piece } from '../art/stamps.js';
import type { Characters } from '../characters.js';
import { BLACK, NO_TINT } from '../tint.js';
import { checkLetterCount } from '../work.js';
import { hairline, linePieces } from './line-pieces.js';
import { BULLET_INDENT, aligned, atSize, isBreak, linesOf, widthOf } from './lines.js';
import type { Letter, Line } from './lines.js';
import { htmlSpans, type Format, type Span } from './spans.js';
import type { Fonts } from './typefaces.js';

/** The room between a field's bounds and its text. */
const GUTTER = 2 * TWIPS_PER_PIXEL;
/** Until then, HTML breaks lines even in a field that is not `multiline`. */
const FIRST_VERSION_TO_HEED_MULTILINE = 7;

const ownFace = ({ fontId, fontClass }: DefineEditText, characters: Characters): Face => {
  const { fonts, classes } = characters.directory;
  const id = fontId ?? classes.get(fontClass ?? '') ?? -1;
  const name = fontClass ?? characters.importedNames.get(id) ?? '_serif';
  return fonts.get(id)?.face ?? { name, bold: false, italic: false };
};

const baseFormat = (field: DefineEditText, face: Face): Format => ({
  ...(field.layout ?? { align: 'left', leftMargin: 0, rightMargin: 0, indent: 0, leading: 0 }),
  // HTML starts in the regular style, whatever that of the field's own font.
  ...(field.html ? { name: face.name, bold: false, italic: false } : face),
  size: field.height ?? 12 * TWIPS_PER_PIXEL,
  color: field.color ?? BLACK,
  underline: false,
  letterSpacing: 0,
  kerning: false,
  bullet: false,
  blockIndent: 0,
  tabStops: [],
});

const lettersOf = (spans: readonly Span[], field: DefineEditText, fonts: Fonts): Letter[] =>
  spans.flatMap(({ text, format }) => {
    const { name, bold, italic } = format;
    const typeface = fonts.typefaceFor({ name, bold, italic }, field.useOutlines);
    return Array.from(text.replaceAll('\r\n', '\n'), (letter) => {
      const shown = field.password ? '*' : letter;
      return { text: shown, format, typeface, glyph: typeface.glyphFor(shown) };
    });
  });

const fontWarnings = (letters: readonly Letter[]): readonly string[] => {
  const [standIns, missing] = [new Set<string>(), new Map<string, string[]>()];
  for (const letter of letters) {
    const { text, typeface, glyph } = letter;
    if (isBreak(letter) || text.trim() === '') continue;
    if (typeface.system) standIns.add(typeface.system.name);
    if (!glyph) addTo(missing, typeface.title, text);
  }
  return [
    ...Array.from(standIns, (name) => `a system font stands in for ${quote(name)}`),
    ...Array.from(missing, ([title, lost]) => `${title} lacks ${listLetters(lost)}`),
  ];
};

const greatest = ({ letters, lead }: Line, measure: 'ascent' | 'descent'): number =>
  [lead, ...letters].reduce(
    (most, letter) => Math.max(most, atSize(letter, letter.typeface[measure])),
    0,
  );

const bulletOf = ({ lead }: Line) => {
  const format = { ...lead.format, underline: false };
  return {
    ...lead,
    format,
    text: '•',
    glyph: lead.typeface.glyphFor('•'),
    advance: format.size / 3,
  };
};

const frameOf = (box: Rect): readonly Piece[] => [
  { artwork: rectangleArtwork(box), matrix: IDENTITY_MATRIX, tint: NO_TINT },
  hairline(trailAround(box), BLACK),
];

/** A text field with the text that it starts with. */
export const fieldDrawing = (
  field: DefineEditText,
  fonts: Fonts,
  characters: Characters,
): Drawing => {
  const { id, bounds, text = '', wordWrap, autoSize } = field;
  const { version } = characters.movie;
  const warnings: string[] = [];
  const format = baseFormat(field, ownFace(field, characters));
  const breaksLines = field.multiline || version < FIRST_VERSION_TO_HEED_MULTILINE;
  const spans = field.html
    ? htmlSpans(text, format, breaksLines, (message) => warnings.push(message))
    : [{ text, format }];
  checkLetterCount(
    characters.limits,
    id,
    spans.reduce((sum, span) => sum + span.text.length, 0),
  );
  const letters = lettersOf(spans, field, fonts);

  const room = bounds.xMax - bounds.xMin - 2 * GUTTER;
  const lines = linesOf(letters, wordWrap ? room : Infinity);
  const needed = ({ left, letters, lead }: Line): number =>
    left + widthOf(letters) + lead.format.rightMargin;
  const width =
    autoSize && !wordWrap ? lines.reduce((most, line) => Math.max(most, needed(line)), 0) : room;
  let top = bounds.yMin + GUTTER;
  const pieces = lines.flatMap((line) => {
    const baseline = top + greatest(line, 'ascent');
    top = baseline + greatest(line, 'descent') + line.lead.format.leading;
    const set = aligned(line, width, version);
    const x = bounds.xMin + GUTTER + set.x;
    const bullet = line.startsParagraph && line.lead.format.bullet ? [bulletOf(line)] : [];
    return [
      ...linePieces(bullet, x - BULLET_INDENT / 2, baseline),
      ...linePieces(set.letters, x, baseline),
    ];
  });

  const box = autoSize
    ? { ...bounds, xMax: bounds.xMin + width + 2 * GUTTER, yMax: top + GUTTER }
    : bounds;
  return {
    backdrop: field.border ? frameOf(box) : [],
    pieces,
    bounds: box,
    clip: grown(box, -GUTTER, 0),
    warnings: [...warnings, ...fontWarnings(letters)].map(
      (message) => `text field ${id}: ${message}`,
    ),
  };
};
