import {
  bool8,
  f32,
  f64Swapped,
  repeated,
  s32,
  string,
  u16,
  u8,
  union,
  variant,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { action } from './action.js';

const pushValue = union(
  u8,
  {
    0: variant('String', { value: string }),
    1: variant('Float', { value: f32 }),
    2: variant('Null', {}),
    3: variant('Undefined', {}),
    4: variant('Register', { register: u8 }),
    5: variant('Boolean', { value: bool8 }),
    // The specification calls the double little-endian and the integer unsigned; neither is.
    6: variant('Double', { value: f64Swapped }),
    7: variant('Integer', { value: s32 }),
    8: variant('Constant8', { index: u8 }),
    9: variant('Constant16', { index: u16 }),
  },
  { otherwise: (code) => variant('UnknownValue', { code }) },
);

/** A value for the stack. The two kinds of constant are indexes into the last ConstantPool. */
export type PushValue = TypeOf<typeof pushValue>;
/** The codec of {@link PushValue}. */
export const PushValue: Codec<PushValue> = pushValue;

/** Puts values on the stack, the last on top. */
export const Push = action(
  0x96,
  'Push',
  { values: repeated(PushValue, { keepRemainder: true }) },
  { since: 4 },
);
/** The value of {@link Push}. */
export interface Push extends TypeOf<typeof Push> {}
