// What a text field says, cut wherever its format changes.
import { quote } from '../../combinators/internal.js';
import { TWIPS_PER_PIXEL } from '../../media/extract/svg/markup.js';
import type { Face } from '../../movie/characters/fonts/font.js';
import { ELEMENT, unescaped } from '../../movie/characters/references/html.js';
import type { Color } from '../../records/color.js';
import type { TextLayout } from '../../tags/text.js';

/** How some text looks. Lengths are in twips. */
export interface Format extends Face, TextLayout {
  readonly size: number;
  readonly color: Color;
  readonly underline: boolean;
  readonly letterSpacing: number;
  readonly kerning: boolean;
  readonly bullet: boolean;
  readonly blockIndent: number;
  readonly tabStops: readonly number[];
}

/** Text in one format. A line feed or a carriage return ends a paragraph. */
export interface Span {
  readonly text: string;
  readonly format: Format;
}

type Attributes = ReadonlyMap<string, string>;

const ATTRIBUTE = /\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ALIGNMENTS = ['left', 'right', 'center', 'justify'] as const;

const attributesOf = (tag: string): Attributes =>
  new Map(
    Array.from(tag.matchAll(ATTRIBUTE), ([, name, double, single]) => [
      name!.toLowerCase(),
      unescaped(double ?? single ?? ''),
    ]),
  );

/** No player takes a length beyond this many pixels, and it keeps every sum finite. */
const LONGEST = 10_000;

const twips = (pixels: string | undefined): number | undefined => {
  const value = parseFloat(pixels ?? '');
  return Math.abs(value) <= LONGEST ? value * TWIPS_PER_PIXEL : undefined;
};

const colorOf = (text: string | undefined, { alpha }: Color): Color | undefined => {
  const digits = /^#\s*([\da-f]+)/i.exec(text ?? '')?.[1];
  if (digits === undefined) return undefined;
  const value = parseInt(digits.slice(-6), 16);
  return { red: value >> 16, green: (value >> 8) & 255, blue: value & 255, alpha };
};

const fontFormat = (attributes: Attributes, format: Format): Format => {
  const size = attributes.get('size');
  const base = /^\s*[+-]/.test(size ?? '') ? format.size : 0;
  return {
    ...format,
    name: attributes.get('face') ?? format.name,
    size: Math.max(base + (twips(size) ?? format.size - base), TWIPS_PER_PIXEL),
    color: colorOf(attributes.get('color'), format.color) ?? format.color,
    letterSpacing: twips(attributes.get('letterspacing')) ?? format.letterSpacing,
    kerning: attributes.has('kerning') ? attributes.get('kerning') === '1' : format.kerning,
  };
};

const paragraphFormat = (attributes: Attributes, format: Format): Format => {
  const stops = attributes.get('tabstops')?.split(',');
  return {
    ...format,
    leftMargin: twips(attributes.get('leftmargin')) ?? format.leftMargin,
    rightMargin: twips(attributes.get('rightmargin')) ?? format.rightMargin,
    indent: twips(attributes.get('indent')) ?? format.indent,
    blockIndent: twips(attributes.get('blockindent')) ?? format.blockIndent,
    leading: twips(attributes.get('leading')) ?? format.leading,
    tabStops: stops?.flatMap((stop) => twips(stop) ?? []) ?? format.tabStops,
  };
};

const formatInside = (element: string, attributes: Attributes, format: Format): Format => {
  switch (element) {
    case 'b':
      return { ...format, bold: true };
    case 'i':
      return { ...format, italic: true };
    case 'u':
      return { ...format, underline: true };
    case 'li':
      return { ...format, bullet: true };
    case 'font':
      return fontFormat(attributes, format);
    case 'textformat':
      return paragraphFormat(attributes, format);
    case 'p': {
      const wanted = attributes.get('align')?.toLowerCase();
      return { ...format, align: ALIGNMENTS.find((align) => align === wanted) ?? format.align };
    }
    default:
      return format;
  }
};

/** Reads the HTML of a field. As in the player, an element that it does not know changes nothing. */
export const htmlSpans = (
  html: string,
  base: Format,
  breaksLines: boolean,
  warn: (message: string) => void,
): readonly Span[] => {
  const spans: Span[] = [];
  const open: { readonly element: string; readonly format: Format }[] = [];
  html.split(ELEMENT).forEach((piece, index) => {
    const format = open.at(-1)?.format ?? base;
    if (index % 2 === 0) {
      if (piece) spans.push({ text: unescaped(piece), format });
      return;
    }
    const [, closes, element = ''] = /^<(\/?)(\w*)/.exec(piece.toLowerCase())!;
    const endLine = (): unknown => breaksLines && spans.push({ text: '\n', format });
    if (closes) {
      if (open.at(-1)?.element !== element) return;
      if (element === 'p' || element === 'li') endLine();
      open.pop();
    } else if (element === 'br' || element === 'sbr') endLine();
    else if (element === 'img') {
      warn(`its image ${quote(attributesOf(piece).get('src') ?? '')} is not drawn`);
    } else if (element && !piece.endsWith('/>')) {
      if (element === 'li' && /[^\r\n]$/.test(spans.at(-1)?.text ?? '')) endLine();
      open.push({ element, format: formatInside(element, attributesOf(piece), format) });
    }
  });
  return spans;
};
