import {
  derived,
  bit,
  bool8,
  bytes,
  constant,
  countPrefixed,
  defaultAtEnd,
  encodedU32,
  lookahead,
  optional,
  reserved,
  rest,
  string,
  struct,
  u16,
  ubN,
  when,
  type TypeOf,
} from '../combinators/index.js';
import { Rgb } from '../records/color.js';
import { extendedId } from '../records/context.js';
import { Rect } from '../records/geometry.js';
import { lastString } from '../records/strings.js';
import { tag } from './tag.js';

/** Ends a frame. */
export const ShowFrame = tag(1, 'ShowFrame', {});
/** The value of {@link ShowFrame}. */
export interface ShowFrame extends TypeOf<typeof ShowFrame> {}

/** Sets the colour of the stage. */
export const SetBackgroundColor = tag(9, 'SetBackgroundColor', { color: Rgb });
/** The value of {@link SetBackgroundColor}. */
export interface SetBackgroundColor extends TypeOf<typeof SetBackgroundColor> {}

const hasPassword = ({ passwordHash }: { readonly passwordHash?: string }): boolean =>
  passwordHash !== undefined;

// The specification leaves out the reserved field; real files have it.
/** Asks authoring tools not to import the file, unless given the password (an MD5-crypt string). */
export const Protect = tag(
  24,
  'Protect',
  {
    hasReserved: derived(
      lookahead((ahead) => ahead[0] === 0 && ahead[1] === 0),
      hasPassword,
      () => true,
    ),
    reserved: when('hasReserved', constant(u16, 0)),
    passwordHash: optional(string),
  },
  { since: 2 },
);
/** The value of {@link Protect}. */
export interface Protect extends TypeOf<typeof Protect> {}

/** Names the current frame. An anchor also shows in the browser's address. */
export const FrameLabel = tag(
  43,
  'FrameLabel',
  { name: lastString, anchor: optional(bool8) },
  { since: 3 },
);
/** The value of {@link FrameLabel}. */
export interface FrameLabel extends TypeOf<typeof FrameLabel> {}

/** Allows debugging in SWF 5, given the password (an MD5-crypt string). */
export const EnableDebugger = tag(
  58,
  'EnableDebugger',
  {
    // Some writers put two zero bytes first, as in EnableDebugger2.
    hasReserved: reserved(
      lookahead((ahead) => ahead.length > 2 && ahead[0] === 0 && ahead[1] === 0),
      false,
    ),
    reserved: when('hasReserved', constant(u16, 0)),
    passwordHash: optional(string),
  },
  { since: 5 },
);
/** The value of {@link EnableDebugger}. */
export interface EnableDebugger extends TypeOf<typeof EnableDebugger> {}

/** Allows debugging, given the password (an MD5-crypt string). */
export const EnableDebugger2 = tag(
  64,
  'EnableDebugger2',
  { reserved: reserved(defaultAtEnd(u16, 0)), passwordHash: optional(string) },
  { since: 6 },
);
/** The value of {@link EnableDebugger2}. */
export interface EnableDebugger2 extends TypeOf<typeof EnableDebugger2> {}

/** Sets how deep and how long scripts may run. */
export const ScriptLimits = tag(
  65,
  'ScriptLimits',
  { maxRecursion: u16, timeoutSeconds: u16 },
  { since: 7 },
);
/** The value of {@link ScriptLimits}. */
export interface ScriptLimits extends TypeOf<typeof ScriptLimits> {}

/** Sets the place in the tab order of what is at a depth. */
export const SetTabIndex = tag(66, 'SetTabIndex', { depth: u16, tabIndex: u16 }, { since: 7 });
/** The value of {@link SetTabIndex}. */
export interface SetTabIndex extends TypeOf<typeof SetTabIndex> {}

const attribute = defaultAtEnd(bit, false);

/** What the movie needs of the player. It counts only as the first tag. */
export const FileAttributes = tag(
  69,
  'FileAttributes',
  {
    reserved: reserved(defaultAtEnd(ubN(1), 0)),
    useDirectBlit: attribute,
    useGpu: attribute,
    hasMetadata: attribute,
    actionScript3: attribute,
    noCrossDomainCache: attribute,
    relativeUrls: attribute,
    useNetwork: attribute,
    reservedBytes: reserved(rest, new Uint8Array(3)),
  },
  { since: 8 },
);
/** The value of {@link FileAttributes}. */
export interface FileAttributes extends TypeOf<typeof FileAttributes> {}

/** Describes the movie, in RDF. */
export const Metadata = tag(77, 'Metadata', { xml: lastString });
/** The value of {@link Metadata}. */
export interface Metadata extends TypeOf<typeof Metadata> {}

/** Makes a sprite or button scale in nine slices, around a centre. */
export const DefineScalingGrid = tag(
  78,
  'DefineScalingGrid',
  { id: extendedId, center: Rect },
  { since: 8 },
);
/** The value of {@link DefineScalingGrid}. */
export interface DefineScalingGrid extends TypeOf<typeof DefineScalingGrid> {}

const namedFrames = countPrefixed(encodedU32, struct({ frame: encodedU32, name: lastString }));

/** The scenes and labels of the main timeline. Frames count from 0. */
export const DefineSceneAndFrameLabelData = tag(
  86,
  'DefineSceneAndFrameLabelData',
  {
    scenes: namedFrames,
    labels: defaultAtEnd(namedFrames, []),
  },
  { since: 9 },
);
/** The value of {@link DefineSceneAndFrameLabelData}. */
export interface DefineSceneAndFrameLabelData extends TypeOf<typeof DefineSceneAndFrameLabelData> {}

/** Allows profiling, given the password (a SHA-256 hash). */
export const EnableTelemetry = tag(
  93,
  'EnableTelemetry',
  { reserved: reserved(defaultAtEnd(u16, 0)), passwordHash: optional(bytes(32)) },
  { since: 17 },
);
/** The value of {@link EnableTelemetry}. */
export interface EnableTelemetry extends TypeOf<typeof EnableTelemetry> {}
