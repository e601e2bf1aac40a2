import type { TextCoder } from './coder.js';
import { big5Coder, eucKrCoder, gbkCoder, shiftJisCoder } from './double-byte.js';
import { utf8Coder } from './utf8.js';
import { windows1252Coder } from './windows-1252.js';

export type { TextCoder } from './coder.js';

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

const built = new Map<Charset, TextCoder>();

/** A charset's coder, or `undefined` if the name is unknown or the platform lacks the charset. */
export const textCoder = (charset: Charset): TextCoder | undefined => {
  let coder = built.get(charset);
  if (coder !== undefined || !CHARSETS.includes(charset)) return coder;
  try {
    coder = builders[charset]();
  } catch {
    // `TextDecoder` throws on a label that it lacks, as in a Node built without ICU.
    return undefined;
  }
  built.set(charset, coder);
  return coder;
};
