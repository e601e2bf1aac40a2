import {
  chunk,
  type Chunk,
  type ChunkOptions,
  type Fields,
  type VariantOf,
} from '../combinators/index.js';

/** The description of one tag's body. The header in front of it is the tag set's job. */
export interface TagCodec<A> extends Chunk<A> {
  /** The first SWF version that has it. It informs `validate`; no version refuses a tag. */
  readonly since: number;
}

/** What sets a tag apart, beyond its fields. */
export interface TagOptions extends ChunkOptions {
  /** The first SWF version that has it; 1 by default. */
  readonly since?: number;
}

/** Describes a tag: its code from 1 to 1023, its `type`, and the fields of its body in file order. */
export const tag = <const T extends string, F extends Fields>(
  code: number,
  type: T,
  fields: F,
  options: TagOptions = {},
): TagCodec<VariantOf<T, F>> => ({
  ...chunk(code, type, fields, options),
  since: options.since ?? 1,
});
