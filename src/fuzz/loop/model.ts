import type { Typed } from '../../combinators/index.js';
import type { Movie } from '../../movie/model.js';
import type { Fault } from '../faults/index.js';

/** The sorts of file that a parser can be given. */
export const MODES = ['valid', 'unusual', 'broken'] as const;

/** Files that must be accepted, the same in unusual encodings, or files with one fault. */
export type Mode = (typeof MODES)[number];

/** One file for a parser. */
export interface Case {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** What the file means or, if it is broken, meant. */
  readonly movie: Movie<Typed>;
  readonly fault?: Fault;
}

/** How a parser failed. Two failures with one signature are taken to have one cause. */
export interface Failure {
  readonly signature: string;
}

/** Gives a file to a parser. The answer is nothing if the parser did as it should. */
export type Judge<F extends Failure> = (file: Case) => Promise<F | undefined>;

/** A file, and how a parser failed on it. */
export interface Failing<F extends Failure> {
  readonly file: Case;
  readonly failure: F;
}
