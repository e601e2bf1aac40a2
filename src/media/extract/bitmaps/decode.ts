import * as E from 'fp-ts/lib/Either.js';
import { readGif } from '../../import/image/gif.js';
import { readGifBlocks } from '../../import/image/gif-blocks.js';
import { decodeJpeg } from '../../import/image/jpeg-decode.js';
import type { DecodedImage } from '../../import/image/pixels.js';
import { readPng } from '../../import/image/png.js';
import { readPngChunks } from '../../import/image/png-chunks.js';
import { attempt, sourceOf } from '../../import/refusal.js';
import type { Outcome } from '../outcome.js';
import type { StoredImage } from './stored-image.js';

/** Decodes a file whose size has been allowed for. Like the player, it applies no rotation. */
export const decodeStored = ({ format, width, height, data }: StoredImage): Outcome<DecodedImage> =>
  attempt(`a ${format.toUpperCase()} image`, () => {
    if (format === 'jpeg') return decodeJpeg(data);
    return (format === 'png' ? readPng : readGif)(sourceOf(data), width * height);
  });

/** Warns of a PNG or a GIF that is cut short or damaged, as far as that shows without decoding it. */
export const structureWarnings = ({ format, data }: StoredImage): readonly string[] => {
  if (format === 'jpeg') return [];
  const name = format.toUpperCase();
  const result = attempt(`a ${name} image`, () => {
    if (format === 'gif') return readGifBlocks(sourceOf(data)).isCut ? 'it has no end' : undefined;
    return readPngChunks(sourceOf(data)).flaw?.toError().message;
  });
  const fault = E.isLeft(result) ? result.left.message : result.right;
  return fault === undefined ? [] : [`the ${name} file may not open: ${fault}`];
};
