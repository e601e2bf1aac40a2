/**
 * The tags of Scaleform's GFX and CFX files, described with the public entries alone.
 *
 * @module swf-codec/scaleform
 */

export type { FileFormat, ResourceKind } from './common.js';
export type { CompactedCurve, CompactedEdge, CompactedLine } from './compacted-edges.js';
export {
  DefineCompactedFont,
  type CompactedContour,
  type CompactedFont,
  type CompactedGlyph,
} from './compacted-font.js';
export { ExporterInfo, type ExporterFlags } from './exporter.js';
export { FontTextureInfo, type TextureFont, type TextureGlyph } from './font-texture.js';
export {
  DefineExternalAtlas,
  DefineExternalGradient,
  DefineExternalImage,
  DefineExternalImage2,
  DefineGradientMap,
  DefineSubImage,
} from './images.js';
export { DefineExternalSound, DefineExternalStreamSound } from './sounds.js';
export { DefineStrippedFont, DefineStrippedFont2, DefineStrippedFont3 } from './stripped-fonts.js';
export { scaleformTagSet, type ScaleformTag } from './tag-set.js';
