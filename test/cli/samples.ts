import { encodeMovie } from 'swf-codec';
import { right } from '../support/index.js';

export const SHOW_FRAME = { type: 'ShowFrame' };

export const TAGS = [
  { type: 'DefineSprite', id: 1, tags: [SHOW_FRAME] },
  { type: 'DefineBinaryData', id: 2, data: Uint8Array.from({ length: 10 }, (_, index) => index) },
  { type: 'DoAction', actions: [{ type: 'GetUrl', url: 'café.html', target: '' }] },
  SHOW_FRAME,
];

/** A small SWF file, with some of its movie's fields replaced. */
export const swf = (fields = {}) =>
  right(
    encodeMovie({
      version: 13,
      compression: 'none',
      frameSize: { xMin: 0, xMax: 2000, yMin: 0, yMax: 1000 },
      frameRate: 12,
      tags: TAGS,
      ...fields,
    }),
  );
