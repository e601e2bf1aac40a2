import { quote } from '../../../combinators/internal.js';
import type { DefineFont2, DefineFont3, FontLayout } from '../../../tags/fonts.js';
import { round } from '../outline.js';
import { at, inRange, refusal } from '../refusal.js';
import { EM_SQUARE, characterName, characterNames, missingGlyph } from './characters.js';
import { glyphOf } from './glyph.js';
import type { OpenFont, ParsedFont } from './open.js';
import { kerningOf } from './pairs.js';

/** A font tag that has its metrics. */
export type ImportedFont = (DefineFont2 | DefineFont3) & {
  readonly layout: Required<Omit<FontLayout, 'wire'>>;
};

const LAST_CODE = 0xffff;
const WIDEST_ADVANCE = 0xffff;
/** In UTF-16 units, each of which takes up to three of the name's 255 bytes. */
const LONGEST_NAME = 84;
/** How far an outline may stray, in ems. */
const TOLERANCE = 1 / 4096;
const BLANK = /[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

const nameOf = ({ familyName }: ParsedFont): string =>
  typeof familyName === 'string'
    ? familyName.slice(0, LONGEST_NAME).replace(/[\p{Cc}\p{Cs}]/gu, '')
    : '';

const namesOf = (codes: readonly number[]): string =>
  characterNames(codes.map((code) => String.fromCharCode(code)));

/** Whether a character is only a picture, or layers of colour, with no outline to fall back on. */
const isOnlyInColor = ({ font, hasColor, commandsOf }: OpenFont, code: number): boolean =>
  hasColor &&
  !BLANK.test(String.fromCharCode(code)) &&
  commandsOf(font.glyphForCodePoint(code).id).length === 0;

/** Whether a font can give a character to a tag. */
export const hasCharacter = (open: OpenFont, code: number): boolean =>
  open.font.hasGlyphForCodePoint(code) && !isOnlyInColor(open, code);

/** The codes of some characters in order, or of all that a font has. Refuses one that it lacks. */
export const codesOf = (
  open: OpenFont,
  characters: string | undefined,
  warn: (message: string) => void,
): number[] => {
  const { font } = open;
  if (characters === undefined) {
    const all = Array.from({ length: LAST_CODE }, (_, code) => code).filter(
      (code) => code >= 0x20 && font.hasGlyphForCodePoint(code),
    );
    const pictures = new Set(all.filter((code) => isOnlyInColor(open, code)));
    if (pictures.size === 0) return all;
    const codes = all.filter((code) => !pictures.has(code));
    if (codes.every((code) => BLANK.test(String.fromCharCode(code)))) {
      throw refusal('unsupported', 'a font with outlines', 'one whose glyphs are only in colour');
    }
    warn(`left out ${namesOf([...pictures])}, which the font has only in colour`);
    return codes;
  }
  const wanted = new Set(characters.replace(/[\r\n]/g, ''));
  const codes = Array.from(wanted, (character) => character.codePointAt(0)!);
  for (const code of codes) {
    if (code > LAST_CODE) {
      throw refusal('range', 'a character up to U+FFFF, the last in SWF', characterName(code));
    }
    if (!font.hasGlyphForCodePoint(code)) throw missingGlyph(code, nameOf(font));
    if (isOnlyInColor(open, code)) {
      throw refusal('unsupported', `an outline for ${characterName(code)}`, 'only a colour glyph');
    }
  }
  return codes.sort((a, b) => a - b);
};

/** Says what is lost of a file as a whole. */
export const warnOfFile = (
  { font, memberCount, hasColor }: OpenFont,
  member: unknown,
  warn: (message: string) => void,
): void => {
  if (member === undefined && memberCount > 1) {
    const name = quote(typeof font.fullName === 'string' ? font.fullName : '');
    warn(
      `took ${name}, the first of the file's ${memberCount} fonts; the option member picks another`,
    );
  }
  if (hasColor) warn('a glyph in SWF has one colour, so the plain outlines of the font are used');
};

const signed = (name: string, value: number): number =>
  inRange(name, round(value), -0x8000, 0x7fff);
const unsigned = (name: string, value: number): number => inRange(name, round(value), 0, 0xffff);

/** The tag of some of a font's characters, whose codes are in order. It throws a refusal. */
export const fontTag = (
  { font, commandsOf }: OpenFont,
  codes: readonly number[],
  { id, type, kerning }: Pick<ImportedFont, 'id' | 'type'> & { readonly kerning: boolean },
  warn: (message: string) => void,
): ImportedFont => {
  const scale = EM_SQUARE[type] / font.unitsPerEm;
  const tolerance = Math.max(EM_SQUARE[type] * TOLERANCE, 1);
  const glyphs = codes.map((code) =>
    at(
      ['characters', String.fromCharCode(code)],
      () => {
        const glyph = font.glyphForCodePoint(code);
        inRange('a glyph of the font', glyph.id, 0, font.numGlyphs - 1);
        const drawn = glyphOf(commandsOf(glyph.id), scale, tolerance);
        return {
          ...drawn,
          advance: inRange('an advance', round(glyph.advanceWidth * scale), 0, Infinity),
        };
      },
      'an undamaged glyph',
    ),
  );
  const tooWide = codes.filter((_, index) => glyphs[index]!.advance > WIDEST_ADVANCE);
  if (tooWide.length > 0) {
    const ems = (WIDEST_ADVANCE / EM_SQUARE[type]).toFixed(1);
    warn(`shortened the advance of ${namesOf(tooWide)} to ${ems} ems, the most in a ${type}`);
  }
  return {
    type,
    id,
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
      advances: glyphs.map(({ advance }) => Math.min(advance, WIDEST_ADVANCE)),
      bounds: glyphs.map(({ bounds }) => bounds),
      kerning: kerning ? kerningOf(font, codes, scale, warn) : [],
    },
  };
};
