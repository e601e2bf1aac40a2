import {
  DEFAULT_LIMITS,
  type Charset,
  type CodePage,
  type Limits,
  type Typed,
  type Wire,
} from '../combinators/index.js';
import type { Rect } from '../records/geometry.js';
import type { Tag } from '../tags/model.js';
import type { TagSet } from '../tags/tag-set.js';
import type { Compression } from './envelope/index.js';

/** A whole SWF file. Its length and its number of frames follow from its tags. */
export interface Movie<T extends Typed = Tag> {
  /** The SWF version, from 0 to 255. It decides which tags players know and how text is stored. */
  readonly version: number;
  /** How the file is compressed after its first 8 bytes. */
  readonly compression: Compression;
  /** Set for Scaleform's signatures, GFX and CFX. */
  readonly scaleform?: boolean;
  /** The charset of its text before version 6; Windows-1252 if absent. Later text is UTF-8. */
  readonly charset?: Charset;
  /** In place of `charset`: the single-byte code page of that text. */
  readonly codePage?: CodePage;
  /** The stage, in twips. */
  readonly frameSize: Rect;
  /** Frames a second, in steps of 1/256. */
  readonly frameRate: number;
  /** Without the End tag that closes them. */
  readonly tags: readonly T[];
  /**
   * Set by decoding if scripts depend on byte positions, as obfuscated ones do: digests of where
   * their jumps land. Encoding refuses a script whose jumps have come to land elsewhere.
   */
  readonly jumpDigests?: readonly number[];
  readonly wire?: Wire;
}

/** Bounds on the work of reading or writing one movie. */
export interface MovieLimits extends Limits {
  /** The most bytes that a compressed movie may inflate to. */
  readonly maxInflatedBytes: number;
}

/** The limits that hold unless a call gives others. */
export const DEFAULT_MOVIE_LIMITS: MovieLimits = Object.freeze({
  ...DEFAULT_LIMITS,
  maxInflatedBytes: 256 * 2 ** 20,
});

/** The option of every function that needs to know a movie's custom tags. */
export interface TagSetOption<CustomTag extends Typed = never, CustomAction extends Typed = never> {
  /** `standardTagSet` by default. */
  readonly tagSet?: TagSet<CustomTag, CustomAction>;
}

/** Options for `encodeMovie`. */
export interface EncodeOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends TagSetOption<CustomTag, CustomAction> {
  /** The charset of text before version 6. Decoding keeps it in the movie, so encoding needs none. */
  readonly charset?: Charset;
  /** In place of `charset`: a single-byte code page, which is kept in the same way. */
  readonly codePage?: CodePage;
  /** Bounds on the work that hostile input can cause; see `DEFAULT_MOVIE_LIMITS`. */
  readonly limits?: Partial<MovieLimits>;
  /** Makes `encodeMovie` refuse a property that its record lacks, instead of ignoring it. */
  readonly strict?: boolean;
  /**
   * Makes `encodeMovie` compress with Node's own zlib, in about a third of the time. The movie is the
   * same, but the compressed bytes are no longer those that its first writer made.
   */
  readonly fastCompression?: boolean;
}

/** Options for `decodeMovie`. */
export interface DecodeOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends EncodeOptions<CustomTag, CustomAction> {
  /** Makes a damaged compressed stream, or a tag that cannot be read or is cut short, an error. */
  readonly strict?: boolean;
}
