// fontkit decodes the kerning tables, but offers their pairs only through laying out text, which
// for every pair of a large alphabet would take minutes.
import { memoize, once } from '../../../combinators/internal.js';
import { addTo } from '../../../movie/characters/references/names.js';
import type {
  Classes,
  Coverage,
  GlyphRange,
  KernTable,
  KerningTables,
  Lookup,
  PairTable,
  PairValue,
  Positioning,
} from './kerning-tables.js';

/** For one glyph, what each glyph that follows adds to its advance, in the font's units. */
export type KerningRow = (left: number) => ReadonlyMap<number, number>;

/**
 * Kerning in the text of one script, which is given by its OpenType tags in order of preference. Scripts
 * that are kerned alike give the same function.
 */
export type ScriptKerning = (scriptTags: readonly string[]) => KerningRow;

const [PAIR_LOOKUP, EXTENSION_LOOKUP] = [2, 9];

const rangeOf = <R extends GlyphRange>(ranges: readonly R[] | undefined, glyph: number) =>
  ranges?.find(({ start, end }) => start <= glyph && glyph <= end);

const coverageIndex = ({ glyphs, rangeRecords }: Coverage, glyph: number): number => {
  const range = rangeOf(rangeRecords, glyph);
  return range ? range.startCoverageIndex + glyph - range.start : (glyphs?.indexOf(glyph) ?? -1);
};

const classOf = (classes: Classes | undefined, glyph: number): number =>
  classes?.classValueArray?.[glyph - classes.startGlyph!] ??
  rangeOf(classes?.classRangeRecord, glyph)?.class ??
  0;

const pairTablesOf = (lookup: Lookup | undefined): readonly PairTable[] => {
  if (lookup?.lookupType === PAIR_LOOKUP) return lookup.subTables;
  if (lookup?.lookupType !== EXTENSION_LOOKUP) return [];
  return lookup.subTables.flatMap(({ lookupType, extension }) =>
    lookupType === PAIR_LOOKUP && extension ? [extension] : [],
  );
};

/** Within one lookup, the first table that has a pair decides it. A table of classes has them all. */
const lookupRow = (tables: readonly PairTable[], glyphs: ReadonlySet<number>): KerningRow => {
  const rightClasses = memoize(({ classDef2 }: PairTable) => {
    const members = new Map<number, number[]>();
    for (const glyph of glyphs) addTo(members, classOf(classDef2, glyph), glyph);
    return members;
  });
  return (left) => {
    const row = new Map<number, number>();
    const offer = (right: number, pair: PairValue | undefined): void => {
      if (glyphs.has(right) && !row.has(right)) row.set(right, pair?.value1?.xAdvance ?? 0);
    };
    for (const table of tables) {
      const index = coverageIndex(table.coverage, left);
      if (index < 0) continue;
      for (const pair of table.pairSets?.get(index) ?? []) offer(pair.secondGlyph, pair);
      if (!table.classRecords) continue;
      const byClass = table.classRecords.get(classOf(table.classDef1, left));
      for (const [rightClass, members] of rightClasses(table)) {
        const pair = byClass?.get(rightClass);
        if (pair?.value1?.xAdvance) for (const right of members) offer(right, pair);
      }
      break;
    }
    return row;
  };
};

/** The lookups that kern a script. A font that names none of its tags is taken to mean its first. */
const kerningLookups = (table: Positioning | undefined, tags: readonly string[]): number[] => {
  const [scripts, all] = [table?.scriptList ?? [], table?.featureList ?? []];
  const named = [...tags, 'DFLT', 'dflt', 'latn'].flatMap((wanted) =>
    scripts.filter(({ tag }) => tag === wanted),
  );
  const language = [...named, ...scripts].find(({ script }) => script?.defaultLangSys)?.script;
  const features = language?.defaultLangSys?.featureIndexes.flatMap((at) => all[at] ?? []) ?? all;
  const indexes = features.flatMap(({ tag, feature }) =>
    tag === 'kern' ? feature.lookupListIndexes : [],
  );
  return [...new Set(indexes)];
};

const isHorizontal = ({ coverage }: KernTable): boolean =>
  coverage.horizontal !== false &&
  !['vertical', 'crossStream', 'minimum', 'variation'].some((flag) => coverage[flag]);

const legacyRow = ({ subtable }: KernTable, glyphs: ReadonlySet<number>): KerningRow => {
  const rows = new Map([...glyphs].map((glyph) => [glyph, new Map<number, number>()]));
  for (const { left, right, value } of subtable.pairs ?? []) {
    if (glyphs.has(right)) rows.get(left)?.set(right, value);
  }
  return (left) => rows.get(left)!;
};

const summed =
  (rows: readonly KerningRow[]): KerningRow =>
  (left) => {
    if (rows.length === 1) return rows[0]!(left);
    const sums = new Map<number, number>();
    for (const row of rows) {
      for (const [right, value] of row(left)) sums.set(right, (sums.get(right) ?? 0) + value);
    }
    return sums;
  };

/** The kerning among some glyphs: from GPOS if it has any for a script, or else from the kern table. */
export const kerningAmong = (
  { GPOS, kern }: KerningTables,
  glyphs: ReadonlySet<number>,
): ScriptKerning => {
  const rowOf = memoize((lookup: Lookup) => lookupRow(pairTablesOf(lookup), glyphs));
  const legacy = once(() =>
    (kern?.tables.filter(isHorizontal) ?? []).map((table) => legacyRow(table, glyphs)),
  );
  const byLookups = new Map<string, KerningRow>();
  return (tags) => {
    const indexes = kerningLookups(GPOS, tags);
    const lookups = indexes.flatMap((index) => GPOS?.lookupList?.get(index) ?? []);
    const row =
      byLookups.get(indexes.join()) ?? summed(lookups.length > 0 ? lookups.map(rowOf) : legacy());
    byLookups.set(indexes.join(), row);
    return row;
  };
};
