// The East Asian code pages. Their tables are read out of the platform's decoder, so that none
// enters a bundle. Where Node's differ from the WHATWG Encoding Standard by a rule, it is applied.
import { codePageCoder, type CodeTable } from './code-page.js';
import type { TextCoder } from './coder.js';

const REPLACEMENT = 0xfffd;

/** The two-byte codes that the platform knows. Throws if it lacks the charset. */
const platformPairs = (label: string): CodeTable => {
  const decoder = new TextDecoder(label);
  const table = new Uint32Array(0x10000);
  const pair = new Uint8Array(2);
  for (let lead = 0x81; lead <= 0xfe; lead++) {
    for (let trail = 0x40; trail <= 0xfe; trail++) {
      pair[0] = lead;
      pair[1] = trail;
      const text = decoder.decode(pair);
      const point = text.codePointAt(0) ?? REPLACEMENT;
      const isOneCharacter = text.length === (point > 0xffff ? 2 : 1);
      if (isOneCharacter && point !== REPLACEMENT) table[(lead << 8) | trail] = point;
    }
  }
  return table;
};

const assignRun = (table: CodeTable, first: number, last: number, firstPoint: number): void => {
  for (let code = first; code <= last; code++) table[code] = firstPoint + code - first;
};

/** Shift-JIS as Windows has it (code page 932). */
export const shiftJisCoder = (): TextCoder => {
  const table = platformPairs('shift_jis');
  table[0x80] = 0x80;
  assignRun(table, 0xa1, 0xdf, 0xff61);
  // Rows ED and EE are NEC's copy of the IBM extension, and Windows writes the original.
  return codePageCoder(table, (earlier) => earlier >= 0xed00 && earlier < 0xef00);
};

/** GBK (code page 936). */
export const gbkCoder = (): TextCoder => {
  // To browsers the two labels are one decoder; Node's `gbk` is an older table.
  const table = platformPairs('gb18030');
  table[0x80] = 0x20ac;
  return codePageCoder(table);
};

const BIG5_WRITTEN_LAST = [0x2550, 0x255e, 0x2561, 0x256a, 0x4edd, 0x5341, 0x5345];
const BIG5_FIRST_STANDARD = 0xa140;

/** Big5 (code page 950). The Hong Kong supplement is private-use characters in Node. */
export const big5Coder = (): TextCoder => {
  const table = platformPairs('big5');
  assignRun(table, 0xa3c0, 0xa3df, 0x2400);
  table[0xa3e0] = 0x2421;
  // As Windows and Node have it; browsers give a half-width square.
  table[0xf9fe] = 0x2593;
  return codePageCoder(
    table,
    (earlier, point) => earlier < BIG5_FIRST_STANDARD || BIG5_WRITTEN_LAST.includes(point),
  );
};

/** Code page 949 gives the syllables that EUC-KR lacks, in Unicode order, to the free codes. */
const assignOtherSyllables = (table: CodeTable): void => {
  const standard = new Set(table.filter((_, code) => code >= 0xb0a1 && (code & 0xff) >= 0xa1));
  let syllable = 0xac00;
  for (let code = 0x8141; code <= 0xc652; code++) {
    const trail = code & 0xff;
    const isLetter = (trail | 0x20) >= 0x61 && (trail | 0x20) <= 0x7a;
    if (!isLetter && (trail < 0x81 || trail > (code < 0xa100 ? 0xfe : 0xa0))) continue;
    while (standard.has(syllable)) syllable++;
    table[code] = syllable++;
  }
};

/** EUC-KR as Windows has it (code page 949). */
export const eucKrCoder = (): TextCoder => {
  const table = platformPairs('euc-kr');
  assignOtherSyllables(table);
  table[0xa2e6] = 0x20ac;
  table[0xa2e7] = 0xae;
  // The two user-defined rows, which browsers leave out.
  assignRun(table, 0xc9a1, 0xc9fe, 0xe000);
  assignRun(table, 0xfea1, 0xfefe, 0xe05e);
  return codePageCoder(table);
};
