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
    0: variant('String', {
      /** The text. */
      value: string,
    }),
    1: variant('Float', {
      /** The number, with the precision of 32 bits. */
      value: f32,
    }),
    2: variant('Null', {}),
    3: variant('Undefined', {}),
    4: variant('Register', {
      /** The number of the register whose value is pushed. */
      register: u8,
    }),
    5: variant('Boolean', {
      /** True or false. */
      value: bool8,
    }),
    // The specification calls the double little-endian and the integer unsigned; neither is.
    6: variant('Double', {
      /** The number. */
      value: f64Swapped,
    }),
    7: variant('Integer', {
      /** The whole number. */
      value: s32,
    }),
    8: variant('Constant8', {
      /** A place in the `constants` of the last ConstantPool that ran, from 0. */
      index: u8,
    }),
    9: variant('Constant16', {
      /** A place in the `constants` of the last ConstantPool that ran, from 0. */
      index: u16,
    }),
  },
  {
    otherwise: (code) =>
      variant('UnknownValue', {
        /** The byte that stands where a kind of value is expected. */
        code,
      }),
  },
);

/** A value for the stack. The two kinds of constant are indexes into the last ConstantPool. */
export type PushValue = TypeOf<typeof pushValue>;
export const PushValue: Codec<PushValue> = pushValue;

/** Puts values on the stack. */
export const Push = action(
  0x96,
  'Push',
  {
    /** What is pushed, in order. The last ends on top. */
    values: repeated(PushValue, { keepRemainder: true }),
  },
  { since: 4 },
);
export interface Push extends TypeOf<typeof Push> {}
