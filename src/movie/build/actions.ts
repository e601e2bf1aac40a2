import type { GetUrl } from '../../actions/payload-actions.js';
import type { Push, PushValue } from '../../actions/push.js';

/** Opens a URL: in the player's own window, unless given a target such as `_blank` or `_level1`. */
export const getUrl = (url: string, target = ''): GetUrl => ({ type: 'GetUrl', url, target });

/** What `push` takes: a plain value, or a `PushValue` for a register, a constant or a float. */
export type Pushable = string | number | boolean | null | undefined | PushValue;

const toPushValue = (value: Pushable): PushValue => {
  if (value === undefined) return { type: 'Undefined' };
  if (value === null) return { type: 'Null' };
  if (typeof value === 'string') return { type: 'String', value };
  if (typeof value === 'boolean') return { type: 'Boolean', value };
  if (typeof value !== 'number') return value;
  return { type: Object.is(value | 0, value) ? 'Integer' : 'Double', value };
};

/** Puts values on the stack, the last on top. A number is an Integer if 32 bits hold it, else a Double. */
export const push = (...values: readonly Pushable[]): Push => ({
  type: 'Push',
  values: values.map(toPushValue),
});
