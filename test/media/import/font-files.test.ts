import { brotliCompressSync, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { importFont } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { left, right } from '../../support/index.js';
import { be16, be32, join } from './files.js';
import { KERN, SAIL, sfnt, tablesOf, trueType } from './fonts.js';

const imported = (file, options?) => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const all = { type: 'DefineFont2', characters: 'ABCD', onWarning, ...options };
  return { font: right(importFont(file, all)), warnings };
};

const woff = (tables) => {
  const parts = Object.entries(tables).map(([name, data]) => [name, data, deflateSync(data)]);
  const stored = parts.map(([, data, packed]) => (packed.length < data.length ? packed : data));
  let end = 44 + parts.length * 20;
  const entries = parts.map(([name, data], at) =>
    join(
      name,
      be32((end += stored[at].length) - stored[at].length, stored[at].length, data.length, 0),
    ),
  );
  return join(
    'wOFF',
    be32(0x10000, end),
    be16(parts.length),
    Buffer.alloc(30),
    ...entries,
    ...stored,
  );
};

/** The glyphs of `tablesOf`: three times four points, by steps of (100, 0), (0, 800), (500, 0), (0, -800). */
const STREAMS = [
  be16(0, 1, 1, 1, 0),
  [4, 4, 4],
  Array(3)
    .fill([11, 7, 0x80 + 13, 6])
    .flat(),
  Array(3).fill([100, 32, 244, 32, 0]).flat(),
  [],
  be32(0),
  [],
];
const TRANSFORMED = {
  glyf: join(be16(0, 0, 5, 0), be32(...STREAMS.map(({ length }) => length)), ...STREAMS),
  loca: join(),
  hmtx: join([3], be16(700)),
};

const woff2 = (plain) => {
  const tables = Object.entries({ ...plain, ...TRANSFORMED });
  const entries = tables.map(([name, { length }]) =>
    join([name === 'hmtx' ? 0x7f : 0x3f], name, name in TRANSFORMED ? [0, length] : [length]),
  );
  const packed = brotliCompressSync(join(...tables.map(([, data]) => data)));
  const header = join('wOF2', be32(0x10000, 0), be16(tables.length, 0), be32(0, packed.length));
  return join(header, Buffer.alloc(24), ...entries, packed);
};

const named = (name) => ({
  name: join(be16(0, 2, 30), ...[1, 4].map((id) => be16(3, 1, 0x409, id, 2, 0)), `\0${name}`),
});
const first = sfnt(tablesOf(named('X')), 20);
const collection = join(
  join('ttcf', be32(0x10000, 2, 20, 20 + first.length)),
  ...[first, sfnt(tablesOf(named('Y')), 20 + first.length)],
);

describe('containers', () => {
  const tables = tablesOf({ kern: KERN });

  it.each([
    ['WOFF', woff(tables)],
    ['WOFF2', woff2(tables)],
  ])('%s gives what its tables give', (_, file) => {
    expect(imported(file)).toEqual(imported(sfnt(tables)));
  });

  it('a collection gives a member by number or name, or else its first with a warning', () => {
    expect([1, 'y'].map((member) => imported(collection, { member }).font.name)).toEqual([
      'Y',
      'Y',
    ]);
    expect(imported(collection).warnings).toEqual([
      expect.stringMatching(/"X", the first of the file's 2/),
    ]);
    expect(left(importFont(collection, { member: 2 })).message).toBe(
      'expected the member 0 ("X") or 1 ("Y"), found 2',
    );
  });

  it('a table that declares a huge size is refused before it is unpacked', () => {
    const file = woff(tables);
    file.writeUInt32BE(2 ** 31, 44 + 12);
    expect(left(importFont(file)).kind).toBe('limit');
  });

  it.each([[woff(tables)], [woff2(tables)], [collection]])(
    'damage to %# gives a tag or an error',
    (file) => {
      fc.assert(
        fc.property(fc.nat(file.length - 1), fc.nat(255), (at, value) => {
          const result = importFont(Uint8Array.from(file).fill(value, at, at + 1), {
            characters: 'A',
          });
          if (result._tag === 'Left') expect(result.left.message).toMatch(/^\P{Cc}+$/u);
          else expect(result.right.codes).toEqual([65]);
        }),
        { numRuns: 25 },
      );
    },
  );
});

describe('outlines', () => {
  const boundsOf = (file) => imported(file, { characters: 'A' }).font.layout.bounds[0];
  const pair = (...second) => join(be16(-1, 100, 0, 0, 0, 0x22, 2, 0), ...second);

  it('places a component by points', () => {
    const file = trueType({}, [pair(be16(0, 2), [1, 3]), SAIL]);
    expect(boundsOf(file)).toEqual({ xMin: -400, xMax: 600, yMin: -1600, yMax: 0 });
  });

  it('scales the offset of a component only if it asks', () => {
    const halved = (flags) => trueType({}, [pair(be16(0xb | flags, 2, 1000, 0, 0x2000)), SAIL]);
    expect([0, 0x800].map((flags) => boundsOf(halved(flags)).xMax)).toEqual([1300, 800]);
  });

  it('moves a glyph to its side bearing', () => {
    expect(boundsOf(trueType({ hmtx: be16(700, 0, 30, 0, 0, 0) }))).toMatchObject({
      xMin: 30,
      xMax: 530,
    });
  });

  it('takes the plain outlines of a colour font, and names a glyph that has none', () => {
    const file = trueType({ COLR: be16(0, 0, 0, 14, 0, 14, 0), CPAL: be16(0, 0, 0, 0, 0, 12) });
    const { font, warnings } = imported(file, { characters: undefined });
    expect([font.codes, font.glyphs[0].records.length]).toEqual([[65, 66, 67], 4]);
    expect(warnings[1]).toBe('left out "D" (U+0044), which the font has only in colour');
    expect(left(importFont(file, { characters: 'D' })).message).toContain('only a colour glyph');
  });

  it('draws a CFF glyph that is a letter and an accent', () => {
    const index = (...items) => {
      let end = 1;
      return join(
        be16(items.length),
        [1, 1],
        items.map(({ length }) => (end += length)),
        ...items,
      );
    };
    const small = (...values) => values.map((value) => value + 139);
    const square = (size) => [...small(0, 0), 21, ...small(size, size, -size), 6, 14];
    const programs = index([14], [...small(5, 100, 101), 247, 86, 14], square(90), square(10));
    const head = join(
      [1, 0, 4, 1],
      index('F'),
      index([...small(23), 15, ...small(30), 17]),
      be16(0, 0),
    );
    const cff = join(head, [0], be16(207, 70, 125), programs);
    const { glyf: _, loca: __, ...others } = tablesOf({ 'CFF ': cff });
    expect(boundsOf(sfnt(others))).toEqual({ xMin: 0, xMax: 90, yMin: -110, yMax: 0 });
  });

  it('shortens an advance that a tag cannot hold', () => {
    const file = trueType({ hmtx: be16(4000, ...Array(5).fill(100)) });
    const { font, warnings } = imported(file, { type: 'DefineFont3', characters: 'A' });
    expect(font.layout.advances).toEqual([0xffff]);
    expect(warnings).toEqual([expect.stringContaining('"A" (U+0041) to 3.2 ems')]);
  });
});

describe('kerning', () => {
  /** Glyphs 1 to `count`, from the code `start` on. */
  const alphabet = (start, count, GPOS) => {
    const cmap = be16(
      0,
      1,
      3,
      1,
      0,
      12,
      6,
      0,
      0,
      start,
      count,
      ...Array.from({ length: count }, (_, at) => at + 1),
    );
    return trueType({ cmap, GPOS }, Array(count).fill([]));
  };
  const everyPair = (count, value) =>
    be16(2, 0, 1, 8, ...[2, 18, 4, 0, 28, 28, 1, 1, value], ...[2, 1, 1, count, 0], ...[2, 0]);

  it("is that of each pair's own script", () => {
    const script = (feature) => be16(4, 0, 0, 0xffff, 1, feature);
    const GPOS = join(
      be16(1, 0, 10, 48, 74),
      join(be16(2), 'cyrl', be16(14), 'latn', be16(26), script(0), script(1)),
      join(be16(2), 'kern', be16(14), 'kern', be16(20), be16(0, 1, 0, 0, 1, 1)),
      join(be16(2, 6, 46), everyPair(1, -10), everyPair(1, -30)),
    );
    const kerningOf = (characters) =>
      imported(alphabet(characters.charCodeAt(0), 1, GPOS), { characters }).font.layout.kerning;
    expect([...'Ж.A'].map((letter) => kerningOf(letter)[0].adjustment)).toEqual([-10, -30, -30]);
  });

  it('keeps the pairs of the commonest characters when there are too many', () => {
    const GPOS = join(
      be16(1, 0, 10, 12, 26, 0, 1),
      'kern',
      be16(8, 0, 1, 0, 1, 4),
      everyPair(260, -20),
    );
    const { font, warnings } = imported(alphabet(32, 260, GPOS), { characters: undefined });
    const { kerning } = font.layout;
    expect(kerning).toHaveLength(0xffff);
    expect(kerning.filter(({ left, right }) => left < 127 && right < 127)).toHaveLength(95 * 95);
    expect(warnings).toEqual([expect.stringContaining('67600 kerning pairs')]);
  });
});
