// fontkit decodes the kerning tables, but offers their pairs only through laying out text, which
// for every pair of a large alphabet would take minutes.

interface Lazy<A> {
  get(index: number): A | undefined;
}

interface GlyphRange {
  readonly start: number;
  readonly end: number;
}

interface Coverage {
  readonly glyphs?: readonly number[];
  readonly rangeRecords?: readonly (GlyphRange & { readonly startCoverageIndex: number })[];
}

interface Classes {
  readonly startGlyph?: number;
  readonly classValueArray?: readonly number[];
  readonly classRangeRecord?: readonly (GlyphRange & { readonly class: number })[];
}

interface PairValue {
  readonly value1?: { readonly xAdvance?: number };
}

/** Lists its pairs one by one in `pairSets`, or by class in `classRecords`. */
interface PairTable {
  readonly coverage: Coverage;
  readonly pairSets?: Lazy<readonly (PairValue & { readonly secondGlyph: number })[]>;
  readonly classDef1?: Classes;
  readonly classDef2?: Classes;
  readonly classRecords?: Lazy<Lazy<PairValue>>;
}

interface Lookup {
  readonly lookupType: number;
  readonly subTables: readonly (PairTable & { lookupType?: number; extension?: PairTable })[];
}

interface Positioning {
  readonly featureList?: readonly { tag: string; feature: { lookupListIndexes: number[] } }[];
  readonly lookupList?: Lazy<Lookup>;
}

interface KernTable {
  readonly coverage: Readonly<Record<string, boolean | undefined>>;
  readonly subtable: { readonly pairs?: readonly { left: number; right: number; value: number }[] };
}

/** The two tables in which a font may keep its kerning, as fontkit decodes them. */
export interface KerningTables {
  readonly GPOS?: Positioning;
  readonly kern?: { readonly tables: readonly KernTable[] };
}

/** For one glyph, what each glyph that follows adds to its advance, in the font's units. */
export type KerningRow = (left: number) => ReadonlyMap<number, number>;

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

/** Within one lookup, the first table that has a pair decides it. */
const lookupRow = (tables: readonly PairTable[], glyphs: ReadonlySet<number>): KerningRow => {
  const rightClasses = tables.map(({ classDef2, classRecords }) =>
    classRecords ? [...glyphs].map((glyph) => [glyph, classOf(classDef2, glyph)] as const) : [],
  );
  return (left) => {
    const row = new Map<number, number>();
    const offer = (right: number, pair: PairValue | undefined): void => {
      if (glyphs.has(right) && !row.has(right)) row.set(right, pair?.value1?.xAdvance ?? 0);
    };
    for (const [position, table] of tables.entries()) {
      const index = coverageIndex(table.coverage, left);
      if (index < 0) continue;
      for (const pair of table.pairSets?.get(index) ?? []) offer(pair.secondGlyph, pair);
      const byClass = table.classRecords?.get(classOf(table.classDef1, left));
      for (const [right, rightClass] of rightClasses[position]!) {
        offer(right, byClass?.get(rightClass));
      }
    }
    return row;
  };
};

const positioningRows = (table: Positioning | undefined, glyphs: ReadonlySet<number>) => {
  const features = table?.featureList?.filter(({ tag }) => tag === 'kern') ?? [];
  const indexes = new Set(features.flatMap(({ feature }) => feature.lookupListIndexes));
  return [...indexes].map((index) =>
    lookupRow(pairTablesOf(table?.lookupList?.get(index)), glyphs),
  );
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

/** The kerning among some glyphs: from GPOS if it has any, or else from the older kern table. */
export const kerningAmong = (
  { GPOS, kern }: KerningTables,
  glyphs: ReadonlySet<number>,
): KerningRow => {
  const modern = positioningRows(GPOS, glyphs);
  const legacy = kern?.tables.filter(isHorizontal) ?? [];
  const rows = modern.length > 0 ? modern : legacy.map((table) => legacyRow(table, glyphs));
  return (left) => {
    const sums = new Map<number, number>();
    for (const row of rows) {
      for (const [right, value] of row(left)) sums.set(right, (sums.get(right) ?? 0) + value);
    }
    return sums;
  };
};
