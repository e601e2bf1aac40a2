import { flatMap, map, type Either } from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { ByteMapEntry, CodecError, Typed } from '../../combinators/index.js';
import { LONG, LONG_SIZE, property, SHORT_SIZE, viewOf } from '../../combinators/internal.js';
import { movieByteMap } from '../../movie/byte-map.js';
import { encodeMovie } from '../../movie/codec.js';
import { fieldsOf } from '../../movie/envelope/bytes.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { DEFINED_ID } from '../../records/context.js';

/** Where a tag lies, in bytes. */
export interface Frame {
  readonly type: string;
  readonly start: number;
  readonly body: number;
  readonly end: number;
  /** How many steps the tag's own path has. */
  readonly depth: number;
  readonly parent: Frame | undefined;
}

/** A run of bits with no parts, and what lies around it. */
export interface Site {
  readonly entry: ByteMapEntry;
  /** The innermost tag. */
  readonly frame: Frame | undefined;
  /** The `type` of the innermost record that has one. */
  readonly owner: string | undefined;
}

/** An uncompressed file and the places in it where a fault can go. */
export interface Layout {
  readonly bytes: Uint8Array;
  readonly sites: readonly Site[];
  /** The sites at which a character gets its id. */
  readonly definitions: readonly Site[];
  readonly options: TagSetOption<Typed, Typed>;
}

const headerSite = (entry: Omit<ByteMapEntry, 'leaf'>): Site => ({
  entry: { ...entry, leaf: true },
  frame: undefined,
  owner: undefined,
});

const headerSites = (bytes: Uint8Array): Site[] => {
  const length = fieldsOf(bytes).getUint32(4, true);
  return [
    headerSite({ path: ['version'], role: 'value', start: 24, end: 32, value: bytes[3] }),
    headerSite({ path: ['fileLength'], role: 'length', start: 32, end: 64, value: length }),
  ];
};

/** The size of a record's header, if it starts with a code and a length as a tag does. */
const headerSize = (record: ByteMapEntry, first: ByteMapEntry | undefined): number | undefined => {
  if (first?.role !== 'code' || first.start !== record.start || first.end - first.start !== 16)
    return undefined;
  const length = Number(first.value) & LONG;
  if (length === LONG) return LONG_SIZE;
  return (SHORT_SIZE + length) * 8 === record.end - record.start ? SHORT_SIZE : undefined;
};

const sitesOf = (bytes: Uint8Array, entries: readonly ByteMapEntry[]): Site[] => {
  const sites = headerSites(bytes);
  const owners: { readonly type: string; readonly end: number }[] = [];
  let frame: Frame | undefined;
  entries.forEach((entry, index) => {
    while (frame && frame.end * 8 <= entry.start) frame = frame.parent;
    while (owners.length > 0 && owners.at(-1)!.end <= entry.start) owners.pop();
    if (entry.leaf) return void sites.push({ entry, frame, owner: owners.at(-1)?.type });
    const type = property(entry.value, 'type');
    if (typeof type !== 'string') return;
    owners.push({ type, end: entry.end });
    const size = headerSize(entry, entries[index + 1]);
    if (size === undefined) return;
    const [start, end] = [entry.start / 8, entry.end / 8];
    frame = { type, start, body: start + size, end, depth: entry.path.length, parent: frame };
  });
  return sites;
};

/** Writes a movie without compression, and maps it. */
export const layoutOf = (
  movie: Movie<Typed>,
  { tagSet }: TagSetOption<Typed, Typed>,
): Either<CodecError, Layout> =>
  pipe(
    encodeMovie<Typed, Typed>({ ...movie, compression: 'none' }, { tagSet }),
    flatMap((file) =>
      movieByteMap(file, { tagSet, charset: movie.charset, codePage: movie.codePage }),
    ),
    map((mapped) => {
      const bytes = viewOf(mapped.bytes);
      const sites = sitesOf(bytes, mapped.entries);
      const definitions = sites.filter(({ entry }) => entry.mark === DEFINED_ID);
      return { bytes, sites, definitions, options: { tagSet } };
    }),
  );

/**
 * What a site has in common with the same field of every other record of its kind. Faults are
 * spread evenly over these, and keep theirs while the movie around them shrinks.
 */
export const fieldOf = ({ entry, frame, owner }: Site): string => {
  const keys = entry.path.slice(frame?.depth).filter((step) => typeof step === 'string');
  return `${frame?.type} ${owner}\n${[entry.role, ...keys.slice(-2)].join()}`;
};

/** Whether two results of `fieldOf` differ at most in their tag, as the headers of two tags do. */
export const isSameInAnyTag = (a: string, b: string): boolean =>
  a.slice(a.lastIndexOf('\n')) === b.slice(b.lastIndexOf('\n'));
