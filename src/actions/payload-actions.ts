import {
  bit,
  branch,
  countPrefixed,
  enumeration,
  flag,
  lookup,
  reserved,
  s16,
  string,
  u16,
  u8,
  ubN,
  when,
  type TypeOf,
} from '../combinators/index.js';
import { action } from './action.js';

/** Goes to a frame, counted from 0. */
export const GotoFrame = action(0x81, 'GotoFrame', { frame: u16 });
/** The value of {@link GotoFrame}. */
export interface GotoFrame extends TypeOf<typeof GotoFrame> {}

/** Opens a URL in a window, or loads a movie if the target is `_level0`, `_level1` and so on. */
export const GetUrl = action(0x83, 'GetUrl', { url: string, target: string });
/** The value of {@link GetUrl}. */
export interface GetUrl extends TypeOf<typeof GetUrl> {}

/** Copies the top of the stack to a register. */
export const StoreRegister = action(0x87, 'StoreRegister', { register: u8 }, { since: 5 });
/** The value of {@link StoreRegister}. */
export interface StoreRegister extends TypeOf<typeof StoreRegister> {}

/** Sets the strings that Push refers to by index. */
export const ConstantPool = action(
  0x88,
  'ConstantPool',
  { constants: countPrefixed(u16, string, { mayEndEarly: true }) },
  { since: 5 },
);
/** The value of {@link ConstantPool}. */
export interface ConstantPool extends TypeOf<typeof ConstantPool> {}

/** Undocumented; players ignore it. */
export const StrictMode = action(0x89, 'StrictMode', { mode: u8 }, { since: 5 });
/** The value of {@link StrictMode}. */
export interface StrictMode extends TypeOf<typeof StrictMode> {}

/** Skips some actions unless a frame has loaded. `skip` counts actions, labels apart. */
export const WaitForFrame = action(0x8a, 'WaitForFrame', { frame: u16, skip: u8 });
/** The value of {@link WaitForFrame}. */
export interface WaitForFrame extends TypeOf<typeof WaitForFrame> {}

/** Makes later actions act on another clip, or on this one if the target is empty. */
export const SetTarget = action(0x8b, 'SetTarget', { target: string });
/** The value of {@link SetTarget}. */
export interface SetTarget extends TypeOf<typeof SetTarget> {}

/** Goes to the frame that has a label. */
export const GotoLabel = action(0x8c, 'GotoLabel', { label: string }, { since: 3 });
/** The value of {@link GotoLabel}. */
export interface GotoLabel extends TypeOf<typeof GotoLabel> {}

/** As WaitForFrame, with the frame taken from the stack. */
export const WaitForFrame2 = action(0x8d, 'WaitForFrame2', { skip: u8 }, { since: 4 });
/** The value of {@link WaitForFrame2}. */
export interface WaitForFrame2 extends TypeOf<typeof WaitForFrame2> {}

/** Goes on at the `Label` that `target` names. A number is a raw offset that lands on no action. */
export const Jump = action(0x99, 'Jump', { target: branch(s16) }, { since: 4 });
/** The value of {@link Jump}. */
export interface Jump extends TypeOf<typeof Jump> {}

/** Makes a request, with the target and then the URL taken from the stack. */
export const GetUrl2 = action(
  0x9a,
  'GetUrl2',
  {
    // The specification lists these in the opposite order.
    load: lookup(ubN(1), ['movie', 'variables']),
    into: lookup(ubN(1), ['level', 'target']),
    reserved: reserved(ubN(4)),
    method: enumeration(ubN(2), ['none', 'GET', 'POST']),
  },
  { since: 4 },
);
/** The value of {@link GetUrl2}. */
export interface GetUrl2 extends TypeOf<typeof GetUrl2> {}

/** As Jump, if the value that it takes from the stack is true. */
export const If = action(0x9d, 'If', { target: branch(s16) }, { since: 4 });
/** The value of {@link If}. */
export interface If extends TypeOf<typeof If> {}

/** Runs the actions of the frame taken from the stack. */
export const Call = action(0x9e, 'Call', {}, { since: 4 });
/** The value of {@link Call}. */
export interface Call extends TypeOf<typeof Call> {}

/** Goes to the frame taken from the stack, plus `sceneBias`. */
export const GotoFrame2 = action(
  0x9f,
  'GotoFrame2',
  {
    reserved: reserved(ubN(6)),
    hasSceneBias: flag,
    play: bit,
    sceneBias: when('hasSceneBias', u16),
  },
  { since: 4 },
);
/** The value of {@link GotoFrame2}. */
export interface GotoFrame2 extends TypeOf<typeof GotoFrame2> {}
