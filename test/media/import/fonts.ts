import { be16, be32, join } from './files.js';

/** A file of tables, or the part of a collection that starts at `origin`. */
export const sfnt = (tables, origin = 0) => {
  let start = origin + 12 + Object.keys(tables).length * 16;
  const entries = Object.entries(tables).map(([name, { length }]) =>
    join(name, be32(0, (start += length) - length, length)),
  );
  return join(be32(0x10000), be16(entries.length, 0, 0, 0), ...entries, ...Object.values(tables));
};

/** Up 800 from (100, 0), then a curve by (600, 800) down to (600, 0). */
export const SAIL = join(
  be16(1, 100, 0, 600, 800, 3, 0),
  [1, 1, 0, 1],
  be16(100, 0, 500, 0, 0, 800, 0, -800),
);

/** A glyph made of two copies of another. */
export const doubled = (glyph) => be16(-1, 0, 0, 0, 0, 0x22, glyph, 0, 0x02, glyph, 0);

/** The tables of a font of 1024 units: A, B and C are sails 700 wide, and D is blank, unless given glyphs. */
export const tablesOf = (tables = {}, glyphs = [SAIL, SAIL, SAIL, []]) => {
  let end = 0;
  const count = glyphs.length + 1;
  return {
    head: join(be32(0x10000, 0, 0, 0x5f0f3cf5), be16(0, 1024, ...Array(12).fill(0), 1, 0, 0, 1, 0)),
    hhea: join(be32(0x10000), be16(900, -200, 50, ...Array(12).fill(0), 1)),
    maxp: join(be32(0x10000), be16(count, ...Array(13).fill(0))),
    hmtx: be16(700, ...Array(count).fill(100)),
    cmap: be16(0, 1, 3, 1, 0, 12, 6, 18, 0, 65, 4, 1, 2, 3, 4),
    name: join(be16(0, 1, 18, 3, 1, 0x409, 1, 8, 0), '\0S\0a\0i\0l'),
    loca: be32(0, 0, ...glyphs.map(({ length }) => (end += length))),
    glyf: join(...glyphs),
    ...tables,
  };
};

/** The file of `tablesOf`. */
export const trueType = (tables?, glyphs?) => sfnt(tablesOf(tables, glyphs));

/** A kern table: A then B is -80, and B then C is 30. */
export const KERN = be16(0, 1, 0, 26, 1, 2, 0, 0, 0, 1, 2, -80, 2, 3, 30);

const LISTED = be16(1, 12, 4, 0, 1, 18, ...[1, 1, 1], ...[1, 2, -50]);
const BY_CLASS = be16(
  ...[2, 20, 4, 0, 30, 34, 1, 2, 0, -20],
  ...[2, 1, 1, 2, 0],
  ...[2, 0],
  ...[2, 1, 2, 3, 1],
);

/** A GPOS table behind extensions: A then B is -50, which overrides -20 for A or B then B or C. */
export const GPOS = join(
  be16(1, 0, 10, 12, 26, 0),
  join(be16(1), 'kern', be16(8, 0, 1, 0)),
  be16(1, 4, 9, 0, 2, 10, 18),
  be16(1, 2, 0, 16, 1, 2, 0, 8 + LISTED.length),
  LISTED,
  BY_CLASS,
);
