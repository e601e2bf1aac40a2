import {
  bool8,
  bytes,
  countPrefixed,
  derived,
  is,
  reserved,
  rest,
  string,
  struct,
  u16,
  u32,
  u8,
  when,
  type Bytes,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { definedId, usedId } from '../records/context.js';
import { lastString } from '../records/strings.js';
import { tag } from './tag.js';

const namedCharacter = struct({
  /** The character's id. */
  id: usedId,
  /** The name by which it is exported or imported, or the full name of its class. */
  name: lastString,
});

/** A character and a name for it. One character may have several. */
export interface NamedCharacter extends TypeOf<typeof namedCharacter> {}

const listOf = (item: Codec<NamedCharacter>): Codec<readonly NamedCharacter[]> =>
  countPrefixed(u16, item, { mayEndEarly: true });

const exported = listOf(namedCharacter);
const imported = listOf(
  struct({
    /** The id that the character gets in this movie. */
    id: definedId,
    /** The name by which the other movie exports it. */
    name: lastString,
  }),
);

/** Offers characters to scripts and to other movies, by name. */
export const ExportAssets = tag(
  56,
  'ExportAssets',
  {
    /** The characters, each with the name that it is offered by. */
    assets: exported,
  },
  { since: 5 },
);
export interface ExportAssets extends TypeOf<typeof ExportAssets> {}

/** Gives ids to characters that another movie exports. Players ignore it from SWF 8. */
export const ImportAssets = tag(
  57,
  'ImportAssets',
  {
    /** The address of the movie that exports them. */
    url: string,
    /** The characters to take from that movie. */
    assets: imported,
  },
  { since: 5 },
);
export interface ImportAssets extends TypeOf<typeof ImportAssets> {}

type Digested = { readonly digest?: Bytes };

/** Gives ids to characters that another movie exports. It replaces ImportAssets from SWF 8. */
export const ImportAssets2 = tag(
  71,
  'ImportAssets2',
  {
    /** The address of the movie that exports them. */
    url: string,
    // The specification calls these two bytes reserved.
    /** Asks the player to fetch that movie at once. It is normally true. */
    downloadNow: bool8,
    /** 1 if `digest` is there. */
    hasDigest: derived(
      u8,
      ({ digest }: Digested) => (digest ? 1 : 0),
      (stored, { digest }) => stored !== 1 && !digest,
    ),
    /** The SHA-1 hash that the other movie must have. */
    digest: when(is('hasDigest', 1), bytes(20)),
    /** The characters to take from that movie. */
    assets: imported,
  },
  { since: 8 },
);
export interface ImportAssets2 extends TypeOf<typeof ImportAssets2> {}

/** Binds characters to ActionScript 3 classes. */
export const SymbolClass = tag(
  76,
  'SymbolClass',
  {
    /** The characters, each with the full name of its class. Id 0 is the main timeline. */
    symbols: exported,
  },
  { since: 9 },
);
export interface SymbolClass extends TypeOf<typeof SymbolClass> {}

/** Bytes for ActionScript 3 to read. */
export const DefineBinaryData = tag(
  87,
  'DefineBinaryData',
  {
    /** The id that this tag gives the data. */
    id: definedId,
    reserved: reserved(u32),
    /** Any bytes. A class bound to them by SymbolClass gets them as a ByteArray. */
    data: rest,
  },
  { since: 9 },
);
export interface DefineBinaryData extends TypeOf<typeof DefineBinaryData> {}
