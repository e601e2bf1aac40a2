import * as E from 'fp-ts/lib/Either.js';
import type { Codec, CodecError, Typed } from '../../combinators/index.js';
import { once } from '../../combinators/internal.js';
import { symbolTable } from '../../media/extract/symbols.js';
import { decodeMovie, encodeMovie, maxInflatedBytesOf } from '../../movie/codec.js';
import { HEADER_LENGTH, openEnvelope } from '../../movie/envelope/index.js';
import { signatureOf } from '../../movie/envelope/signature.js';
import { inContext } from '../../movie/inspect/context.js';
import type { DecodeOptions, Movie } from '../../movie/model.js';
import { tagCodecOf } from '../../movie/tag-set-codecs.js';
import { scaleformTagSet } from '../../scaleform/index.js';
import { standardTagSet, type TagSet } from '../../tags/tag-set.js';
import type { Row } from './rows.js';
import { tagMapper } from './tag-map.js';
import { treeOf } from './tree.js';

/** How the page reads every movie. It is plain JSON. */
export type Settings = Pick<DecodeOptions, 'charset' | 'codePage' | 'limits'>;

/** A movie as data that is quick to copy to a worker. */
export interface InflatedFile extends Pick<Movie, 'compression' | 'wire'> {
  /** The file's first 8 bytes, then its inflated body. */
  readonly bytes: Uint8Array;
  readonly settings: Settings;
}

/** A movie as it is at one moment, with its bytes and its tree. Each edit makes a new one. */
export interface Snapshot {
  readonly movie: Movie<Typed>;
  readonly file: InflatedFile;
  readonly root: Row;
  /** The codec of any one of its tags. */
  readonly tagCodec: Codec<Typed>;
  /** The first export, class or font name of a character. */
  readonly nameOf: (id: number) => string | undefined;
}

/** The options for a movie: the settings, and Scaleform's tags if it is theirs. */
export const optionsFor = (
  settings: Settings,
  scaleform: boolean | undefined,
): Settings & { readonly tagSet: TagSet<Typed, Typed> } => ({
  ...settings,
  tagSet: scaleform ? scaleformTagSet : standardTagSet,
});

const signed = (bytes: Uint8Array, signature: string): Uint8Array => {
  bytes.set(Array.from(signature, (letter) => letter.charCodeAt(0)));
  return bytes;
};

/** Decodes an inflated file. The movie is the one that its compressed form would give. */
export const decodeInflated = (file: InflatedFile): E.Either<CodecError, Movie<Typed>> => {
  const { bytes, compression, wire, settings } = file;
  const scaleform = String.fromCharCode(...bytes.subarray(1, 3)) === 'FX';
  const plain = signed(bytes.slice(), scaleform ? 'GFX' : 'FWS');
  return E.map((movie: Movie<Typed>) => ({
    ...movie,
    compression,
    ...(wire && { wire: { ...wire, ...movie.wire } }),
  }))(decodeMovie(plain, optionsFor(settings, scaleform)));
};

/** Puts a movie beside the bytes that it encodes to. */
export const snapshotOf = (
  movie: Movie<Typed>,
  { bytes, settings }: Pick<InflatedFile, 'bytes' | 'settings'>,
): Snapshot => {
  const { version, compression, wire } = movie;
  const options = optionsFor(settings, movie.scaleform);
  const tagCodec = inContext<Typed>(tagCodecOf(options.tagSet), { ...options, version });
  const mapTag = tagMapper(tagCodec, options);
  const names = once(() => {
    const symbols = symbolTable(options)(movie).toReversed();
    return new Map(symbols.map(({ id, name }) => [id, name]));
  });
  return {
    movie,
    file: { bytes, settings, compression, wire },
    root: treeOf({ bytes, mapTag }, movie),
    tagCodec,
    nameOf: (id) => names().get(id),
  };
};

/** Opens an SWF file. */
export const openSnapshot = (swf: Uint8Array, settings: Settings): E.Either<CodecError, Snapshot> =>
  E.flatMap(openEnvelope(swf, maxInflatedBytesOf(settings)), ({ body, compression, wire }) => {
    const bytes = new Uint8Array(HEADER_LENGTH + body.length);
    bytes.set(swf.subarray(0, HEADER_LENGTH));
    bytes.set(body, HEADER_LENGTH);
    const file = { bytes, compression, wire: wire && { ...wire }, settings };
    return E.map((movie: Movie<Typed>) => snapshotOf(movie, file))(decodeInflated(file));
  });

/** Encodes a movie to show it. Compression, which takes long, is left for saving. */
export const reopen = (movie: Movie<Typed>, settings: Settings): E.Either<CodecError, Snapshot> =>
  E.flatMap(signatureOf({ ...movie, scaleform: movie.scaleform ?? false }), (signature) =>
    E.map((bytes: Uint8Array) => snapshotOf(movie, { bytes: signed(bytes, signature), settings }))(
      encodeMovie<Typed, Typed>(
        { ...movie, compression: 'none' },
        optionsFor(settings, movie.scaleform),
      ),
    ),
  );
