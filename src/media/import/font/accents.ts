// An old CFF font may make a glyph of a letter and an accent ("seac"), which fontkit leaves blank.
import type { PathCommand } from 'fontkit/core';
import { Reader } from '../../sfnt/numbers.js';
import { refusal } from '../refusal.js';

interface Extent {
  readonly offset: number;
  readonly length: number;
}

/** A CFF table, as fontkit decodes it. */
export interface CompactFont {
  readonly stream: { readonly buffer: Uint8Array };
  readonly topDict: { readonly CharStrings: readonly Extent[] };
  readonly globalSubrIndex?: readonly Extent[];
  privateDictForGlyph(glyph: number): { readonly Subrs?: readonly Extent[] | null } | null;
  getGlyphName(glyph: number): string | null;
  string(id: number): string;
}

/** The codes of Adobe's standard encoding, in ranges. In order, they have the string ids from 1. */
// prettier-ignore
const STANDARD_CODES = [
  [32, 126], [161, 175], [177, 180], [182, 189], [191, 191], [193, 200], [202, 203], [205, 208],
  [225, 225], [227, 227], [232, 235], [241, 241], [245, 245], [248, 251],
] as const;

const STEMS = [1, 3, 18, 23];
const [CALL_LOCAL, RETURN, END, SHORT_NUMBER, CALL_GLOBAL, FIXED_NUMBER] = [
  10, 11, 14, 28, 29, 255,
];
const MOST_STEPS = 1000;

const readNumber = (lead: number, reader: Reader): number => {
  if (lead === SHORT_NUMBER) return reader.s16();
  if (lead === FIXED_NUMBER) return (reader.u32() | 0) / 0x10000;
  if (lead < 247) return lead - 139;
  const size = ((lead - 247) % 4) * 256 + reader.u8() + 108;
  return lead < 251 ? size : -size;
};

/** The numbers with which a glyph's program ends, if it draws nothing before. */
const finalOperands = (cff: CompactFont, glyph: number): number[] => {
  const open = ({ offset }: Extent): Reader => new Reader(cff.stream.buffer, 'a glyph', offset);
  const calls = [open(cff.topDict.CharStrings[glyph]!)];
  const stack: number[] = [];
  for (let step = 0; step < MOST_STEPS && calls.length > 0; step++) {
    const code = calls.at(-1)!.u8();
    if (code === END) return stack;
    if (code >= 32 || code === SHORT_NUMBER) stack.push(readNumber(code, calls.at(-1)!));
    else if (STEMS.includes(code)) stack.length = 0;
    else if (code === RETURN) calls.pop();
    else if (code === CALL_LOCAL || code === CALL_GLOBAL) {
      const list =
        code === CALL_LOCAL ? cff.privateDictForGlyph(glyph)?.Subrs : cff.globalSubrIndex;
      const { length } = list ?? [];
      const routine =
        list?.[stack.pop()! + (length < 1240 ? 107 : length < 33_900 ? 1131 : 32_768)];
      if (routine) calls.push(open(routine));
    } else break;
  }
  return [];
};

const standardGlyph = (cff: CompactFont, code: number): number => {
  const codes = STANDARD_CODES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index),
  );
  const name = cff.string(codes.indexOf(code) + 1);
  const glyph = cff.topDict.CharStrings.findIndex((_, index) => cff.getGlyphName(index) === name);
  if (glyph > 0) return glyph;
  throw refusal('missing', 'both parts of an accented glyph', `no glyph with the code ${code}`);
};

/** The outline of a glyph that is a letter and an accent. Any other glyph has none. */
export const accentedOutline = (
  cff: CompactFont,
  glyph: number,
  outlineOf: (glyph: number) => readonly PathCommand[],
): readonly PathCommand[] => {
  const [dx = 0, dy = 0, letter = 0, accent] = finalOperands(cff, glyph).slice(-4);
  if (accent === undefined) return [];
  const moved = outlineOf(standardGlyph(cff, accent)).map(({ command, args }) => ({
    command,
    args: args.map((value, index) => value + (index % 2 ? dy : dx)),
  }));
  return [...outlineOf(standardGlyph(cff, letter)), ...moved];
};
