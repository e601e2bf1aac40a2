import { chain, bimap, type Either } from 'fp-ts/lib/Either.js';
import {
  decodePrefix,
  struct,
  u16,
  type Bytes,
  type DecodeError,
  type TypeOf,
} from '../../combinators/index.js';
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

/** A rectangle of four 31-bit sides, then the rate and the count. */
const LONGEST_STAGE = 17 + 2 + 2;

/** Reads a file's header without inflating the rest. The start of the file is enough. */
export const readHeader = (bytes: Bytes): Either<DecodeError, MovieHeader> =>
  chain(({ version, compression, scaleform, body }: Envelope) =>
    bimap(fromFileStart, ({ value }: { value: TypeOf<typeof stage> }): MovieHeader => ({
      version,
      compression,
      ...(scaleform && { scaleform }),
      frameSize: value.frameSize,
      frameRate: value.frameRate,
      frameCount: value.frameCount,
    }))(decodePrefix(stage)(body)),
  )(peekEnvelope(bytes, LONGEST_STAGE));
