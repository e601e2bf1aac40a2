import { create, registerFormat, type Font, type PathCommand } from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { quote } from '../../../combinators/internal.js';
import { inRange, refusal, wrongKind, type Source } from '../refusal.js';
import type { KerningTables } from './kerning.js';

// Only this format: the others unpack without a limit, and would make a bundle far larger.
registerFormat(TTFFont);

const DIRECTORY_START = 12;
const DIRECTORY_ENTRY = 16;
const OUTLINE_TABLES = ['glyf', 'CFF ', 'CFF2'];
const NEEDED_TABLES = ['head', 'hhea', 'maxp', 'hmtx', 'cmap'];
const OPTIONAL_TABLES = ['CFF ', 'CFF2', 'GPOS', 'kern'];

const STEPS_FOR_TABLES = 2_000_000;
const STEPS_PER_BYTE = 20;
const STEPS_PER_GLYPH = 50_000;
const MOST_COMMANDS = 10_000;

/** fontkit's font, with the decoded tables that its types leave out. */
export interface ParsedFont extends Font, KerningTables {
  readonly stream: { pos: number };
  readonly head: { readonly macStyle: { readonly bold: boolean; readonly italic: boolean } };
}

/** A font file, open for reading. */
export interface OpenFont {
  readonly font: ParsedFont;
  /** The outline of a glyph, with y upwards. */
  commandsOf(glyphId: number): readonly PathCommand[];
}

const tableNames = (source: Source): string[] => {
  source.take(0, DIRECTORY_START, 'a font header');
  return Array.from({ length: source.view.getUint16(4) }, (_, index) => {
    const entry = DIRECTORY_START + index * DIRECTORY_ENTRY;
    source.take(entry, DIRECTORY_ENTRY, "the font's list of tables");
    const name = source.text(entry, 4);
    const [start, length] = [source.view.getUint32(entry + 8), source.view.getUint32(entry + 12)];
    source.take(start, length, `the font table ${quote(name)}`);
    return name;
  });
};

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
      if (--budget.steps < 0) {
        throw refusal('limit', 'a font that takes bounded work to read', 'one that does not');
      }
      position = next;
    },
  });
  return budget;
};

/** Opens a TrueType or OpenType file, and refuses one whose tables are cut, missing or damaged. */
export const openFont = (source: Source): OpenFont => {
  if (!TTFFont.probe(source.bytes)) throw wrongKind('a TrueType or OpenType font', source);
  const names = tableNames(source);
  if (!OUTLINE_TABLES.some((name) => names.includes(name))) {
    throw refusal('unsupported', 'a font with outlines', 'no glyf or CFF table');
  }
  const font = create(source.bytes) as ParsedFont;
  const budget = meter(font.stream, STEPS_FOR_TABLES + STEPS_PER_BYTE * source.bytes.length);
  // fontkit swallows the error of a damaged table, and then acts as if the font had none.
  for (const name of [
    ...NEEDED_TABLES,
    ...(names.includes('glyf') ? ['loca'] : []),
    ...OPTIONAL_TABLES.filter((name) => names.includes(name)),
  ]) {
    if (Reflect.get(font, name) !== undefined) continue;
    const found = names.includes(name) ? 'a damaged one' : 'none';
    throw refusal('invalid', `a font table ${quote(name)}`, found);
  }
  inRange('units to the em', font.unitsPerEm, 16, 16_384);
  const commandsOf = (glyphId: number): readonly PathCommand[] => {
    const spare = budget.steps;
    budget.steps = STEPS_PER_GLYPH;
    const { commands } = font.getGlyph(glyphId).path;
    budget.steps = spare;
    if (commands.length <= MOST_COMMANDS) return commands;
    throw refusal('limit', `a glyph of at most ${MOST_COMMANDS} edges`, `${commands.length}`);
  };
  return { font, commandsOf };
};
