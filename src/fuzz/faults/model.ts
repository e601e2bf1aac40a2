import type { Path, Typed } from '../../combinators/index.js';
import type { Movie } from '../../movie/model.js';
import type { Tag } from '../../tags/model.js';

/** Every way in which a file is broken. */
export const FAULT_KINDS = Object.freeze([
  'cutFile',
  'cutTag',
  'length',
  'count',
  'offset',
  'width',
  'flag',
  'reserved',
  'missingEnd',
  'extreme',
  'danglingId',
  'duplicateId',
  'circularId',
] as const);

/**
 * How a file is broken.
 *
 * - `cutFile`, `cutTag`: the file, or one tag of a file that is otherwise whole, ends before a field.
 * - `length`, `count`, `offset`, `width`: such a field is off by one, zero or at its maximum.
 * - `flag`: a bit that announces a field is flipped.
 * - `reserved`: reserved bits are set, or a code or an enumeration holds a value with no meaning.
 * - `missingEnd`: what closes a list or a string is overwritten.
 * - `extreme`: any other integer, such as a style index or a bitmap's width, has all its bits set.
 * - `danglingId`, `duplicateId`, `circularId`: an id is undefined, defined twice, or used by itself.
 *
 * Inside ABC or an image, an index counts as an id, a size in pixels as a count, a checksum or a
 * signature as reserved, and a payload that ends early as a cut tag.
 */
export type FaultKind = (typeof FAULT_KINDS)[number];

/** The label of a broken file: what was done to it, and where. */
export interface Fault {
  /** What was done to the file. */
  readonly kind: FaultKind;
  /**
   * The field, in the intact movie. A count, length or code without a name has its owner's path. It
   * goes on into ABC as `decodeAbc` and `disassemble` give it, and into an image by its own names.
   */
  readonly path: Path;
  /** The byte in which the field starts, in the inflated file. */
  readonly offset: number;
  /** One line for people. */
  readonly message: string;
}

/** A file with one fault. A parser may refuse it, but must not crash or hang. */
export interface BrokenFile<T extends Typed = Tag> {
  /** The whole broken file. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** What was done to it, and where. */
  readonly fault: Fault;
  /** The movie before it was broken. */
  readonly intact: Movie<T>;
}
