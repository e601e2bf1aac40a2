// The steps by which a value shrinks.
import { isPlain } from '../../combinators/internal.js';

/** A simpler whole, built only when it is wanted; nothing if it turns out not to exist. */
export type Edit = () => unknown;

/** The whole, with something else in one part's place. */
export type Put = (value: unknown) => unknown;

/** Drops runs of items, the longest and latest first, since later tags lean on earlier ones. */
export function* listEdits(list: readonly unknown[], put: Put): Generator<Edit> {
  for (let size = list.length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = list.length; end > 0; end -= size) {
      yield () => put([...list.slice(0, Math.max(end - size, 0)), ...list.slice(end)]);
    }
  }
  for (const [index, item] of list.entries()) {
    const inner = isPlain(item) ? (item.tags ?? item.body) : undefined;
    if (Array.isArray(inner) && inner.length > 0)
      yield () => put([...list.slice(0, index), ...inner, ...list.slice(index + 1)]);
  }
}
