import { isBytes, type Typed } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import type { Catalog } from './catalog.js';

const isUndecoded = ({ type }: Typed): boolean => type === 'Unknown' || type === 'Malformed';

/** The id that a tag which was not decoded would define or extend: such tags all start with it. */
export const leadingId = (tag: Typed): number | undefined => {
  const data = isUndecoded(tag) ? property(tag, 'data') : undefined;
  return isBytes(data) && data.length >= 2 ? data[0]! | (data[1]! << 8) : undefined;
};

/** Whether a tag could hold a character id that no walk can see. */
export const mayHideIds = ({ tags }: Catalog, tag: Typed): boolean =>
  isUndecoded(tag) ? leadingId(tag) !== undefined : !tags.has(tag.type);
