// Before SWF 6 a font's codes are in the author's code page. From then on they are Unicode.
import type { Charset, CodePage } from '../../../combinators/index.js';
import { quote, textCoder } from '../../../combinators/internal.js';
import { encodingOf, FIRST_UNICODE_VERSION } from '../../body.js';
import type { Movie } from '../../model.js';
import type { Font } from './font.js';

/** What decides how a movie stores text. */
export type Encoding = Pick<Movie, 'version' | 'charset' | 'codePage'>;

/** The name of a charset or a code page. */
export type EncodingName = Charset | CodePage;

/** What decides how one font's codes are read. */
export interface Coded {
  readonly type?: string;
  readonly codes?: readonly number[] | undefined;
  readonly shiftJis?: boolean;
}

/** The codes of a font, with the type of the tag that holds them. */
export const codedOf = ({ info, codes, shiftJis }: Font): Coded => ({
  type: info.record.type,
  codes,
  shiftJis,
});

/** The charset of a movie's strings. */
export const charsetOf = (movie: Encoding): EncodingName =>
  movie.version < FIRST_UNICODE_VERSION ? (encodingOf(movie) ?? 'windows-1252') : 'utf-8';

/** The code page of a font's codes, or `utf-8` if they are Unicode. */
export const codePageOf = ({ type, codes, shiftJis }: Coded, movie: Encoding): EncodingName => {
  if (movie.version >= FIRST_UNICODE_VERSION || type === 'DefineFont3') return 'utf-8';
  // Flash MX flags Western fonts as Shift-JIS too, but their codes fit one byte.
  return shiftJis && codes?.some((code) => code > 0xff) ? 'shift-jis' : charsetOf(movie);
};

const ONE_LETTER = /^[^\p{Surrogate}]$/u;

/** The letter that a code page has at a code, if it has one. */
export const letterIn = (codePage: EncodingName, code: number): string | undefined => {
  if (codePage === 'utf-8') return undefined;
  const bytes = code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code);
  const text = textCoder(codePage)?.decode(bytes, 0, bytes.length);
  return text !== undefined && ONE_LETTER.test(text) ? text : undefined;
};

/** The letter of each glyph. A code that its code page lacks is taken to be Unicode. */
export const lettersOf = (coded: Coded, movie: Encoding): readonly string[] | undefined => {
  const codePage = codePageOf(coded, movie);
  return coded.codes?.map((code) => letterIn(codePage, code) ?? String.fromCharCode(code));
};

/** Whether a font has Unicode codes in a movie that reads a code page, as an imported one does. */
export const hasUnicodeByMistake = (coded: Coded, movie: Encoding): boolean => {
  const codePage = codePageOf(coded, movie);
  // A movie that states no charset can mean nothing else by a wide code, and Ruffle shows it so.
  if (codePage === 'utf-8' || charsetOf(movie) === 'windows-1252') return false;
  return !!coded.codes?.some((code) => code > 0xff && letterIn(codePage, code) === undefined);
};

/** The code of a letter in a code page, or its Unicode if the code page lacks it. */
export const codeIn = (codePage: EncodingName, letter: string): number => {
  const bytes = codePage === 'utf-8' ? undefined : textCoder(codePage)?.encode(letter);
  return bytes instanceof Uint8Array && bytes.length <= 2
    ? bytes.reduce((code, byte) => code * 256 + byte, 0)
    : letter.charCodeAt(0);
};

const MOST_LISTED = 20;

/** Letters for a message: `"a", "é" and 3 more`. */
export const listLetters = (letters: Iterable<string>): string => {
  const all = [...new Set(letters)];
  const listed = all.slice(0, MOST_LISTED).map(quote).join(', ');
  return all.length > MOST_LISTED ? `${listed} and ${all.length - MOST_LISTED} more` : listed;
};
