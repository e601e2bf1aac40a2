import type { Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError } from '../../../combinators/index.js';
import { summarize } from '../../../combinators/internal.js';
import type { Kerning } from '../../../records/glyphs.js';
import type { DefineFont2, DefineFont3 } from '../../../tags/fonts.js';
import { round } from '../outline.js';
import { at, attempt, checkedId, inRange, refusal, sourceOf, type IdOption } from '../refusal.js';
import { EM_SQUARE, characterName, missingGlyph } from './characters.js';
import { glyphOf } from './glyph.js';
import { kerningAmong } from './kerning.js';
import { openFont, type ParsedFont } from './open.js';

/** Options for `importFont`. */
export interface ImportFontOptions extends IdOption {
  /** The characters to keep, in any order, repeats and line breaks aside. By default, all. */
  readonly characters?: string;
  /** DefineFont3, the default, has outlines 20 times as fine but needs SWF 8. */
  readonly type?: 'DefineFont2' | 'DefineFont3';
  /** Whether to keep the kerning: true by default. */
  readonly kerning?: boolean;
}

const LAST_CODE = 0xffff;
const MOST_PAIRS = 0xffff;
/** In UTF-16 units, each of which takes up to three of the name's 255 bytes. */
const LONGEST_NAME = 84;
/** How far an outline may stray, in ems. */
const TOLERANCE = 1 / 4096;

const nameOf = ({ familyName }: ParsedFont): string =>
  typeof familyName === 'string'
    ? familyName.slice(0, LONGEST_NAME).replace(/[\p{Cc}\p{Cs}]/gu, '')
    : '';

const codesOf = (font: ParsedFont, characters: string | undefined): number[] => {
  if (characters === undefined) {
    const codes = Array.from({ length: LAST_CODE }, (_, code) => code);
    return codes.filter((code) => code >= 0x20 && font.hasGlyphForCodePoint(code));
  }
  const wanted = new Set(characters.replace(/[\r\n]/g, ''));
  const codes = Array.from(wanted, (character) => character.codePointAt(0)!);
  for (const code of codes) {
    if (code > LAST_CODE) {
      throw refusal('range', 'a character up to U+FFFF, the last in SWF', characterName(code));
    }
    if (!font.hasGlyphForCodePoint(code)) throw missingGlyph(code, nameOf(font));
  }
  return codes.sort((a, b) => a - b);
};

const signed = (name: string, value: number): number =>
  inRange(name, round(value), -0x8000, 0x7fff);
const unsigned = (name: string, value: number): number => inRange(name, round(value), 0, 0xffff);

const kerningOf = (font: ParsedFont, codes: readonly number[], scale: number): Kerning[] => {
  const codesByGlyph = new Map<number, number[]>();
  for (const code of codes) {
    const { id } = font.glyphForCodePoint(code);
    if (!codesByGlyph.get(id)?.push(code)) codesByGlyph.set(id, [code]);
  }
  const rowOf = kerningAmong(font, new Set(codesByGlyph.keys()));
  const pairs: Kerning[] = [];
  for (const left of codes) {
    for (const [glyph, value] of rowOf(font.glyphForCodePoint(left).id)) {
      const adjustment = signed('a kerning adjustment', value * scale);
      if (adjustment === 0) continue;
      for (const right of codesByGlyph.get(glyph)!) pairs.push({ left, right, adjustment });
    }
    if (pairs.length > MOST_PAIRS) {
      const found = 'more: give fewer characters, or turn kerning off';
      throw refusal('range', `at most ${MOST_PAIRS} kerning pairs`, found);
    }
  }
  return pairs.sort((a, b) => a.left - b.left || a.right - b.right);
};

/** Makes a font tag of a TrueType or OpenType file, with its advances, bounds and kerning. */
export const importFont = (
  file: Bytes,
  options?: ImportFontOptions,
): Either<CodecError, DefineFont2 | DefineFont3> =>
  attempt('an undamaged font', () => {
    const { type = 'DefineFont3', characters, kerning = true } = options ?? {};
    if (!Object.hasOwn(EM_SQUARE, type)) {
      throw refusal('invalid', 'the type DefineFont2 or DefineFont3', summarize(type));
    }
    const { font, commandsOf } = openFont(sourceOf(file));
    const scale = EM_SQUARE[type] / font.unitsPerEm;
    const tolerance = Math.max(EM_SQUARE[type] * TOLERANCE, 1);
    const codes = codesOf(font, characters);
    const glyphs = codes.map((code) =>
      at(
        ['characters', String.fromCharCode(code)],
        () => {
          const glyph = font.glyphForCodePoint(code);
          inRange('a glyph of the font', glyph.id, 0, font.numGlyphs - 1);
          const drawn = glyphOf(commandsOf(glyph.id), scale, tolerance);
          return { ...drawn, advance: unsigned('an advance', glyph.advanceWidth * scale) };
        },
        'an undamaged glyph',
      ),
    );
    return {
      type,
      id: checkedId(options?.id),
      shiftJis: false,
      smallText: false,
      ansi: false,
      italic: font.head.macStyle.italic,
      bold: font.head.macStyle.bold,
      language: 'none',
      name: nameOf(font),
      glyphs: glyphs.map(({ outline }) => outline),
      codes,
      layout: {
        ascent: unsigned('an ascent', font.ascent * scale),
        descent: unsigned('a descent', -font.descent * scale),
        leading: signed('a leading', font.lineGap * scale),
        advances: glyphs.map(({ advance }) => advance),
        bounds: glyphs.map(({ bounds }) => bounds),
        kerning: kerning ? kerningOf(font, codes, scale) : [],
      },
    };
  });
