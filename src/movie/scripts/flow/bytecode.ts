// The control flow of AVM1, read from bytes. An obfuscated script runs code that no list holds: in
// another tag, or inside another action.

import { FIRST_WITH_PAYLOAD } from '../../../actions/action.js';

/** The code of Return. */
export const RETURN = 0x3e;
/** The code of Jump. */
export const JUMP = 0x99;
/** The code of DefineFunction. */
export const FUNCTION = 0x9b;
/** The code of If. */
export const IF = 0x9d;

const END = 0x00;
const THROW = 0x2a;
const WAIT_FOR_FRAME = 0x8a;
const WAIT_FOR_FRAME_2 = 0x8d;
const FUNCTION_2 = 0x8e;
const TRY = 0x8f;
const WITH = 0x94;

/** The bytes of an action's code and length. */
export const HEAD = 3;

/** The little-endian 16-bit number at a position. */
export const wordAt = (bytes: Uint8Array, pos: number): number =>
  bytes[pos]! | (bytes[pos + 1]! << 8);

/** Where an action's payload ends. That may be past the end of the bytes. */
export const payloadEnd = (bytes: Uint8Array, pos: number): number =>
  bytes[pos]! < FIRST_WITH_PAYLOAD ? pos + 1 : pos + HEAD + wordAt(bytes, pos + 1);

/** The position after the NUL that ends a string; past `end` if there is none before that. */
export const stringEnd = (bytes: Uint8Array, pos: number, end: number): number => {
  while (pos < end && bytes[pos] !== 0) pos++;
  return pos + 1;
};

/** Whether an action defines a function, whose body runs on its own. */
export const isFunction = (code: number | undefined): boolean =>
  code === FUNCTION || code === FUNCTION_2;

const NONE: readonly number[] = [];

/** Where an action stores the size of each of its bodies. One that is too short for its fields has none. */
export const sizeFields = (bytes: Uint8Array, pos: number): readonly number[] => {
  const code = bytes[pos];
  if (!isFunction(code) && code !== TRY && code !== WITH) return NONE;
  const end = payloadEnd(bytes, pos);
  let at = pos + HEAD;
  if (code === TRY) {
    const catchesInRegister = bytes[at]! & 4;
    const fieldsEnd = catchesInRegister ? at + 8 : stringEnd(bytes, at + 7, end);
    return fieldsEnd <= end ? [at + 1, at + 3, at + 5] : NONE;
  }
  if (code !== WITH) {
    const [flagBytes, registerBytes] = code === FUNCTION_2 ? [3, 1] : [0, 0];
    at = stringEnd(bytes, at, end);
    let parameters = wordAt(bytes, at);
    for (at += 2 + flagBytes; parameters-- > 0 && at < end;)
      at = stringEnd(bytes, at + registerBytes, end);
    if (parameters >= 0) return NONE;
  }
  return at + 2 <= end ? [at] : NONE;
};

/** Where the action after this one starts: past its bodies. */
export const nextAction = (bytes: Uint8Array, pos: number): number => {
  let next = payloadEnd(bytes, pos);
  for (const field of sizeFields(bytes, pos)) next += wordAt(bytes, field);
  return next;
};

/** Where a Jump, an If or a WaitForFrame leads when it is taken; nothing for another action. */
export const targetOf = (bytes: Uint8Array, pos: number): number | undefined => {
  const code = bytes[pos];
  if (code === JUMP || code === IF)
    return payloadEnd(bytes, pos) + ((wordAt(bytes, pos + HEAD) << 16) >> 16);
  if (code !== WAIT_FOR_FRAME && code !== WAIT_FOR_FRAME_2) return undefined;
  let target = payloadEnd(bytes, pos);
  const skip = bytes[pos + HEAD + (code === WAIT_FOR_FRAME ? 2 : 0)]!;
  for (let left = skip; left > 0 && target < bytes.length; left--)
    target = nextAction(bytes, target);
  return target;
};

/** Whether the next action can run after this one. */
export const fallsThrough = (code: number | undefined): boolean =>
  code !== END && code !== JUMP && code !== RETURN && code !== THROW;
