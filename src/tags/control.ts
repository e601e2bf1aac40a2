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

/** Ends a frame: the player shows what the tags so far have placed. */
export const ShowFrame = tag(1, 'ShowFrame', {});
export interface ShowFrame extends TypeOf<typeof ShowFrame> {}

/** Sets the colour of the stage. */
export const SetBackgroundColor = tag(9, 'SetBackgroundColor', {
  /** The colour behind everything on the stage. */
  color: Rgb,
});
export interface SetBackgroundColor extends TypeOf<typeof SetBackgroundColor> {}

const hasPassword = ({ passwordHash }: { readonly passwordHash?: string }): boolean =>
  passwordHash !== undefined;

// The specification leaves out the reserved field; real files have it.
/** Asks authoring tools not to import the file, or only with a password. Players ignore it. */
export const Protect = tag(
  24,
  'Protect',
  {
    /** Whether two zero bytes come next. */
    hasReserved: derived(
      lookahead((ahead) => ahead[0] === 0 && ahead[1] === 0),
      hasPassword,
      () => true,
    ),
    reserved: when('hasReserved', constant(u16, 0)),
    /** The password's hash, in the MD5-crypt form `$1$salt$hash`. */
    passwordHash: optional(string),
  },
  { since: 2 },
);
export interface Protect extends TypeOf<typeof Protect> {}

/** Names the frame that it is in. */
export const FrameLabel = tag(
  43,
  'FrameLabel',
  {
    /** The label by which scripts go to the frame. */
    name: lastString,
    /** Makes the label a part of the browser's address, for bookmarks. It needs SWF 6. */
    anchor: optional(bool8),
  },
  { since: 3 },
);
export interface FrameLabel extends TypeOf<typeof FrameLabel> {}

/** Allows debugging in SWF 5. */
export const EnableDebugger = tag(
  58,
  'EnableDebugger',
  {
    // Some writers put two zero bytes first, as in EnableDebugger2.
    /** Whether two zero bytes come next. */
    hasReserved: reserved(
      lookahead((ahead) => ahead.length > 2 && ahead[0] === 0 && ahead[1] === 0),
      false,
    ),
    reserved: when('hasReserved', constant(u16, 0)),
    /** The password's hash, in the MD5-crypt form `$1$salt$hash`. */
    passwordHash: optional(string),
  },
  { since: 5 },
);
export interface EnableDebugger extends TypeOf<typeof EnableDebugger> {}

/** Allows debugging, from SWF 6 on. */
export const EnableDebugger2 = tag(
  64,
  'EnableDebugger2',
  {
    reserved: reserved(defaultAtEnd(u16, 0)),
    /** The password's hash, in the MD5-crypt form `$1$salt$hash`. */
    passwordHash: optional(string),
  },
  { since: 6 },
);
export interface EnableDebugger2 extends TypeOf<typeof EnableDebugger2> {}

/** Sets how deep and how long scripts may run. */
export const ScriptLimits = tag(
  65,
  'ScriptLimits',
  {
    /** How many calls may be nested. Players allow 256 without this tag. */
    maxRecursion: u16,
    /** How many seconds a script may run before the player offers to stop it. */
    timeoutSeconds: u16,
  },
  { since: 7 },
);
export interface ScriptLimits extends TypeOf<typeof ScriptLimits> {}

/** Sets the place in the tab order of what is at a depth. */
export const SetTabIndex = tag(
  66,
  'SetTabIndex',
  {
    /** The depth of the placed object. */
    depth: u16,
    /** Its place in the order that the Tab key follows, lowest first. */
    tabIndex: u16,
  },
  { since: 7 },
);
export interface SetTabIndex extends TypeOf<typeof SetTabIndex> {}

const attribute = defaultAtEnd(bit, false);

/** What the movie needs of the player. It counts only as the first tag. */
export const FileAttributes = tag(
  69,
  'FileAttributes',
  {
    reserved: reserved(defaultAtEnd(ubN(1), 0)),
    /** Asks the player to copy frames straight to the screen, where it can. */
    useDirectBlit: attribute,
    /** Asks the player to compose frames on the graphics card, where it can. */
    useGpu: attribute,
    /** Says that the movie has a Metadata tag. The encoder does not work it out. */
    hasMetadata: attribute,
    /** The scripts are ActionScript 3, in DoABC tags. Otherwise they are AVM1 actions. */
    actionScript3: attribute,
    /** Asks the player not to keep the movie in the cache that domains share. */
    noCrossDomainCache: attribute,
    /** Relative URLs start from the movie's address, instead of the page's. */
    relativeUrls: attribute,
    /** When played from disk, the movie may use the network instead of local files. */
    useNetwork: attribute,
    reservedBytes: reserved(rest, new Uint8Array(3)),
  },
  { since: 8 },
);
export interface FileAttributes extends TypeOf<typeof FileAttributes> {}

/** Describes the movie, for search engines and other tools. */
export const Metadata = tag(77, 'Metadata', {
  /** The title, author and so on, as an RDF document. Players ignore it. */
  xml: lastString,
});
export interface Metadata extends TypeOf<typeof Metadata> {}

/** Makes a sprite or button scale in nine slices, around a centre. */
export const DefineScalingGrid = tag(
  78,
  'DefineScalingGrid',
  {
    /** The id of the sprite or button. */
    id: extendedId,
    /**
     * The middle slice, in the character's twips. It stretches, while the corners keep their size.
     */
    center: Rect,
  },
  { since: 8 },
);
export interface DefineScalingGrid extends TypeOf<typeof DefineScalingGrid> {}

const namedFrames = countPrefixed(
  encodedU32,
  struct({
    /** The frame of the main timeline, counted from 0. */
    frame: encodedU32,
    /** The name of the scene or label. */
    name: lastString,
  }),
);

/** The scenes and labels of the main timeline, for ActionScript 3. */
export const DefineSceneAndFrameLabelData = tag(
  86,
  'DefineSceneAndFrameLabelData',
  {
    /** Each scene, with its first frame. */
    scenes: namedFrames,
    /** Each label, with its frame. */
    labels: defaultAtEnd(namedFrames, []),
  },
  { since: 9 },
);
export interface DefineSceneAndFrameLabelData extends TypeOf<typeof DefineSceneAndFrameLabelData> {}

/** Allows detailed profiling. */
export const EnableTelemetry = tag(
  93,
  'EnableTelemetry',
  {
    reserved: reserved(defaultAtEnd(u16, 0)),
    /** The SHA-256 hash of the password. */
    passwordHash: optional(bytes(32)),
  },
  { since: 17 },
);
export interface EnableTelemetry extends TypeOf<typeof EnableTelemetry> {}
