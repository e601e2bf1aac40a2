import type { Settings } from './model/snapshot.js';

/** The movie that a page opens with. */
export interface Embedded {
  /** The file's name, without its folder. */
  readonly name: string;
  /** The SWF file. */
  readonly base64: string;
  readonly settings: Settings;
}

const OPENING = '<script type="application/json" id="movie">';

/** The built page with a movie in it. No `<` is left in the data, so no name can end its element. */
export const pageWith = (page: string, movie: Embedded): string =>
  page.replace(OPENING, () => OPENING + JSON.stringify(movie).replaceAll('<', '\\u003c'));
