// Cuts a movie's body into tags as its bytes arrive, and holds no more of them than one tag needs.
import type { Either } from 'fp-ts/lib/Either.js';
import {
  decode,
  provide,
  strict,
  type Codec,
  type DecodeError,
  type Typed,
} from '../../combinators/index.js';
import {
  below,
  left,
  LONG,
  LONG_SIZE,
  right,
  SHORT_SIZE,
  wrap,
} from '../../combinators/internal.js';
import { standardTagSet } from '../../tags/tag-set.js';
import { encodingField, encodingOf, inMovie } from '../body.js';
import { concatenate, fieldsOf } from '../envelope/bytes.js';
import { HEADER_LENGTH, type Envelope } from '../envelope/index.js';
import { headerOf, LONGEST_STAGE, type MovieHeader } from '../inspect/header.js';
import type { DecodeOptions } from '../model.js';
import { tagCodecOf } from '../tag-set-codecs.js';
import type { TagInFile } from './model.js';

/** A tag, or the error that ends the reading. */
export type TagOrError = Either<DecodeError, TagInFile<Typed>>;

/** The codec of one tag in the movie's own list, which counts as a level of nesting. */
const tagCodec = (version: number, options: DecodeOptions<Typed, Typed>): Codec<Typed> => {
  const one: Codec<Typed> = tagCodecOf(options.tagSet ?? standardTagSet);
  const nested = wrap(one, {
    reader: (compiler) => {
      const read = compiler.read(one);
      return (reader) => {
        reader.descend();
        return read(reader);
      };
    },
  });
  return inMovie(
    { version, ...encodingField(encodingOf(options)) },
    provide(strict, options.strict === true, nested),
  );
};

/** The size that the tag at the start of some bytes declares; 0 for End, and nothing without a whole header. */
const declaredSize = (bytes: Uint8Array): number | undefined => {
  if (bytes.length < SHORT_SIZE) return undefined;
  const word = bytes[0]! | (bytes[1]! << 8);
  if (word <= LONG) return 0;
  if ((word & LONG) !== LONG) return SHORT_SIZE + (word & LONG);
  return bytes.length < LONG_SIZE ? undefined : LONG_SIZE + fieldsOf(bytes).getUint32(2, true);
};

/** Reads the tags of one body, which it is given piece by piece. */
export class BodyReader {
  /** The list of tags has ended, or an error has been given. */
  isDone = false;
  private pieces: Uint8Array[] = [];
  /** How many bytes the pieces hold, and how many they must before it is worth looking again. */
  private held = 0;
  private wanted = LONGEST_STAGE;
  /** Where the pieces start, in the inflated file. */
  private offset = HEADER_LENGTH;
  private index = 0;
  private header: MovieHeader | undefined = undefined;
  private readonly decodeTag: (bytes: Uint8Array) => Either<DecodeError, Typed>;

  constructor(
    private readonly start: Omit<Envelope, 'body'>,
    options: DecodeOptions<Typed, Typed>,
  ) {
    this.decodeTag = decode(tagCodec(start.version, options), options);
  }

  /** Takes the next bytes, which must not change afterwards, and gives the tags that they complete. */
  *read(piece: Uint8Array, isLast: boolean): Generator<TagOrError, void> {
    if (this.isDone) return;
    if (piece.length > 0) this.pieces.push(piece);
    this.held += piece.length;
    if (this.held < this.wanted && !isLast) return;
    let bytes = this.pieces.length === 1 ? this.pieces[0]! : concatenate(this.pieces);
    this.pieces = [];
    const pass = (size: number): void => {
      bytes = bytes.subarray(size);
      this.offset += size;
    };

    if (!this.header) {
      const stage = headerOf({ ...this.start, body: bytes });
      if (stage._tag === 'Left') return yield this.fail(stage.left);
      this.header = stage.right.header;
      pass(stage.right.size);
    }
    const { header } = this;
    for (let declared; (declared = declaredSize(bytes)) !== undefined;) {
      this.isDone = declared === 0;
      if (this.isDone || (declared > bytes.length && !isLast)) break;
      const { offset } = this;
      const size = Math.min(declared, bytes.length);
      const tag = this.decodeTag(bytes.subarray(0, size));
      if (tag._tag === 'Left') {
        const error = below(['tags', this.index])(tag.left);
        return yield this.fail({ ...error, offset: offset + error.offset });
      }
      this.index++;
      pass(size);
      yield right({ tag: tag.right, offset, size, header });
    }
    this.pieces = [bytes];
    this.held = bytes.length;
    this.wanted = declaredSize(bytes) ?? SHORT_SIZE;
  }

  private fail(error: DecodeError): TagOrError {
    this.isDone = true;
    return left(error);
  }
}
