import {
  enumeration,
  flagOf,
  lookahead,
  optional,
  rest,
  u16,
  u32,
  u64,
  u8,
  when,
  type Bytes,
  type TypeOf,
} from '../combinators/index.js';
import { definedId, extendedId, usedId } from '../records/context.js';
import { Rect } from '../records/geometry.js';
import { lastString } from '../records/strings.js';
import { tag } from './tag.js';

/** Frees a character's memory. */
export const FreeCharacter = tag(3, 'FreeCharacter', { id: usedId });
/** The value of {@link FreeCharacter}. */
export interface FreeCharacter extends TypeOf<typeof FreeCharacter> {}

/** Says that shapes are filled as in PostScript. */
export const PathsArePostScript = tag(25, 'PathsArePostScript', {}, { since: 3 });
/** The value of {@link PathsArePostScript}. */
export interface PathsArePostScript extends TypeOf<typeof PathsArePostScript> {}

/** Its meaning is not known. */
export const SyncFrame = tag(29, 'SyncFrame', {}, { since: 3 });
/** The value of {@link SyncFrame}. */
export interface SyncFrame extends TypeOf<typeof SyncFrame> {}

/** Frees the memory of every character. */
export const FreeAll = tag(31, 'FreeAll', {}, { since: 3 });
/** The value of {@link FreeAll}. */
export interface FreeAll extends TypeOf<typeof FreeAll> {}

const FIRST_PRINTABLE = 0x20;

/** The path of a QuickTime movie. Some writers give it no id; one that has is below 8192. */
export const DefineVideo = tag(
  38,
  'DefineVideo',
  {
    hasId: flagOf(lookahead((ahead) => ahead.length > 2 && (ahead[1] ?? 0) < FIRST_PRINTABLE)),
    id: when('hasId', definedId),
    path: lastString,
  },
  { since: 3 },
);
/** The value of {@link DefineVideo}. */
export interface DefineVideo extends TypeOf<typeof DefineVideo> {}

/** A character's name in the authoring tool. Players ignore it. */
export const NameCharacter = tag(
  40,
  'NameCharacter',
  {
    id: extendedId,
    name: lastString,
    kind: optional(enumeration(u16, { 1: 'bitmap', 6: 'symbol', 0xffff: 'sound' })),
  },
  { since: 3 },
);
/** The value of {@link NameCharacter}. */
export interface NameCharacter extends TypeOf<typeof NameCharacter> {}

const PRODUCT_INFO_SIZE = 26;

// It shares its code with SerialNumber. Going by the bytes, not the version, lets the version change.
const isProductInfo = (body: Bytes): boolean =>
  body.length === PRODUCT_INFO_SIZE
    ? body.slice(0, -1).includes(0)
    : body.length > PRODUCT_INFO_SIZE && body.slice(0, 4).includes(0);

/** The compiler that made the movie. `compiledAt` is in milliseconds since 1970. */
export const ProductInfo = tag(
  41,
  'ProductInfo',
  {
    product: enumeration(u32, ['unknown', 'flexForJ2ee', 'flexForDotNet', 'adobeFlex']),
    edition: enumeration(u32, [
      'developer',
      'commercial',
      'nonCommercial',
      'educational',
      'notForResale',
      'trial',
      'none',
    ]),
    majorVersion: u8,
    minorVersion: u8,
    build: u64,
    compiledAt: u64,
  },
  { since: 7, recognizes: isProductInfo },
);
/** The value of {@link ProductInfo}. */
export interface ProductInfo extends TypeOf<typeof ProductInfo> {}

/** The serial number of the tool that made the movie. */
export const SerialNumber = tag(41, 'SerialNumber', { serial: lastString });
/** The value of {@link SerialNumber}. */
export interface SerialNumber extends TypeOf<typeof SerialNumber> {}

/** Ties the movie to its debugging file, normally by 16 bytes. */
export const DebugID = tag(63, 'DebugID', { uuid: rest }, { since: 6 });
/** The value of {@link DebugID}. */
export interface DebugID extends TypeOf<typeof DebugID> {}

/** Places a bitmap; internal to the authoring tool. */
export const PlaceImagePrivate = tag(
  85,
  'PlaceImagePrivate',
  { id: usedId, depth: optional(u16), bounds: optional(Rect) },
  { since: 9 },
);
/** The value of {@link PlaceImagePrivate}. */
export interface PlaceImagePrivate extends TypeOf<typeof PlaceImagePrivate> {}

/** An address in memory; internal to the authoring tool. */
export const DefineBitsPtr = tag(1023, 'DefineBitsPtr', { pointer: u32 });
/** The value of {@link DefineBitsPtr}. */
export interface DefineBitsPtr extends TypeOf<typeof DefineBitsPtr> {}
