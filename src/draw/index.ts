/**
 * Making movies from code: paths, paint, text and timelines.
 *
 * @module swf-codec/draw
 */

// Geometry
export { compose, rotate, scale, translate } from '../media/import/shape/matrix.js';
export {
  path,
  type Coordinates,
  type PathBuilder,
  type Units,
} from '../media/import/shape/path.js';

// Shapes
export { defineShape } from '../media/import/shape/define.js';
export * from '../media/import/shape/paint.js';
export * from '../media/import/shape/shape.js';
export type { ColorLike } from '../media/import/shape/units.js';
export type { SvgLimits } from '../media/import/svg/limits.js';
export type { SvgOptions } from '../media/import/svg/read.js';
export { shapeFromSvg, type ShapeFromSvgOptions } from './svg.js';

// StaticText
export { defineText } from './text/define.js';
export { fontsOf } from './text/fonts.js';
export * from './text/text.js';

// Timelines
export * from './timeline/builders.js';
export type {
  Animated,
  Button,
  Cue,
  CustomCharacter,
  Definable,
  Drawable,
  Imported,
  Layer,
  LayerOptions,
  MovieClip,
  Scene,
  WithIds,
} from './timeline/model.js';
export { composeMovie, type MovieScene } from './timeline/movie.js';
