import { product } from '../../media/import/shape/matrix.js';
import { grown } from '../../media/extract/svg/edges.js';
import type { ColorTransform } from '../../records/color.js';
import type { Matrix, Rect } from '../../records/geometry.js';
import { rectangleArtwork } from '../art/artwork.js';
import type { Drawing, Words } from '../art/drawing.js';
import { paintedBox, type Piece } from '../art/stamps.js';
import { NOWHERE, isEmpty, isWithin, mapBox, union } from '../geometry.js';
import { NO_TINT, bothTints } from '../tint.js';
import { clipped } from './masks.js';
import type { Mark, SceneNode } from './model.js';

/** What an object and its ancestors do to all that is in it. */
export interface Place {
  /** To the pixels of the picture. */
  readonly matrix: Matrix;
  readonly tint: ColorTransform;
}

/** Some artwork in its place in the picture. */
export const markOf = ({ artwork, ...own }: Piece, place: Place, zoom: number): Mark => {
  const [matrix, tint] = [product(own.matrix, place.matrix), bothTints(own.tint, place.tint)];
  return { kind: 'mark', artwork, matrix, tint, box: paintedBox(artwork, matrix, zoom) };
};

const boxOfPiece = (piece: Piece | Words): Rect =>
  mapBox(piece.matrix, 'artwork' in piece ? piece.artwork.inked : inkOfWords(piece));

/** Slanted letters overhang their advances, and a viewer's font may be wider than was guessed. */
const inkOfWords = ({ extent, size, glyphs }: Words): Rect =>
  glyphs?.map(boxOfPiece).reduce(union, extent) ?? grown(extent, size / 2, 0);

const nodeOf = (piece: Piece | Words, place: Place, zoom: number): SceneNode => {
  if ('artwork' in piece) return markOf(piece, place, zoom);
  const [matrix, tint] = [product(piece.matrix, place.matrix), bothTints(piece.tint, place.tint)];
  return { ...piece, kind: 'lettering', matrix, tint, box: mapBox(matrix, inkOfWords(piece)) };
};

/** What a character shows in a place. */
export const drawingNodes = (
  { backdrop = [], pieces, clip }: Drawing,
  place: Place,
  zoom: number,
): readonly SceneNode[] => {
  const nodesOf = (some: Drawing['pieces']): readonly SceneNode[] =>
    some.map((piece) => nodeOf(piece, place, zoom)).filter(({ box }) => !isEmpty(box));
  if (!clip) return nodesOf(pieces);
  if (isWithin(pieces.map(boxOfPiece).reduce(union, NOWHERE), clip))
    return nodesOf([...backdrop, ...pieces]);
  const { matrix } = place;
  const artwork = rectangleArtwork(clip);
  const opening: Mark = { kind: 'mark', artwork, matrix, tint: NO_TINT, box: mapBox(matrix, clip) };
  return [...nodesOf(backdrop), ...clipped(nodesOf(pieces), [opening])];
};
