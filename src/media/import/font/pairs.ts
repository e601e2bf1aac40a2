// A font kerns glyphs by class and by script. A tag lists pairs of characters, and only so many.
import { addTo } from '../../../movie/characters/references/names.js';
import type { Kerning } from '../../../records/glyphs.js';
import { round } from '../outline.js';
import { kerningAmong } from './kerning.js';
import type { ParsedFont } from './open.js';

/** The most kerning pairs that a font tag holds. */
export const MOST_PAIRS = 0xffff;
/** Bounds the work on a font that kerns nearly everything. The commonest characters come first. */
const MOST_PAIRS_SEEN = 3_000_000;

/** The scripts that fonts kern apart, with their OpenType tags. */
const SCRIPTS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/\p{sc=Latin}/u, ['latn']],
  [/\p{sc=Cyrillic}/u, ['cyrl']],
  [/\p{sc=Greek}/u, ['grek']],
  [/\p{sc=Armenian}/u, ['armn']],
  [/\p{sc=Georgian}/u, ['geor']],
  [/\p{sc=Hebrew}/u, ['hebr']],
  [/\p{sc=Arabic}/u, ['arab']],
  [/\p{sc=Devanagari}/u, ['dev2', 'deva']],
  [/\p{sc=Thai}/u, ['thai']],
  [/\p{sc=Lao}/u, ['lao ']],
  [/\p{sc=Hangul}/u, ['hang']],
  [/\p{sc=Han}/u, ['hani']],
  [/[\p{sc=Hiragana}\p{sc=Katakana}]/u, ['kana']],
];
/** Digits, punctuation and the like take the script of their neighbour, or else Latin. */
const [NO_SCRIPT, LATIN] = [-1, 0];

const scriptOf = (code: number): number =>
  SCRIPTS.findIndex(([letters]) => letters.test(String.fromCharCode(code)));

/** Characters from the commonest to the rarer. The rest come after these. */
const TIERS = [
  /[ -~]/,
  /[\xa0-\xffЁА-яёΆ-ώ–—‘-„…€Œœ]/,
  /[\u0100-\u017f\u0218-\u021b\u0400-\u045fҐґ\u05d0-\u05ea\u3000-\u30ff]/,
  /[\u01a0\u01a1\u01af\u01b0\u0490-\u058f\u0e00-\u0e7f\u10d0-\u10ff\u1ea0-\u1ef9]/,
];

const tierOf = (code: number): number => {
  const tier = TIERS.findIndex((characters) => characters.test(String.fromCharCode(code)));
  return tier < 0 ? TIERS.length : tier;
};

const traitsOf = (): ((code: number) => { readonly script: number; readonly tier: number }) => {
  const known: { script: number; tier: number }[] = [];
  return (code) => (known[code] ??= { script: scriptOf(code), tier: tierOf(code) });
};

/**
 * Keeps the most useful of the pairs that it is offered: those within one script, of the commonest
 * characters, and then the largest.
 */
export const pairChooser = (room: number): { offer(pair: Kerning): void; chosen(): Kerning[] } => {
  const traits = traitsOf();
  let kept: { pair: Kerning; rank: number }[] = [];
  let worst = Infinity;
  const prune = (): void => {
    kept = kept.sort((a, b) => a.rank - b.rank).slice(0, room);
    worst = kept[room - 1]?.rank ?? Infinity;
  };
  return {
    offer: (pair) => {
      const [a, b] = [traits(pair.left), traits(pair.right)];
      const isMixed = a.script !== b.script && a.script !== NO_SCRIPT && b.script !== NO_SCRIPT;
      const tier = isMixed ? TIERS.length + 1 : Math.max(a.tier, b.tier);
      const rank = tier * 0x10000 - Math.abs(pair.adjustment);
      if (rank < worst && kept.push({ pair, rank }) > 2 * MOST_PAIRS) prune();
    },
    chosen: () => {
      prune();
      return kept.map(({ pair }) => pair).sort((a, b) => a.left - b.left || a.right - b.right);
    },
  };
};

/** Says that not every pair was kept. */
export const pairsWarning = (found: string): string =>
  `the font has ${found} kerning pairs, and SWF holds ${MOST_PAIRS}: kept the largest among the ` +
  'commonest characters; import fewer characters to keep them all';

/** The kerning among some characters, scaled to a tag's units. */
export const kerningOf = (
  font: ParsedFont,
  codes: readonly number[],
  scale: number,
  warn: (message: string) => void,
): Kerning[] => {
  const traits = traitsOf();
  const codesByGlyph = new Map<number, number[]>();
  for (const code of codes) addTo(codesByGlyph, font.glyphForCodePoint(code).id, code);
  const kerningIn = kerningAmong(font, new Set(codesByGlyph.keys()));
  const rows = SCRIPTS.map(([, tags]) => kerningIn(tags));
  const chooser = pairChooser(MOST_PAIRS);
  let seen = 0;
  for (const left of codes.toSorted((a, b) => traits(a).tier - traits(b).tier)) {
    if (seen > MOST_PAIRS_SEEN) break;
    const { script } = traits(left);
    for (const row of new Set(script === NO_SCRIPT ? rows : [rows[script]!])) {
      for (const [glyph, value] of row(font.glyphForCodePoint(left).id)) {
        const adjustment = Math.min(Math.max(round(value * scale), -0x8000), 0x7fff);
        for (const right of adjustment === 0 ? [] : codesByGlyph.get(glyph)!) {
          if (row !== (rows[script] ?? rows[traits(right).script] ?? rows[LATIN])) continue;
          chooser.offer({ left, right, adjustment });
          seen++;
        }
      }
    }
  }
  if (seen > MOST_PAIRS) warn(pairsWarning(seen > MOST_PAIRS_SEEN ? `over ${seen}` : `${seen}`));
  return chooser.chosen();
};
