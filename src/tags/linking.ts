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

const named = (id: Codec<number>) =>
  countPrefixed(u16, struct({ id, name: lastString }), { mayEndEarly: true });

/** A character and a name for it. One character may have several. */
export interface NamedCharacter extends NonNullable<TypeOf<ReturnType<typeof named>>[number]> {}

const exported: Codec<readonly NamedCharacter[]> = named(usedId);
const imported: Codec<readonly NamedCharacter[]> = named(definedId);

/** Offers characters to scripts and to other movies, by name. */
export const ExportAssets = tag(56, 'ExportAssets', { assets: exported }, { since: 5 });
/** The value of {@link ExportAssets}. */
export interface ExportAssets extends TypeOf<typeof ExportAssets> {}

/** Gives ids to characters that another movie exports. Players ignore it from SWF 8. */
export const ImportAssets = tag(
  57,
  'ImportAssets',
  { url: string, assets: imported },
  { since: 5 },
);
/** The value of {@link ImportAssets}. */
export interface ImportAssets extends TypeOf<typeof ImportAssets> {}

type Digested = { readonly digest?: Bytes };

/** ImportAssets from SWF 8. `downloadNow` is normally true; `digest` is a SHA-1 hash. */
export const ImportAssets2 = tag(
  71,
  'ImportAssets2',
  {
    url: string,
    // The specification calls these two bytes reserved.
    downloadNow: bool8,
    hasDigest: derived(
      u8,
      ({ digest }: Digested) => (digest ? 1 : 0),
      (stored, { digest }) => stored !== 1 && !digest,
    ),
    digest: when(is('hasDigest', 1), bytes(20)),
    assets: imported,
  },
  { since: 8 },
);
/** The value of {@link ImportAssets2}. */
export interface ImportAssets2 extends TypeOf<typeof ImportAssets2> {}

/** Binds characters to ActionScript 3 classes. Id 0 is the main timeline. */
export const SymbolClass = tag(76, 'SymbolClass', { symbols: exported }, { since: 9 });
/** The value of {@link SymbolClass}. */
export interface SymbolClass extends TypeOf<typeof SymbolClass> {}

/** Bytes for ActionScript 3 to read. */
export const DefineBinaryData = tag(
  87,
  'DefineBinaryData',
  { id: definedId, reserved: reserved(u32), data: rest },
  { since: 9 },
);
/** The value of {@link DefineBinaryData}. */
export interface DefineBinaryData extends TypeOf<typeof DefineBinaryData> {}
