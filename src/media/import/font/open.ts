// This folder uses fontkit's stream and decoded tables, which it does not document. That is why
// package.json names one exact version of it.
import { create, registerFormat, type Font, type PathCommand } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { quote, summarize } from '../../../combinators/internal.js';
import { sfntFile, type Tables } from '../../sfnt/file.js';
import { inRange, refusal, type Source } from '../refusal.js';
import { accentedOutline, type CompactFont } from './accents.js';
import { membersOf } from './containers.js';
import type { KerningTables } from './kerning-tables.js';
import { tooMuchWork } from './limits.js';
import { trueTypeOutlines } from './true-type.js';

// Only this format: fontkit's readers of the others unpack without a limit.
registerFormat(TTFFont);

const OUTLINE_TABLES = ['glyf', 'CFF ', 'CFF2'];
const NEEDED_TABLES = ['head', 'hhea', 'maxp', 'hmtx', 'cmap'];
const OPTIONAL_TABLES = ['CFF ', 'CFF2', 'GPOS', 'kern'];
/** Where a font has these, fontkit hides its plain outlines. */
const COLOR_TABLES = ['COLR', 'sbix', 'CBDT', 'SVG '];

const STEPS_FOR_TABLES = 2_000_000;
const STEPS_PER_BYTE = 20;
const STEPS_PER_GLYPH = 50_000;
const MOST_COMMANDS = 10_000;

/** fontkit's font, with the decoded tables that its types leave out. */
export interface ParsedFont extends Font, KerningTables {
  readonly stream: { pos: number };
  readonly head: { readonly macStyle: { readonly bold: boolean; readonly italic: boolean } };
  readonly 'CFF '?: CompactFont;
}

/** A font file, open for reading. */
export interface OpenFont {
  readonly font: ParsedFont;
  readonly tables: Tables;
  /** How many fonts the file holds. */
  readonly memberCount: number;
  /** Whether it has glyphs in colour, which are not read. */
  readonly hasColor: boolean;
  /** The outline of a glyph, with y upwards. */
  commandsOf(glyphId: number): readonly PathCommand[];
}

/**
 * Glyphs and tables can refer to each other so that reading takes exponential time, and fontkit sets
 * no bound. Every read moves its stream's position, so counting those moves does.
 */
const meter = (stream: { pos: number }, steps: number): { steps: number } => {
  const budget = { steps };
  let position = stream.pos;
  Object.defineProperty(stream, 'pos', {
    get: () => position,
    set: (next: number) => {
      if (--budget.steps < 0) throw tooMuchWork();
      position = next;
    },
  });
  return budget;
};

const parsed = (tables: Tables, keeps: (name: string) => boolean) => {
  const file = sfntFile(new Map([...tables].filter(([name]) => keeps(name))));
  const font = create(file) as ParsedFont;
  return { font, budget: meter(font.stream, STEPS_FOR_TABLES + STEPS_PER_BYTE * file.length) };
};

const memberOf = (members: readonly (() => Tables)[], wanted: number | string): Tables => {
  if (typeof wanted === 'number' && members[wanted]) return members[wanted]();
  const names = members.map((tablesOf) => {
    const { fullName, postscriptName } = parsed(tablesOf(), (name) => name === 'name').font;
    return [fullName, postscriptName].filter((name) => typeof name === 'string');
  });
  const isWanted = (name: string): boolean => name.toLowerCase() === String(wanted).toLowerCase();
  const found = members[names.findIndex((own) => own.some(isWanted))];
  if (found) return found();
  const choices = names.map(([name = ''], index) => `${index} (${quote(name)})`);
  throw refusal('missing', `the member ${choices.join(' or ')}`, summarize(wanted));
};

/**
 * Opens a TrueType, OpenType, WOFF or WOFF2 file, or a collection's member by its number or name.
 * Refuses a font whose tables are cut, missing or damaged.
 */
export const openFont = (source: Source, member: number | string = 0): OpenFont => {
  const members = membersOf(source);
  const tables = memberOf(members, member);
  if (!OUTLINE_TABLES.some((name) => tables.has(name))) {
    throw refusal('unsupported', 'a font with outlines', 'no glyf or CFF table');
  }
  const { font, budget } = parsed(tables, (name) => !COLOR_TABLES.includes(name));
  // fontkit swallows the error of a damaged table, and then acts as if the font had none.
  for (const name of [
    ...NEEDED_TABLES,
    ...(tables.has('glyf') ? ['loca'] : []),
    ...OPTIONAL_TABLES.filter((name) => tables.has(name)),
  ]) {
    if (Reflect.get(font, name) !== undefined) continue;
    const found = tables.has(name) ? 'a damaged one' : 'none';
    throw refusal('invalid', `a font table ${quote(name)}`, found);
  }
  inRange('units to the em', font.unitsPerEm, 16, 16_384);

  const drawn = (glyphId: number): readonly PathCommand[] => {
    const spare = budget.steps;
    budget.steps = STEPS_PER_GLYPH;
    const { commands } = font.getGlyph(glyphId).path;
    budget.steps = spare;
    return commands;
  };
  const compactOutline = (glyphId: number): readonly PathCommand[] => {
    const [commands, cff] = [drawn(glyphId), font['CFF ']];
    return commands.length === 0 && cff ? accentedOutline(cff, glyphId, drawn) : commands;
  };
  const outlineOf = tables.has('glyf') ? trueTypeOutlines(tables) : compactOutline;
  const commandsOf = (glyphId: number): readonly PathCommand[] => {
    const commands = outlineOf(glyphId);
    if (commands.length <= MOST_COMMANDS) return commands;
    throw refusal('limit', `a glyph of at most ${MOST_COMMANDS} edges`, `${commands.length}`);
  };
  const hasColor = COLOR_TABLES.some((name) => tables.has(name));
  return { font, tables, memberCount: members.length, hasColor, commandsOf };
};
