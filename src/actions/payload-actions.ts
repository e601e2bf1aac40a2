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

/** Goes to a frame of the current clip, and stops there. */
export const GotoFrame = action(0x81, 'GotoFrame', {
  /** The frame to go to, counted from 0. */
  frame: u16,
});
export interface GotoFrame extends TypeOf<typeof GotoFrame> {}

/** Opens a URL in a window, or loads a movie. */
export const GetUrl = action(0x83, 'GetUrl', {
  /** The address to open. One that starts with `FSCommand:` is a message to the host program. */
  url: string,
  /** The window, such as `_blank`; or `_level0`, `_level1` and so on to load a movie. */
  target: string,
});
export interface GetUrl extends TypeOf<typeof GetUrl> {}

/** Copies the top of the stack to a register. */
export const StoreRegister = action(
  0x87,
  'StoreRegister',
  {
    /** The register's number. There are 0 to 3 outside a DefineFunction2. */
    register: u8,
  },
  { since: 5 },
);
export interface StoreRegister extends TypeOf<typeof StoreRegister> {}

/** Sets the strings that Push refers to by index. */
export const ConstantPool = action(
  0x88,
  'ConstantPool',
  {
    /** The strings. The first has the index 0. */
    constants: countPrefixed(u16, string, { mayEndEarly: true }),
  },
  { since: 5 },
);
export interface ConstantPool extends TypeOf<typeof ConstantPool> {}

/** Undocumented; players ignore it. */
export const StrictMode = action(
  0x89,
  'StrictMode',
  {
    /** Its meaning is not known. */
    mode: u8,
  },
  { since: 5 },
);
export interface StrictMode extends TypeOf<typeof StrictMode> {}

/** Skips some actions unless a frame has loaded. */
export const WaitForFrame = action(0x8a, 'WaitForFrame', {
  /** The frame that must have loaded, counted from 0. */
  frame: u16,
  /** How many actions to skip if it has not. Labels do not count. */
  skip: u8,
});
export interface WaitForFrame extends TypeOf<typeof WaitForFrame> {}

/** Makes later actions act on another clip. */
export const SetTarget = action(0x8b, 'SetTarget', {
  /** The path of the clip, or an empty string for the script's own. */
  target: string,
});
export interface SetTarget extends TypeOf<typeof SetTarget> {}

/** Goes to the frame that has a label. */
export const GotoLabel = action(
  0x8c,
  'GotoLabel',
  {
    /** The name that a FrameLabel gives the frame. */
    label: string,
  },
  { since: 3 },
);
export interface GotoLabel extends TypeOf<typeof GotoLabel> {}

/** As WaitForFrame, with the frame taken from the stack. */
export const WaitForFrame2 = action(
  0x8d,
  'WaitForFrame2',
  {
    /** How many actions to skip if it has not. Labels do not count. */
    skip: u8,
  },
  { since: 4 },
);
export interface WaitForFrame2 extends TypeOf<typeof WaitForFrame2> {}

/** Goes on at another place in the script. */
export const Jump = action(
  0x99,
  'Jump',
  {
    /**
     * The name of the `Label` to go on at. A number is a raw offset in bytes, from the end of this
     * action, that lands on no action.
     */
    target: branch(s16),
  },
  { since: 4 },
);
export interface Jump extends TypeOf<typeof Jump> {}

/** Makes a request, with the target and then the URL taken from the stack. */
export const GetUrl2 = action(
  0x9a,
  'GetUrl2',
  {
    // The specification lists these in the opposite order.
    /** Whether the answer is a page or movie, or variables in the form of a query string. */
    load: lookup(ubN(1), ['movie', 'variables']),
    /** Whether the target on the stack names a window or level, or is the path of a clip. */
    into: lookup(ubN(1), ['level', 'target']),
    reserved: reserved(ubN(4)),
    /** How the clip's variables are sent with the request, if at all. */
    method: enumeration(ubN(2), ['none', 'GET', 'POST']),
  },
  { since: 4 },
);
export interface GetUrl2 extends TypeOf<typeof GetUrl2> {}

/** As Jump, if the value that it takes from the stack is true. */
export const If = action(
  0x9d,
  'If',
  {
    /**
     * The name of the `Label` to go on at. A number is a raw offset in bytes, from the end of this
     * action, that lands on no action.
     */
    target: branch(s16),
  },
  { since: 4 },
);
export interface If extends TypeOf<typeof If> {}

/** Runs the actions of the frame taken from the stack. */
export const Call = action(0x9e, 'Call', {}, { since: 4 });
export interface Call extends TypeOf<typeof Call> {}

/** Goes to the frame whose number or label it takes from the stack. */
export const GotoFrame2 = action(
  0x9f,
  'GotoFrame2',
  {
    reserved: reserved(ubN(6)),
    hasSceneBias: flag,
    /** Plays on from that frame, instead of stopping there. */
    play: bit,
    /** What is added to a frame's number: the number of frames in earlier scenes. */
    sceneBias: when('hasSceneBias', u16),
  },
  { since: 4 },
);
export interface GotoFrame2 extends TypeOf<typeof GotoFrame2> {}
