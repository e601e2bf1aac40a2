// A movie's file, mapped one tag at a time: a map of all of it costs more than generating it.
import { map, type Either } from 'fp-ts/lib/Either.js';
import {
  byteMap,
  type ByteMapEntry,
  type Codec,
  type CodecError,
  type Typed,
} from '../../combinators/index.js';
import { LONG, LONG_SIZE, memoize, SHORT_SIZE } from '../../combinators/internal.js';
import { bodyCodec, encodingOf, inMovie } from '../../movie/body.js';
import { encodeMovie } from '../../movie/codec.js';
import { concatenate, fieldsOf } from '../../movie/envelope/bytes.js';
import { HEADER_LENGTH } from '../../movie/envelope/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { tagCodecOf } from '../../movie/tag-set-codecs.js';
import { standardTagSet, type TagSet } from '../../tags/tag-set.js';
import { moved, sitesOf, type Site } from './site.js';

/** A movie and its uncompressed file. */
export interface Layout {
  readonly movie: Movie<Typed>;
  readonly bytes: Uint8Array;
  /** The byte at which each tag of the main timeline starts, and then that after the last. */
  readonly starts: readonly number[];
  readonly tagSet: TagSet<Typed, Typed>;
  /** What `perLayout` has worked out. */
  readonly known: Map<unknown, unknown>;
}

/** Caches a function of a layout in that layout. A `WeakMap` would make each costly to collect. */
export const perLayout =
  <A>(compute: (layout: Layout) => A) =>
  (layout: Layout): A => {
    if (!layout.known.has(compute)) layout.known.set(compute, compute(layout));
    return layout.known.get(compute) as A;
  };

const RATE_AND_COUNT = 4;

const endOfTag = (bytes: Uint8Array, start: number): number => {
  if (start + SHORT_SIZE > bytes.length) return bytes.length;
  const short = bytes[start]! & LONG;
  if (short !== LONG) return Math.min(start + SHORT_SIZE + short, bytes.length);
  if (start + LONG_SIZE > bytes.length) return bytes.length;
  const length = fieldsOf(bytes).getUint32(start + SHORT_SIZE, true);
  return Math.min(start + LONG_SIZE + length, bytes.length);
};

/** Writes a movie without compression, and finds its tags. */
export const layoutOf = (
  movie: Movie<Typed>,
  { tagSet = standardTagSet }: TagSetOption<Typed, Typed>,
): Either<CodecError, Layout> =>
  map((bytes: Uint8Array): Layout => {
    const rectLength = Math.ceil((5 + 4 * (bytes[HEADER_LENGTH]! >> 3)) / 8);
    const starts = [HEADER_LENGTH + rectLength + RATE_AND_COUNT];
    while (starts.length <= movie.tags.length) starts.push(endOfTag(bytes, starts.at(-1)!));
    return { movie, bytes, starts, tagSet, known: new Map() };
  })(encodeMovie<Typed, Typed>({ ...movie, compression: 'none' }, { tagSet }));

const variantsOf = memoize((_codec: Codec<unknown>) => new Map<string, Codec<unknown>>());

/** Keeps what `inMovie` makes, since each new codec is checked and compiled before its first use. */
const entriesOf = (
  codec: Codec<unknown>,
  movie: Movie<Typed>,
  bytes: Uint8Array,
): readonly ByteMapEntry[] => {
  const [variants, key] = [variantsOf(codec), `${movie.version} ${encodingOf(movie)}`];
  if (!variants.has(key)) variants.set(key, inMovie(movie, codec));
  return byteMap(variants.get(key)!)(bytes).entries;
};

/** The sites of one tag of the main timeline, in the movie's file or a damaged copy of it. */
export const tagSites = (
  { movie, bytes, starts, tagSet }: Layout,
  index: number,
  file = bytes,
): readonly Site[] => {
  const start = starts[index]!;
  const entries = entriesOf(tagCodecOf(tagSet), movie, file.subarray(start, endOfTag(file, start)));
  return sitesOf(entries.map((entry) => moved(entry, start * 8, ['tags', index, ...entry.path])));
};

/** The sites before the first tag and after the last. */
export const outerSites = ({ movie, bytes, starts, tagSet }: Layout): readonly Site[] => {
  const [first, last] = [starts[0]!, starts.at(-1)!];
  const body = concatenate([bytes.subarray(HEADER_LENGTH, first), bytes.subarray(last)]);
  const length = fieldsOf(bytes).getUint32(4, true);
  const tagsAt = (first - HEADER_LENGTH) * 8;
  return sitesOf([
    { path: ['version'], role: 'value', start: 24, end: 32, value: bytes[3], leaf: true },
    { path: ['fileLength'], role: 'length', start: 32, end: 64, value: length, leaf: true },
    ...entriesOf(bodyCodec(tagSet), movie, body)
      .filter(({ leaf }) => leaf)
      .map((entry) =>
        moved(entry, (HEADER_LENGTH + (entry.start < tagsAt ? 0 : last - first)) * 8),
      ),
  ]);
};
