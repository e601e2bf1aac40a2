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
export const FreeCharacter = tag(3, 'FreeCharacter', {
  /** The id of the character to free. */
  id: usedId,
});
export interface FreeCharacter extends TypeOf<typeof FreeCharacter> {}

/** Says that shapes are filled as in PostScript. */
export const PathsArePostScript = tag(25, 'PathsArePostScript', {}, { since: 3 });
export interface PathsArePostScript extends TypeOf<typeof PathsArePostScript> {}

/** An empty tag whose meaning is not known. */
export const SyncFrame = tag(29, 'SyncFrame', {}, { since: 3 });
export interface SyncFrame extends TypeOf<typeof SyncFrame> {}

/** Frees the memory of every character. */
export const FreeAll = tag(31, 'FreeAll', {}, { since: 3 });
export interface FreeAll extends TypeOf<typeof FreeAll> {}

const FIRST_PRINTABLE = 0x20;

/** Refers to a QuickTime movie outside the file. */
export const DefineVideo = tag(
  38,
  'DefineVideo',
  {
    /** Whether an id comes next: taken to be so if the second byte is below 0x20. */
    hasId: flagOf(lookahead((ahead) => ahead.length > 2 && (ahead[1] ?? 0) < FIRST_PRINTABLE)),
    /** The id that this tag gives the video, below 8192. Some writers leave it out. */
    id: when('hasId', definedId),
    /** Where the QuickTime file is. */
    path: lastString,
  },
  { since: 3 },
);
export interface DefineVideo extends TypeOf<typeof DefineVideo> {}

/** A character's name in the authoring tool. Players ignore it. */
export const NameCharacter = tag(
  40,
  'NameCharacter',
  {
    /** The id of the character. */
    id: extendedId,
    /** Its name in the author's library. */
    name: lastString,
    /** What kind of character it is. */
    kind: optional(enumeration(u16, { 1: 'bitmap', 6: 'symbol', 0xffff: 'sound' })),
  },
  { since: 3 },
);
export interface NameCharacter extends TypeOf<typeof NameCharacter> {}

const PRODUCT_INFO_SIZE = 26;

// Code 41 is also SerialNumber. They are told apart by their bytes, so changing a movie's version
// is safe.
const isProductInfo = (body: Bytes): boolean =>
  body.length === PRODUCT_INFO_SIZE
    ? body.slice(0, -1).includes(0)
    : body.length > PRODUCT_INFO_SIZE && body.slice(0, 4).includes(0);

/** The compiler that made the movie. */
export const ProductInfo = tag(
  41,
  'ProductInfo',
  {
    /** Which compiler it was. */
    product: enumeration(u32, ['unknown', 'flexForJ2ee', 'flexForDotNet', 'adobeFlex']),
    /** The compiler's licence. */
    edition: enumeration(u32, [
      'developer',
      'commercial',
      'nonCommercial',
      'educational',
      'notForResale',
      'trial',
      'none',
    ]),
    /** The first number of the compiler's version. */
    majorVersion: u8,
    /** The second number of the compiler's version. */
    minorVersion: u8,
    /** The compiler's build number. */
    build: u64,
    /** When the movie was made, in milliseconds since 1970. */
    compiledAt: u64,
  },
  { since: 7, recognizes: isProductInfo },
);
export interface ProductInfo extends TypeOf<typeof ProductInfo> {}

/** The serial number of the tool that made the movie. */
export const SerialNumber = tag(41, 'SerialNumber', {
  /** The serial number, as text. */
  serial: lastString,
});
export interface SerialNumber extends TypeOf<typeof SerialNumber> {}

/** Ties the movie to its debugging file. */
export const DebugID = tag(
  63,
  'DebugID',
  {
    /** The identifier that the debugging file has too, normally 16 bytes. */
    uuid: rest,
  },
  { since: 6 },
);
export interface DebugID extends TypeOf<typeof DebugID> {}

/** Places a bitmap; internal to the authoring tool. */
export const PlaceImagePrivate = tag(
  85,
  'PlaceImagePrivate',
  {
    /** The id of the bitmap. */
    id: usedId,
    /** The layer to put it on. */
    depth: optional(u16),
    /** A rectangle for the bitmap, in twips. */
    bounds: optional(Rect),
  },
  { since: 9 },
);
export interface PlaceImagePrivate extends TypeOf<typeof PlaceImagePrivate> {}

/** An address in memory; internal to the authoring tool. */
export const DefineBitsPtr = tag(1023, 'DefineBitsPtr', {
  /** The address, which means nothing outside that program. */
  pointer: u32,
});
export interface DefineBitsPtr extends TypeOf<typeof DefineBitsPtr> {}
