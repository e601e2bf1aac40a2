import * as E from 'fp-ts/lib/Either.js';
import { freeIds } from '../../movie/characters/queries.js';
import { bitmapContent } from '../extract/bitmaps/bitmap.js';
import type { Library } from '../extract/library.js';
import { refusal } from '../import/refusal.js';
import type { Bitmap } from '../import/shape/paint.js';
import type { KnownBitmap } from '../import/svg/images.js';

/** Knows an image that is just what `extract` writes for one of some bitmaps. Its tag has their id. */
const recognizing = (ids: ReadonlySet<number>, library: Library): KnownBitmap => {
  const files = new Map<number, Uint8Array | undefined>();
  const fileOf = (id: number): Uint8Array | undefined => {
    const tag = library.bitmaps.get(id);
    if (tag && !files.has(id)) {
      const content = bitmapContent(tag, library);
      files.set(id, E.isRight(content) ? content.right.data : undefined);
    }
    return files.get(id);
  };
  return (data, elementId = '') => {
    // Two bitmaps may be alike, so the one that the element names is tried first.
    const named = Number(/^bitmap(\d+)$/.exec(elementId)?.[1]);
    const id = [...(ids.has(named) ? [named] : []), ...ids].find((id) => {
      const file = fileOf(id);
      return file?.length === data.length && file.every((byte, at) => byte === data[at]);
    });
    return id === undefined ? undefined : { type: 'DefineBitsJPEG2', id, data };
  };
};

/** The bitmaps of one new shape. */
export interface ShapeBitmaps {
  readonly known: KnownBitmap;
  readonly idOf: (bitmap: Bitmap) => number;
  /** Those that the movie does not hold yet, once `idOf` has been asked for them. */
  readonly added: readonly Bitmap[];
}

/** Gives ids to bitmaps: their own to those that the old shape showed, and free ones to the rest. */
export const shapeBitmaps = (shown: ReadonlySet<number>, library: Library): ShapeBitmaps => {
  const ids = new Map<Bitmap, number>();
  const added: Bitmap[] = [];
  const free = freeIds(library.catalog, library.movie);
  const recognize = recognizing(shown, library);
  const known: KnownBitmap = (file, elementId) => {
    const bitmap = recognize(file, elementId);
    if (bitmap) ids.set(bitmap, bitmap.id);
    return bitmap;
  };
  const idOf = (bitmap: Bitmap): number => {
    const id = ids.get(bitmap) ?? free.next().value;
    if (id === undefined) throw refusal('range', 'a free id for a bitmap', 'none');
    if (!ids.has(bitmap)) added.push({ ...bitmap, id });
    ids.set(bitmap, id);
    return id;
  };
  return { known, idOf, added };
};
