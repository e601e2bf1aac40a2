import { memoize, quote } from '../../combinators/internal.js';
import type { DefineEditText } from '../../tags/text.js';
import { encodingOf, FIRST_UNICODE_VERSION } from '../body.js';
import {
  charsetOf,
  codePageOf,
  codedOf,
  hasUnicodeByMistake,
  letterIn,
  lettersOf,
  listLetters,
  type Encoding,
  type EncodingName,
} from '../characters/fonts/codes.js';
import type { Font } from '../characters/fonts/font.js';
import { glyphsIn } from '../characters/fonts/static-text.js';
import { asField, embeddedRuns, fontFor, ownFont } from '../characters/references/fields.js';
import { addTo, type Directory } from '../characters/references/names.js';
import { asStandard } from '../walk/catalog.js';
import { directoryFor } from './characters.js';
import type { FindingKind, Report, Rule } from './model.js';

// Only warnings: a script often replaces a field's first text, and the code page of a font is a
// guess.
const MISSING_LETTERS: FindingKind = {
  code: 'glyph-out-of-range',
  rule: 'missing-letters',
  severity: 'warning',
};
const FONT_CODES: FindingKind = { ...MISSING_LETTERS, rule: 'font-codes' };

/** Windows-1252 has letters here, where Unicode has control characters. */
const isControl = (code: number): boolean => code >= 0x80 && code < 0xa0;

/** The code page that the codes of a font seem to be in, though its movie is too new for one. */
const staleCodePage = (
  { codes = [], shiftJis }: Font,
  movie: Encoding,
): EncodingName | undefined => {
  const high = codes.filter((code) => code >= 0x80);
  const isWide = high.some((code) => code > 0xff);
  const codePage = shiftJis && isWide ? 'shift-jis' : (encodingOf(movie) ?? 'windows-1252');
  const letters = high.map((code) => letterIn(codePage, code));
  if (letters.includes(undefined)) return undefined;
  const differs = (code: number, index: number): boolean =>
    letters[index] !== String.fromCharCode(code) &&
    (codePage !== 'windows-1252' || isControl(code));
  return high.some(differs) ? codePage : undefined;
};

const checkCodes = (font: Font, movie: Encoding, report: Report): void => {
  const misread = (found: string, read: string): void => {
    const cause = `the codes seem to be ${found}, but version ${movie.version} reads ${read}`;
    report(FONT_CODES, ['codes'], `${cause}; set a movie's version with changeVersion`);
  };
  const stale = movie.version >= FIRST_UNICODE_VERSION && staleCodePage(font, movie);
  if (stale) misread(stale, 'Unicode');
  else if (hasUnicodeByMistake(codedOf(font), movie)) misread('Unicode', charsetOf(movie));
};

/** Spaces and controls draw nothing, so they are not missed. */
const NOT_DRAWN = /[\s\p{Cc}\p{Cf}]/u;

const checkLetters = (
  directory: Directory,
  field: DefineEditText,
  lettersIn: (font: Font) => ReadonlySet<string> | undefined,
  report: Report,
): void => {
  const lacking = new Map<Font, string[]>();
  for (const { face, text } of embeddedRuns(directory, field)) {
    const font = fontFor(directory, face);
    const letters = font && lettersIn(font);
    if (!letters) continue;
    for (const letter of field.password && text ? '*' : text) {
      if (!letters.has(letter) && !NOT_DRAWN.test(letter)) addTo(lacking, font, letter);
    }
  }
  for (const [font, letters] of lacking) {
    const isOwn = font === ownFont(directory, field);
    const found = isOwn ? '' : `, which players find by the name ${quote(font.face?.name ?? '')},`;
    report(MISSING_LETTERS, ['text'], `font ${font.id}${found} lacks ${listLetters(letters)}`);
  }
};

/** Texts show only what their fonts have, and a font's codes suit the movie's version. */
export const glyphRule: Rule = (subject) => {
  const { catalog, movie } = subject;
  const directory = directoryFor(subject);
  const byInfo = new Map(Array.from(directory.fonts.values(), (font) => [font.info, font]));
  const lettersIn = memoize((font: Font): ReadonlySet<string> | undefined => {
    // A font without glyphs stands for one of the player's. One in another code page than the
    // movie's strings cannot be compared with them.
    const codePage = codePageOf(codedOf(font), movie);
    const isComparable = codePage === 'utf-8' || codePage === charsetOf(movie);
    const letters = isComparable && font.glyphCount > 0 && lettersOf(codedOf(font), movie);
    return letters ? new Set(letters) : undefined;
  });

  return (node, report) => {
    const font = byInfo.get(node);
    const type = asStandard(catalog, node.record)?.type;
    if (font && type && type !== 'DefineFont3') checkCodes(font, movie, report);
    const field = asField(directory, node.record);
    if (field) checkLetters(directory, field, lettersIn, report);
    for (const { fontId, index, path } of glyphsIn(catalog, node.record)) {
      const count = directory.fonts.get(fontId)?.glyphCount ?? Infinity;
      if (index < count) continue;
      const cause = `there is no glyph ${index} in font ${fontId}, which has ${count}`;
      report('glyph-out-of-range', path, cause);
    }
  };
};
