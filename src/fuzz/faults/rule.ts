import { tagSites, type Layout } from './layout.js';
import type { FaultKind } from './model.js';
import type { File } from './patch.js';
import type { Site } from './site.js';

/** The sites of a tag or a payload, which is mapped when they are first asked for. */
export type Piece = () => readonly Site[];

/** An uncompressed file with a fault, and the words for it. */
export interface Damage {
  readonly file: File;
  readonly what: string;
}

/** One way of breaking one sort of field. */
export interface Rule {
  readonly kind: FaultKind;
  /** A quick test of whether the field is of that sort. */
  readonly fits: (site: Site) => boolean;
  /**
   * Breaks the file at a site. It gives nothing if the result would not be a fault of this kind.
   */
  damage(site: Site, layout: Layout): Damage | undefined;
}

/** The pieces of one sort, such as all tags of one type, or the code of all methods. */
export interface Section {
  readonly name: string;
  /** Its share of the faults, which does not grow with the number of its pieces. */
  readonly weight: number;
  readonly rules: readonly Rule[];
  /** Leaves out pieces that are known, without a map, to have no place for that kind. */
  pieces(kind: FaultKind): readonly Piece[];
}

/** How many bits a site takes. */
export const sizeOf = ({ entry }: Site): number => entry.end - entry.start;

/** Whether a site is the word that holds a tag's code and short length. */
export const isTagWord = ({ entry, frame }: Site): boolean =>
  frame !== undefined && entry.start === frame.start * 8;

/** Whether a site is a jump, whose value in the map is the name of a label. */
export const isJump = (site: Site): boolean => {
  const { value } = site.entry;
  return typeof value === 'string' && /^L\d+$/.test(value) && sizeOf(site) <= value.length * 8;
};

/**
 * Decodes one field from a damaged copy of the file, to learn what the damage means to a reader.
 */
export const reread = ({ entry }: Site, layout: Layout, file: File): unknown => {
  const index = entry.path[1];
  if (typeof index !== 'number') return undefined;
  return tagSites(layout, index, file).find((site) => site.entry.start === entry.start)?.entry
    .value;
};
