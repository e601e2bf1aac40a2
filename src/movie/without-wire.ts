import { withoutWire as withoutAnyWire } from '../combinators/index.js';
import { isPlain, property, type Plain } from '../combinators/internal.js';
import { isObservedWhole, observedChoice } from './observed-choices.js';

const observedWire = (record: Plain, wire: Plain): Plain | undefined => {
  const observed = Object.entries(wire)
    .map(([key, choice]) => [key, observedChoice(record, key, choice)] as const)
    .filter(([, choice]) => choice !== undefined);
  return observed.length > 0 ? Object.fromEntries(observed) : undefined;
};

/**
 * A copy of a value that is written in the default way, and plays the same. All of `wire` is dropped
 * but the few faults that a player can observe, such as a wrong frame count. The `withoutWire` of
 * `swf-codec/combinators` drops those too.
 */
export const withoutWire = <A>(value: A): A => {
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
