import type { swf } from 'swf-parser';
import type { Tag } from '../../src/index.js';

/** A tag as `swf-parser` would give it, but with its type by name. */
export interface Restated {
  readonly type: keyof typeof swf.TagType;
}

/** How to restate each tag that the peer knows. */
export type Restatements = {
  readonly [T in Tag as T['type']]?: (tag: T) => Restated;
};
