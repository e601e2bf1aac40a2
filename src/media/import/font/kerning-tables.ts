// A font's kerning tables, as fontkit decodes them.

interface Lazy<A> {
  get(index: number): A | undefined;
}

/** The glyphs from one id to another. */
export interface GlyphRange {
  readonly start: number;
  readonly end: number;
}

/** The glyphs that a table is for. */
export interface Coverage {
  readonly glyphs?: readonly number[];
  readonly rangeRecords?: readonly (GlyphRange & { readonly startCoverageIndex: number })[];
}

/** The class of each glyph, in a list or by ranges. */
export interface Classes {
  readonly startGlyph?: number;
  readonly classValueArray?: readonly number[];
  readonly classRangeRecord?: readonly (GlyphRange & { readonly class: number })[];
}

/** What a pair does to its first glyph. */
export interface PairValue {
  readonly value1?: { readonly xAdvance?: number };
}

/** Lists its pairs one by one in `pairSets`, or by class in `classRecords`. */
export interface PairTable {
  readonly coverage: Coverage;
  readonly pairSets?: Lazy<readonly (PairValue & { readonly secondGlyph: number })[]>;
  readonly classDef1?: Classes;
  readonly classDef2?: Classes;
  readonly classRecords?: Lazy<Lazy<PairValue>>;
}

/** Tables that are tried in turn. */
export interface Lookup {
  readonly lookupType: number;
  readonly subTables: readonly (PairTable & { lookupType?: number; extension?: PairTable })[];
}

interface Language {
  readonly featureIndexes: readonly number[];
}

/** The GPOS table. */
export interface Positioning {
  readonly scriptList?: readonly { tag: string; script: { defaultLangSys?: Language | null } }[];
  readonly featureList?: readonly { tag: string; feature: { lookupListIndexes: number[] } }[];
  readonly lookupList?: Lazy<Lookup>;
}

/** One part of the kern table. */
export interface KernTable {
  readonly coverage: Readonly<Record<string, boolean | undefined>>;
  readonly subtable: { readonly pairs?: readonly { left: number; right: number; value: number }[] };
}

/** The two tables in which a font may keep its kerning, as fontkit decodes them. */
export interface KerningTables {
  readonly GPOS?: Positioning;
  readonly kern?: { readonly tables: readonly KernTable[] };
}
