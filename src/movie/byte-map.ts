import { map, type Either } from 'fp-ts/lib/Either.js';
import { map as mapOption } from 'fp-ts/lib/Option.js';
import {
  byteMap,
  type ByteMap,
  type Bytes,
  type DecodeError,
  type Typed,
} from '../combinators/index.js';
import { bodyReadWith, fromFileStart, maxInflatedBytesOf } from './codec.js';
import { HEADER_LENGTH, openEnvelope, type Envelope } from './envelope/index.js';
import type { DecodeOptions } from './model.js';

/** Where every field of a movie lies, from the stage rectangle on. */
export interface MovieByteMap extends ByteMap {
  /** What the entries count their bits in: the file's first 8 bytes, then its inflated body. */
  readonly bytes: Bytes;
}

const HEADER_BITS = HEADER_LENGTH * 8;

/** The byte map of an SWF file. It is a `Left` only if the file cannot be inflated. */
export const movieByteMap = (
  file: Bytes,
  options: DecodeOptions<Typed, Typed> = {},
): Either<DecodeError, MovieByteMap> =>
  map(({ version, body }: Envelope): MovieByteMap => {
    const { entries, error } = byteMap(bodyReadWith(version, options), options)(body);
    const bytes = new Uint8Array(HEADER_LENGTH + body.length);
    bytes.set(file.slice(0, HEADER_LENGTH));
    bytes.set(body, HEADER_LENGTH);
    return {
      bytes,
      entries: entries.map((entry) => ({
        ...entry,
        start: entry.start + HEADER_BITS,
        end: entry.end + HEADER_BITS,
      })),
      error: mapOption(fromFileStart)(error),
    };
  })(openEnvelope(file, maxInflatedBytesOf(options)));
