import type { Typed } from '../../combinators/index.js';
import type { Tag } from '../../tags/model.js';
import type { MovieHeader } from '../inspect/header.js';

/** One of a movie's own tags, and where it was found. A sprite comes with all the tags inside it. */
export interface TagInFile<T extends Typed = Tag> {
  /** The tag, as `decodeMovie` would give it. */
  readonly tag: T;
  /** The byte at which its header starts, in the inflated file. */
  readonly offset: number;
  /** Its size in bytes, with its header. */
  readonly size: number;
  /** What the file says of itself. */
  readonly header: MovieHeader;
}
