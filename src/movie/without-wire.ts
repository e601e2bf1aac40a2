import { withoutWire as withoutAnyWire, type Typed } from '../combinators/index.js';
import { guarded, isPlain, property, type Plain } from '../combinators/internal.js';
import type { Movie } from './model.js';
import { isObservedWhole, observedChoice } from './observed-choices.js';
import { keepingJumps } from './scripts/recover.js';

const observedWire = (record: Plain, wire: Plain): Plain | undefined => {
  const observed = Object.entries(wire)
    .map(([key, choice]) => [key, observedChoice(record, key, choice)] as const)
    .filter(([, choice]) => choice !== undefined);
  return observed.length > 0 ? Object.fromEntries(observed) : undefined;
};

const withObservedWire = <A>(value: A): A => {
  const result = withoutAnyWire(value);
  // The copy of each part. A map grows while it is iterated, and meets a shared part once.
  const copies = new Map<unknown, unknown>([[value, result]]);
  for (const [part, copy] of copies) {
    if (Object.is(part, copy)) continue;
    if (isPlain(part) && isPlain(copy) && isPlain(part.wire)) {
      if (isObservedWhole(part, part.wire)) {
        Object.assign(copy, part);
        continue;
      }
      const wire = observedWire(part, part.wire);
      if (wire) copy.wire = wire;
    }
    for (const [key, inner] of Object.entries(part ?? {})) {
      if (typeof inner === 'object' && key !== 'wire') copies.set(inner, property(copy, key));
    }
  }
  return result;
};

const isMovie = (value: unknown): value is Movie<Typed> =>
  Array.isArray(property(value, 'tags')) && typeof property(value, 'version') === 'number';

/**
 * A copy of a value that is written in the default way, and plays the same. All of `wire` is dropped
 * but the few faults that a player can observe, such as a wrong frame count, and in a movie a script
 * whose jumps depended on it is recovered. The `withoutWire` of `swf-codec/combinators` does neither.
 */
export const withoutWire = <A>(value: A): A => {
  const copy = withObservedWire(value);
  if (!isMovie(value) || !isMovie(copy)) return copy;
  // A movie that breaks its types is left for the encoder to explain.
  const mended = guarded(() => keepingJumps(value, copy, undefined, () => true));
  return mended._tag === 'Right' ? mended.right : copy;
};
