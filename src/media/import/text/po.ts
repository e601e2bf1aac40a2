// gettext's PO format. The libraries for it need Node's Buffer, or pass over lines that they cannot read.
import { isBytes, type Bytes } from '../../../combinators/index.js';
import { Failure, summarize, textCoder, viewOf } from '../../../combinators/internal.js';
import { textOfFile, withLineFeeds } from './file.js';

/** One message of a PO file. */
export interface PoEntry {
  /** The number of its first line that is no comment. */
  readonly line: number;
  readonly context: string | undefined;
  readonly original: string;
  readonly translation: string;
  readonly isFuzzy: boolean;
}

const KEYWORD = /^(msgctxt|msgid_plural|msgid|msgstr\s*\[\d+\]|msgstr)(?![\w[])\s*/;
const STRING = /"((?:[^"\\]|\\.)*)"\s*/suy;
const ESCAPES = /(?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+|\\./gsu;
const ESCAPED: Readonly<Record<string, string>> = {
  ...{ n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v' },
  ...{ '"': '"', '\\': '\\' },
};
const CHARSET = /^(?:msgstr )?"(?:.*\\n)?Content-Type:[ \w/;]*charset=([\w-]+)/im;

/** A fault at a line of a PO file. */
export const faultAt = (line: number, expected: string, found: string): Failure =>
  new Failure('invalid', 0, expected, found, `line ${line}: expected ${expected}, found ${found}`);

/** The encoding that the header names, as we spell it. A template has the word CHARSET there. */
const declaredEncoding = (file: Bytes | string): string | undefined => {
  if (!isBytes(file)) return undefined;
  const bytes = viewOf(file);
  const text = textCoder('windows-1252')!.decode(bytes, 0, bytes.length);
  const name = CHARSET.exec(text)?.[1]?.toLowerCase();
  if (name === undefined || /^(charset|(us-)?ascii|utf-?\d+(le|be)?)$/.test(name)) return undefined;
  return name
    .replace(/^cp-?(?=125\d$|874$)/, 'windows-')
    .replace(/^iso-8859-1$/, 'windows-1252')
    .replace(/^(shift_jis|cp932)$/, 'shift-jis')
    .replace(/^(gb2312|cp936)$/, 'gbk')
    .replace(/^cp949$/, 'euc-kr')
    .replace(/^cp950$/, 'big5');
};

const unescaped = (text: string, line: number, encoding: string | undefined): string =>
  text.replace(ESCAPES, (escape) => {
    const codes = escape.match(/(?<=\\)([0-7]+|x[\da-f]+)/gi);
    if (!codes) {
      const letter = ESCAPED[escape.slice(1)];
      if (letter !== undefined) return letter;
      throw faultAt(line, 'an escape such as \\n, or \\\\ for a backslash', summarize(escape));
    }
    const bytes = Uint8Array.from(codes, (code) =>
      Number(code[0] === 'x' ? `0${code}` : `0o${code}`),
    );
    try {
      return textOfFile(bytes, encoding);
    } catch {
      throw faultAt(line, "escapes of characters in the file's encoding", summarize(escape));
    }
  });

/** The strings on one line, joined and still escaped. A comment may follow them. */
const stringsIn = (text: string, line: number): string => {
  const pattern = new RegExp(STRING);
  let [joined, end] = ['', 0];
  for (let match; (match = pattern.exec(text)); end = pattern.lastIndex) joined += match[1]!;
  if (end === text.length || text[end] === '#') return joined;
  throw faultAt(line, 'text in straight quotes, with \\" for a quote in it', summarize(text));
};

type Keyword = 'msgctxt' | 'msgid' | 'msgstr';
type Draft = { line: number; isFuzzy: boolean } & { [K in Keyword]?: string };

const nextAfter = (keyword: Keyword | undefined): readonly Keyword[] =>
  keyword === 'msgctxt' ? ['msgid'] : keyword === 'msgid' ? ['msgstr'] : ['msgid', 'msgctxt'];

/** The messages of a PO file, without its header and the obsolete ones. It throws a refusal. */
export const poEntries = (file: Bytes | string, given: string | undefined): PoEntry[] => {
  const encoding = given ?? declaredEncoding(file);
  const rows = withLineFeeds(textOfFile(file, encoding)).split('\n');
  const drafts: Draft[] = [];
  let keyword: Keyword | undefined;
  let isFuzzy = false;
  for (const [index, untrimmed] of rows.entries()) {
    const [row, line] = [untrimmed.trim(), index + 1];
    if (/^#[,=](.*,)?\s*fuzzy\s*(,|$)/.test(row)) isFuzzy = true;
    if (row.startsWith('#~')) isFuzzy = false;
    if (row === '' || row.startsWith('#')) continue;
    const [lead = '', word] = KEYWORD.exec(row) ?? [];
    if (word !== undefined || keyword === undefined || !row.startsWith('"')) {
      const allowed = nextAfter(keyword);
      keyword = allowed.find((candidate) => candidate === word);
      if (!keyword) throw faultAt(line, allowed.join(' or '), summarize(word ?? row));
      if (allowed.length > 1) drafts.push({ line, isFuzzy });
      isFuzzy = false;
    }
    const draft = drafts.at(-1)!;
    const text = unescaped(stringsIn(row.slice(lead.length), line), line, encoding);
    draft[keyword] = (draft[keyword] ?? '') + text;
  }
  if (keyword !== 'msgstr') {
    throw faultAt(rows.length, nextAfter(keyword).join(' or '), 'the end of the file');
  }
  return drafts
    .filter(({ msgctxt, msgid }) => msgctxt !== undefined || msgid !== '')
    .map(({ msgctxt: context, msgid: original = '', msgstr: translation = '', ...rest }) => ({
      ...rest,
      context,
      original,
      translation,
    }));
};
