/**
 * A pure, lossless SWF codec: movies, and the tags, actions and records that they are made of.
 *
 * @module swf-codec
 */

// Movies
export { decodeMovie, encodeMovie } from './movie/codec.js';
export { CodecException, orThrow } from './movie/or-throw.js';
export { inMovie } from './movie/body.js';
export { movieByteMap, type MovieByteMap } from './movie/byte-map.js';
export type { Compression } from './movie/envelope/index.js';
export * from './movie/model.js';
export * from './movie/index.js';
export { formatPath, isBytes } from './combinators/index.js';
export type {
  Bytes,
  Charset,
  CodePage,
  CodecError,
  DecodeError,
  EncodeError,
  ErrorKind,
  Path,
  Typed,
  Wire,
} from './combinators/index.js';

// Tag sets, and what custom tags and actions are built from
export { action, type ActionCodec, type ActionOptions } from './actions/action.js';
export { actionBlock, actionScript } from './actions/action-set.js';
export { definedId, extendedId, swfVersion, usedId } from './records/context.js';
export { definedIndex, usedIndex } from './records/indexes.js';
export { annotated } from './tags/annotations.js';
export type {
  CustomFont,
  CustomTypeface,
  ExternalMedia,
  PixelRectangle,
  TagAnnotations,
} from './tags/annotations.js';
export { DefineSprite, tagList, type TagFamily, type TypeInFamily } from './tags/standard-tags.js';
export * from './tags/tag-set.js';
export { tagCodecOf, withTagSet } from './movie/tag-set-codecs.js';
export * from './tags/tag.js';

// Tags
export type { Malformed, Unknown } from './combinators/index.js';
export type { ClipAction, ClipEvent } from './tags/clip-actions.js';
export type { Tag } from './tags/model.js';
export * from './tags/bitmaps.js';
export * from './tags/buttons.js';
export * from './tags/control.js';
export * from './tags/fonts.js';
export * from './tags/generator.js';
export * from './tags/linking.js';
export * from './tags/placement.js';
export * from './tags/scripts.js';
export * from './tags/shapes.js';
export * from './tags/sounds.js';
export * from './tags/text.js';
export * from './tags/undocumented.js';
export * from './tags/video.js';

// Actions
export { Parameter } from './actions/blocks.js';
export type * from './actions/model.js';
export * from './actions/payload-actions.js';
export * from './actions/push.js';
export type { SimpleAction } from './actions/simple-actions.js';
export type { Label } from './combinators/index.js';

// Records
export {
  Color,
  ColorTransform,
  IDENTITY_COLOR_TRANSFORM,
  Rgb,
  RgbTransform,
  Rgba,
  alphaStored,
} from './records/color.js';
export { FillStyle, Gradient, MAX_GRADIENTS } from './records/fill-styles.js';
export type {
  BitmapFill,
  FocalFill,
  LinearFill,
  RadialFill,
  SolidFill,
} from './records/fill-styles.js';
export { BlendMode, Filter } from './records/filters.js';
export type {
  BevelFilter,
  BlurFilter,
  ColorMatrixFilter,
  ConvolutionFilter,
  DropShadowFilter,
  GlowFilter,
  GradientBevelFilter,
  GradientGlowFilter,
} from './records/filters.js';
export * from './records/geometry.js';
export { Kerning, wideCodes } from './records/glyphs.js';
export { LineStyle, LineStyle2 } from './records/line-styles.js';
export * from './records/morph-styles.js';
export { Curve, Line, Outline } from './records/shape-records.js';
export type { ShapeRecord, StyleChange, Styles } from './records/shape-records.js';
export { EnvelopePoint, SoundInfo } from './records/sound.js';
export { GlyphEntry, TextRecord } from './records/text-records.js';
