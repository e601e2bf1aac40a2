import { decodeMovie, type Movie, type Tag } from '../../src/index.js';
import { bitmapPixels, replaceBitmap } from '../../src/media/index.js';
import { must } from '../player/proof.js';
import { corpusFiles } from '../support/corpus.js';
import { difference, type Report } from './compare.js';

const PER_MOVIE = 3;
const MOST_GROWTH = 1.25;
/** Out of 255. */
const MEAN_LOSS = 1.5;

const sizeOf = ({ tags: [tag] }: Movie): number =>
  (tag && 'data' in tag ? tag.data.length : 0) + (tag && 'alpha' in tag ? tag.alpha.length : 0);

const isJpegWithAlpha = (tag: Tag) =>
  tag.type === 'DefineBitsJPEG3' && tag.data[0] === 0xff && tag.alpha.length > 0 ? [tag] : [];

/** The first few JPEGs with alpha of each movie, replaced by their own pixels, keep their size and look. */
export const checkRealMovies = (folder: string, report: Report): void => {
  const total = { count: 0, before: 0, kept: 0, lossless: 0, error: 0 };
  for (const { bytes } of corpusFiles(folder)) {
    const movie = decodeMovie(bytes);
    if (movie._tag === 'Left') continue;
    for (const tag of movie.right.tags.flatMap(isJpegWithAlpha).slice(0, PER_MOVIE)) {
      const alone = { ...movie.right, tags: [tag] };
      const pixels = must(bitmapPixels(tag.id)(alone));
      const kept = must(replaceBitmap(tag.id, pixels, { keepJpeg: true })(alone));
      total.count++;
      total.before += sizeOf(alone);
      total.kept += sizeOf(kept);
      total.lossless += sizeOf(must(replaceBitmap(tag.id, pixels)(alone)));
      total.error += difference(pixels.data, must(bitmapPixels(tag.id)(kept)).data).mean;
    }
  }
  const [before, kept, lossless] = [total.before, total.kept, total.lossless].map((bytes) =>
    Math.round(bytes / 1000),
  );
  const loss = total.error / total.count;
  report(
    `${total.count} real JPEGs with alpha`,
    total.kept <= total.before * MOST_GROWTH && loss <= MEAN_LOSS,
    `${before} KB become ${kept} KB (mean ${loss.toFixed(2)}), or ${lossless} KB lossless`,
  );
};
