// The tables are read out of the platform's decoder, so that none enters a bundle. Where Node's differ
// from the WHATWG Encoding Standard they are corrected, so that a text is the same everywhere.
import { codePageCoder } from './code-page.js';
import type { TextCoder } from './coder.js';

/**
 * A code page of one byte to a character. Those of Windows are Thai (874), Central European (1250),
 * Cyrillic (1251), Greek (1253), Turkish (1254), Hebrew (1255), Arabic (1256), Baltic (1257) and
 * Vietnamese (1258). `macintosh` is Mac Roman.
 */
export type CodePage =
  | 'windows-874'
  | 'windows-1250'
  | 'windows-1251'
  | 'windows-1253'
  | 'windows-1254'
  | 'windows-1255'
  | 'windows-1256'
  | 'windows-1257'
  | 'windows-1258'
  | 'macintosh';

/** The name of every code page. */
export const CODE_PAGES: readonly CodePage[] = [
  'windows-874',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-1258',
  'macintosh',
];

const APPLE_LOGO = 0xf8ff;

/** The coder of a code page. Throws if the platform lacks it. */
export const singleByteCoder = (name: CodePage): TextCoder => {
  const characters = new TextDecoder(name).decode(new Uint8Array(0x100).map((_, byte) => byte));
  const table = Uint32Array.from(characters, (character) => {
    const point = character.charCodeAt(0);
    // An unassigned byte is U+FFFD, or in Node's Thai a private-use character just below the logo.
    return point === 0xfffd || (point >= 0xf800 && point < APPLE_LOGO) ? 0 : point;
  });
  if (name === 'windows-1253') table[0xaa] = 0;
  if (name === 'windows-1255') table[0xca] = 0x5ba;
  return codePageCoder(table);
};
