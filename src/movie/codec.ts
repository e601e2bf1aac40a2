import type { Either } from 'fp-ts/lib/Either.js';
import {
  decode,
  encode,
  provide,
  strict,
  type Bytes,
  type Codec,
  type DecodeError,
  type EncodeError,
  type Typed,
} from '../combinators/index.js';
import { codecError, flatMap, left, right, summarize } from '../combinators/internal.js';
import type { Tag } from '../tags/model.js';
import type { Accepted } from './accepted.js';
import {
  FIRST_UNICODE_VERSION,
  bodyCodec,
  encodingField,
  encodingOf,
  fileCodec,
  inMovie,
  type Body,
} from './body.js';
import {
  HEADER_LENGTH,
  openEnvelope,
  sealEnvelope,
  streamError,
  type Envelope,
} from './envelope/index.js';
import type { Given } from './given.js';
import {
  DEFAULT_MOVIE_LIMITS,
  type DecodeOptions,
  type EncodeOptions,
  type Movie,
} from './model.js';
import { unknownFieldError } from './unknown-fields.js';
import { stillWrapped } from './unwrapped.js';

/** Makes an offset in the body one in the whole inflated file. */
export const fromFileStart = (error: DecodeError): DecodeError => ({
  ...error,
  offset: error.offset + HEADER_LENGTH,
});

/** The codec that reads the body of a movie of some version, as the options ask. */
export const bodyReadWith = (version: number, options: DecodeOptions<Typed, Typed>): Codec<Body> =>
  inMovie(
    { version, ...encodingField(encodingOf(options)) },
    provide(strict, options.strict === true, bodyCodec(options.tagSet)),
  );

/** The most that a movie may inflate to under some options. */
export const maxInflatedBytesOf = ({ limits }: DecodeOptions<Typed, Typed>): number =>
  limits?.maxInflatedBytes ?? DEFAULT_MOVIE_LIMITS.maxInflatedBytes;

/** Inflates a file as the options ask: within their limit, and under `strict` only if it is sound. */
export const envelopeReadWith = (
  bytes: Bytes,
  options: DecodeOptions<Typed, Typed>,
): Either<DecodeError, Envelope> =>
  flatMap(openEnvelope(bytes, maxInflatedBytesOf(options)), (envelope) => {
    const damage = options.strict === true && streamError(envelope.wire, envelope.body.length);
    return damage ? left(damage) : right(envelope);
  });

const assemble = (
  envelope: Envelope,
  { wire, ...body }: Body,
  options: EncodeOptions<Typed, Typed>,
): Movie<Typed> => ({
  version: envelope.version,
  compression: envelope.compression,
  ...(envelope.scaleform && { scaleform: true }),
  ...(envelope.version < FIRST_UNICODE_VERSION && encodingField(encodingOf(options))),
  ...body,
  ...((envelope.wire ?? wire) && { wire: { ...envelope.wire, ...wire } }),
});

/**
 * Reads an SWF file. Whatever is unusual or broken in it is kept, so that `encodeMovie` gives the
 * same header and inflated body back. The offset of an error is in the inflated file.
 */
export function decodeMovie<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  bytes: Bytes,
  options?: DecodeOptions<CustomTag, CustomAction>,
): Either<DecodeError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>>;
export function decodeMovie(
  bytes: Bytes,
  options?: DecodeOptions<Typed, Typed>,
): Either<DecodeError, Movie<Typed>> {
  const given = options ?? {};
  return flatMap(envelopeReadWith(bytes, given), (envelope) => {
    const body = decode(bodyReadWith(envelope.version, given), given)(envelope.body);
    return body._tag === 'Left'
      ? left(fromFileStart(body.left))
      : right(assemble(envelope, body.right, given));
  });
}

/** Writes an SWF file. A value that the format cannot hold is an error that names its path. */
export function encodeMovie<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  movie: Accepted<CustomTag, CustomAction>['movie'],
  options?: EncodeOptions<CustomTag, CustomAction>,
): Either<EncodeError, Uint8Array<ArrayBuffer>>;
export function encodeMovie(
  movie: Movie<Typed>,
  options?: EncodeOptions<Typed, Typed>,
): Either<EncodeError, Uint8Array<ArrayBuffer>> {
  if (typeof movie !== 'object' || movie === null) {
    return left(
      codecError({
        kind: 'invalid',
        path: [],
        offset: 0,
        expected: 'a movie',
        found: summarize(movie),
      }),
    );
  }
  const wrapped = stillWrapped(movie);
  if (wrapped) return left(wrapped);
  const { version, compression, scaleform = false, wire } = movie;
  const codec = inMovie(
    { version, ...encodingField(encodingOf(options) ?? encodingOf(movie)) },
    fileCodec(options?.tagSet),
  );
  return flatMap(encode(codec, options)(movie), (file) => {
    const unknown = options?.strict === true && unknownFieldError(codec, movie);
    if (unknown) return left(unknown);
    const header = { version, compression, scaleform, wire };
    return sealEnvelope(header, file, options?.fastCompression === true);
  });
}
