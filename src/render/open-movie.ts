import * as E from 'fp-ts/lib/Either.js';
import type { Typed } from '../combinators/index.js';
import type { Movie } from '../movie/model.js';
import { recoverAll } from '../movie/scripts/recover.js';
import { bitmapsOf, type Bitmaps } from './art/bitmaps.js';
import { drawingsOf, type Drawings } from './art/drawings.js';
import { charactersOf } from './characters.js';
import type { RendererOptions } from './model.js';
import type { Player } from './timeline/display-list.js';
import { timelinesOf } from './timeline/timelines.js';

/** A movie with all that has been worked out about it so far. */
export interface OpenMovie extends Player {
  readonly bitmaps: Bitmaps;
  readonly drawings: Drawings;
}

/** Indexes a movie for drawing. */
export const openMovie = (movie: Movie<Typed>, options: RendererOptions): OpenMovie => {
  // An obfuscated game hides its `stop()` calls too.
  const plain = movie.jumpDigests && recoverAll(movie, { tagSet: options.tagSet });
  const characters = charactersOf(plain && E.isRight(plain) ? plain.right : movie, options);
  const bitmaps = bitmapsOf(characters);
  return {
    characters,
    bitmaps,
    timelines: timelinesOf(characters),
    drawings: drawingsOf(characters, bitmaps),
  };
};
