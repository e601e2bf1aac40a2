import type {
  DefineFont2,
  DefineFont3,
  DefineFontInfo,
  DefineFontInfo2,
} from '../../../tags/fonts.js';
import type { DefineText, DefineText2 } from '../../../tags/text.js';
import type { Draws } from '../../draws/draws.js';
import { usedBy } from '../tag-rules.js';
import { firstFree, resized, without, type Repairs, type MovieSoFar } from './repair.js';
import { validGlyph } from './shapes.js';

const EMPTY_RECT = { xMin: 0, xMax: 0, yMin: 0, yMax: 0 };
const USUAL_HEIGHT = 240;

const glyphCount = (soFar: MovieSoFar, id: number): number => {
  const font = soFar.definition(id);
  return font && 'glyphs' in font ? font.glyphs.length : 0;
};

/** One distinct code for each glyph, in ascending order. None looks left over from a code page. */
const validCodes = (codes: readonly number[], length: number): readonly number[] => {
  const taken = new Set<number>();
  const barred = { has: (code: number) => taken.has(code) || (code >= 0x80 && code < 0xa0) };
  for (const code of resized(codes, length, 0)) taken.add(firstFree(code, [0, 0xffff], barred));
  return [...taken].sort((a, b) => a - b);
};

type Encoded = Pick<DefineFont2, 'ansi' | 'shiftJis' | 'smallText'>;

const encodingFlags = ({ ansi, shiftJis, smallText }: Encoded, version: number): Encoded => ({
  ansi: ansi && version < 6,
  shiftJis: shiftJis && !ansi && version < 6,
  smallText: smallText && version >= 7,
});

const font = <F extends DefineFont2 | DefineFont3>(tag: F, { version }: MovieSoFar): F => {
  const { layout, glyphs } = tag;
  return {
    ...tag,
    ...encodingFlags(tag, version),
    language: version >= 6 ? tag.language : 'none',
    glyphs: glyphs.map(validGlyph),
    codes: validCodes(tag.codes, glyphs.length),
    ...(layout && {
      layout: { ...layout, bounds: resized(layout.bounds ?? [], glyphs.length, { ...EMPTY_RECT }) },
    }),
  };
};

const fontInfo = <F extends DefineFontInfo | DefineFontInfo2>(tag: F, soFar: MovieSoFar): F => ({
  ...tag,
  ...encodingFlags(tag, soFar.version),
  codes: validCodes(tag.codes, glyphCount(soFar, tag.id)),
});

const staticText = <T extends DefineText | DefineText2>(
  tag: T,
  soFar: MovieSoFar,
  draws: Draws,
): T => {
  let count = 0;
  const records = tag.records.map((given, position) => {
    const record =
      position === 0 && given.fontId === undefined
        ? {
            ...given,
            fontId: soFar.character(usedBy(tag.type, 'fontId'), draws),
            height: USUAL_HEIGHT,
          }
        : given;
    if (record.fontId !== undefined) count = glyphCount(soFar, record.fontId);
    const glyphs = record.glyphs.map((glyph) => ({ ...glyph, index: glyph.index % count }));
    return { ...record, glyphs: count === 0 ? [] : glyphs };
  });
  return { ...tag, records };
};

/** The repairs of fonts and texts. */
export const textRepairs: Repairs = {
  DefineFont: (tag) => ({
    ...tag,
    glyphs: tag.glyphs.length > 0 ? tag.glyphs.map(validGlyph) : [{ records: [] }],
  }),
  DefineFont2: font,
  DefineFont3: font,
  // We cannot write CFF outlines, and only some readers look inside them.
  DefineFont4: (tag, { disputed }) => (disputed ? tag : without(tag, 'data')),
  DefineFontInfo: fontInfo,
  DefineFontInfo2: fontInfo,
  DefineFontAlignZones: (tag, soFar) => {
    const blank = { spans: [], alignY: false, alignX: false };
    const zones = resized(tag.zones, glyphCount(soFar, tag.id), blank);
    return {
      ...tag,
      zones: zones.map((zone) => ({
        ...zone,
        spans: resized(zone.spans, 2, { position: 0, range: 0 }),
      })),
    };
  },
  DefineText: staticText,
  DefineText2: staticText,
  DefineEditText: (given, { version, disputed }) => {
    const byClass = given.fontId === undefined && version >= 9;
    const tag = byClass ? given : without(given, 'fontClass');
    const hasFont = (tag.fontId ?? tag.fontClass) !== undefined;
    return {
      ...(hasFont ? tag : without(tag, 'height')),
      // The specification has it unsigned.
      ...(tag.layout &&
        !disputed && { layout: { ...tag.layout, indent: Math.max(tag.layout.indent, 0) } }),
      autoSize: tag.autoSize && version >= 6,
      // Its font would lack the letters of a random text.
      useOutlines: tag.useOutlines && hasFont && !tag.text,
    };
  },
};
