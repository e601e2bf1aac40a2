import type { Either } from 'fp-ts/lib/Either.js';
import {
  decodePrefix,
  struct,
  u16,
  type Bytes,
  type DecodeError,
} from '../../combinators/index.js';
import { flatMap, left, map, right } from '../../combinators/internal.js';
import { stageFields } from '../body.js';
import { fromFileStart } from '../codec.js';
import { peekEnvelope, type Envelope } from '../envelope/index.js';
import type { Movie } from '../model.js';

/** What a file says of itself before its first tag. */
export interface MovieHeader extends Pick<
  Movie,
  'version' | 'compression' | 'scaleform' | 'frameSize' | 'frameRate'
> {
  /** As declared, which some files get wrong. */
  readonly frameCount: number;
}

const stage = struct({ ...stageFields, frameCount: u16 });

/** The most bytes before the first tag of a body: four 31-bit sides, then the rate and the count. */
export const LONGEST_STAGE = 17 + 2 + 2;

/** Reads the header from the start of a body, and tells how many bytes of the body it takes. */
export const headerOf = ({
  version,
  compression,
  scaleform,
  body,
}: Envelope): Either<DecodeError, { readonly header: MovieHeader; readonly size: number }> => {
  const read = decodePrefix(stage)(body);
  if (read._tag === 'Left') return left(fromFileStart(read.left));
  const { frameSize, frameRate, frameCount } = read.right.value;
  const signature = { version, compression, ...(scaleform && { scaleform }) };
  const header = { ...signature, frameSize, frameRate, frameCount };
  return right({ header, size: read.right.bits / 8 });
};

/** Reads a file's header without inflating the rest. The start of the file is enough. */
export const readHeader = (bytes: Bytes): Either<DecodeError, MovieHeader> =>
  map(flatMap(peekEnvelope(bytes, LONGEST_STAGE), headerOf), ({ header }) => header);
