import {
  pad,
  u16,
  variant,
  within,
  type Codec,
  type Fields,
  type VariantOf,
} from '../combinators/index.js';

/** The description of one action, after its code. */
export interface ActionCodec<A> extends Codec<A> {
  /** The action's first byte. */
  readonly code: number;
  /** The `type` of its values. */
  readonly type: string;
  /** The first SWF version that has it. */
  readonly since: number;
}

/** What sets an action apart, beyond its fields. */
export interface ActionOptions<After extends Fields> {
  /** The first SWF version that has it; 1 by default. */
  readonly since?: number;
  /** Fields that follow the payload, outside its length, as the body of a function does. */
  readonly after?: After;
}

/** From this code on, an action has a length and a payload. */
export const FIRST_WITH_PAYLOAD = 0x80;

/** Describes an action. One with a code below 0x80 has no payload, so give it no fields. */
export function action<
  const T extends string,
  F extends Fields,
  After extends Fields = Record<never, never>,
>(
  code: number,
  type: T,
  fields: F,
  options?: ActionOptions<After>,
): ActionCodec<VariantOf<T, F & After>>;
export function action(
  code: number,
  type: string,
  fields: Fields,
  { since = 1, after }: ActionOptions<Fields> = {},
): ActionCodec<unknown> {
  const payload = code < FIRST_WITH_PAYLOAD ? fields : within(u16, { ...fields, endPadding: pad });
  return { ...variant(type, { ...payload, ...after }), code, type, since };
}
