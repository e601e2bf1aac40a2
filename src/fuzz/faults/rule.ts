import { isRight } from 'fp-ts/lib/Either.js';
import { movieByteMap } from '../../movie/byte-map.js';
import type { Layout, Site } from './layout.js';
import type { FaultKind } from './model.js';
import type { File } from './patch.js';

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
  /** Nothing, if on a closer look this would not be the fault that its kind says. */
  damage(site: Site, layout: Layout): Damage | undefined;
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

/** What a site reads as in a damaged file. This tells what the map alone does not. */
export const reread = ({ entry }: Site, { options }: Layout, file: File): unknown => {
  const mapped = movieByteMap(file, options);
  if (!isRight(mapped)) return undefined;
  return mapped.right.entries.find(({ start, leaf }) => leaf && start === entry.start)?.value;
};
