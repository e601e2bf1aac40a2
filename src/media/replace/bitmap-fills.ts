import { property } from '../../combinators/internal.js';
import type { Path, Typed } from '../../combinators/index.js';
import { valueAt, withValueAt } from '../../movie/edit/paths.js';
import type { Movie } from '../../movie/model.js';
import type { Catalog } from '../../movie/walk/catalog.js';
import { mentionsIn } from '../../movie/walk/ids.js';
import { rewriteTags } from '../../movie/walk/tags.js';
import type { Matrix } from '../../records/geometry.js';
import type { Size } from '../import/image/pixels.js';
import { refusal } from '../import/refusal.js';

/** A fill has the first, and that of a morph the other two. */
const MATRIX_FIELDS = ['matrix', 'startMatrix', 'endMatrix'];

/** A matrix holds its factors in 31 bits, 16 of them after the point. */
const [STEPS, GREATEST_FACTOR] = [2 ** 16, 2 ** 14];

const isMatrix = (value: unknown): value is Matrix => typeof property(value, 'scaleX') === 'number';

const times = (factor: number, ratio: number): number => {
  // Adding 0 turns -0 into 0.
  const product = Math.round(factor * ratio * STEPS) / STEPS + 0;
  if (Math.abs(product) < GREATEST_FACTOR) return product;
  const expected = `an image large enough for a fill to scale by less than ${GREATEST_FACTOR} twips a pixel`;
  throw refusal('range', expected, `one that needs ${Math.round(product)}`);
};

const scaled = (matrix: Matrix, across: number, down: number): Matrix => ({
  ...matrix,
  scaleX: times(matrix.scaleX, across),
  skew0: times(matrix.skew0, across),
  skew1: times(matrix.skew1, down),
  scaleY: times(matrix.scaleY, down),
});

/**
 * Scales every fill with a bitmap whose size has changed, so that it covers what it covered.
 * `otherUsers` has the types of the tags that use the bitmap in another way.
 */
export const scaleFills = <M extends Movie<Typed>>(
  movie: M,
  catalog: Catalog,
  change: { readonly id: number; readonly from: Size; readonly to: Size },
): { readonly movie: M; readonly otherUsers: readonly string[] } => {
  const { id, from, to } = change;
  const otherUsers = new Set<string>();
  const withScaledMatrix = (tag: Typed, path: Path): Typed => {
    const matrix = valueAt(tag, path);
    if (!isMatrix(matrix)) return tag;
    return withValueAt(tag, path, scaled(matrix, from.width / to.width, from.height / to.height));
  };
  const fitted = rewriteTags(catalog, movie, (tag) => {
    const uses = mentionsIn(catalog, tag, true).filter(
      (use) => use.id === id && use.role === 'uses',
    );
    const fills = uses.filter(({ path }) => path.at(-1) === 'bitmapId');
    if (fills.length < uses.length) otherUsers.add(tag.type);
    return fills
      .flatMap(({ path }) => MATRIX_FIELDS.map((field) => [...path.slice(0, -1), field]))
      .reduce(withScaledMatrix, tag);
  });
  return { movie: fitted, otherUsers: [...otherUsers] };
};
