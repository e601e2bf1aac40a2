import {
  bytes,
  computed,
  constant,
  lookahead,
  reserved,
  when,
  type Hidden,
} from '../combinators/index.js';
import type { Rect } from './geometry.js';

const LENGTH = 16;

const isEmpty = ({ xMin, xMax, yMin, yMax }: Rect): boolean => !(xMin || xMax || yMin || yMax);

/**
 * The 16 zero bytes that Flash sometimes leaves after a rectangle, having written it with 33 bits to
 * a side. `wire` keeps them as `has` and then `name`. At least `least` bytes of the tag follow them.
 * Looking for them makes the encoder read the tag back, so a large tag names its `rectangle`, and
 * they are looked for only if that is empty.
 */
export const strayZeros = <Name extends string>(
  name: Name,
  least: number,
  rectangle?: string,
): Record<`has${Name}` | Uncapitalize<Name>, Hidden> => {
  const found = reserved(
    lookahead(
      (ahead) => ahead.length >= LENGTH + least && ahead.slice(0, LENGTH).every((byte) => !byte),
    ),
    false,
  );
  const fields: Record<string, Hidden> = {
    /** Whether 16 zero bytes come next. Flash sometimes leaves them after an empty rectangle. */
    [`has${name}`]: rectangle ? when(computed('it is empty', [rectangle], isEmpty), found) : found,
    /** Those bytes, which mean nothing. */
    [`${name[0]!.toLowerCase()}${name.slice(1)}`]: when(
      `has${name}`,
      constant(bytes(LENGTH), new Uint8Array(LENGTH)),
    ),
  };
  return fields;
};
