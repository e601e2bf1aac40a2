import type { Either } from 'fp-ts/lib/Either.js';
import type { Bytes, DecodeError, Typed } from '../../combinators/index.js';
import { left } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import { maxInflatedBytesOf, envelopeReadWith } from '../codec.js';
import { openArriving, type Chunks } from '../envelope/arriving.js';
import type { Given } from '../given.js';
import type { DecodeOptions } from '../model.js';
import { BodyReader, type TagOrError } from './body-reader.js';
import type { TagInFile } from './model.js';

/**
 * Reads a file's tags one at a time, as they are asked for, so that no whole movie is ever held. An
 * error is the last item. The options are those of `decodeMovie`, but `maxRecords` holds for each tag.
 */
export function readTags<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  bytes: Bytes,
  options?: DecodeOptions<CustomTag, CustomAction>,
): Generator<Either<DecodeError, TagInFile<Tag<Given<CustomTag>, Given<CustomAction>>>>, void>;
export function* readTags(
  bytes: Bytes,
  options?: DecodeOptions<Typed, Typed>,
): Generator<TagOrError, void> {
  const envelope = envelopeReadWith(bytes, options ?? {});
  if (envelope._tag === 'Left') yield envelope;
  else yield* new BodyReader(envelope.right, options ?? {}).read(envelope.right.body, true);
}

/**
 * As `readTags`, for a file that arrives in chunks: from a Node stream, the `body` of a `fetch`, or any
 * iterable. The source is closed when the reading ends, and an error of its own is thrown as it is.
 */
export function streamTags<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  chunks: Chunks,
  options?: DecodeOptions<CustomTag, CustomAction>,
): AsyncGenerator<Either<DecodeError, TagInFile<Tag<Given<CustomTag>, Given<CustomAction>>>>, void>;
export async function* streamTags(
  chunks: Chunks,
  options?: DecodeOptions<Typed, Typed>,
): AsyncGenerator<TagOrError, void> {
  const given = options ?? {};
  let body: BodyReader | undefined;
  for await (const arrival of openArriving(chunks, maxInflatedBytesOf(given))) {
    if (arrival._tag === 'Left') return yield arrival;
    const { start, piece, isLast, damage } = arrival.right;
    const refusal = given.strict === true && damage;
    body ??= new BodyReader(start, given);
    // What is left of a tag that the damage cut short is no tag of the movie.
    for (const item of body.read(piece, isLast && !refusal)) {
      yield item;
      if (item._tag === 'Left') return;
    }
    if (refusal) return yield left(refusal);
    // Only at its end does a stream show that it was sound.
    if (body.isDone && given.strict !== true) return;
  }
}
