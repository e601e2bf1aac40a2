import type { TextCoder } from './coder.js';
import { big5Coder, eucKrCoder, gbkCoder, shiftJisCoder } from './double-byte.js';
import { CODE_PAGES, singleByteCoder, type CodePage } from './single-byte.js';
import { utf8Coder } from './utf8.js';
import { windows1252Coder } from './windows-1252.js';

export type { TextCoder } from './coder.js';
export { CODE_PAGES, type CodePage };

/** An encoding of text. The East Asian ones include the extensions that Windows gives them. */
export type Charset = 'utf-8' | 'windows-1252' | 'shift-jis' | 'gbk' | 'big5' | 'euc-kr';

const builders: Readonly<Record<Charset, () => TextCoder>> = {
  'utf-8': utf8Coder,
  'windows-1252': windows1252Coder,
  'shift-jis': shiftJisCoder,
  gbk: gbkCoder,
  big5: big5Coder,
  'euc-kr': eucKrCoder,
};

/** The name of every charset. */
export const CHARSETS: readonly Charset[] = /* @__PURE__ */ Object.freeze(
  Object.keys(builders) as Charset[],
);

/** Whether a name is that of a code page, and not of a charset. */
export const isCodePage = (name: unknown): name is CodePage =>
  CODE_PAGES.includes(name as CodePage);

const built = new Map<Charset | CodePage, TextCoder>();

/** The coder of a name, or `undefined` if the name is unknown or the platform lacks its table. */
export const textCoder = (charset: Charset | CodePage): TextCoder | undefined => {
  let coder = built.get(charset);
  if (coder !== undefined || !(isCodePage(charset) || CHARSETS.includes(charset))) return coder;
  try {
    coder = isCodePage(charset) ? singleByteCoder(charset) : builders[charset]();
  } catch {
    // `TextDecoder` throws on a label that it lacks, as in a Node built without ICU.
    return undefined;
  }
  built.set(charset, coder);
  return coder;
};
