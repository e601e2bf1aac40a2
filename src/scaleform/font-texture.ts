import {
  countPrefixed,
  f32,
  struct,
  u16,
  u8,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { definedIndex, extendedId } from '../index.js';
import { fileFormat, resourceKind, scaleformTag, shortString } from './common.js';
import { wholeImage } from './images.js';

const textureGlyph = struct({
  /** The picture's left edge, as a fraction of the texture's width. */
  left: f32,
  /** Its top edge, as a fraction of the texture's height. */
  top: f32,
  /** Its right edge, as a fraction of the texture's width. */
  right: f32,
  /** Its bottom edge, as a fraction of the texture's height. */
  bottom: f32,
  /** Where the glyph's origin is along x, as a fraction of the texture's width. */
  originX: f32,
  /** Where the glyph's origin is along y, as a fraction of the texture's height. */
  originY: f32,
});

/** Where the picture of one glyph is in a texture. */
export interface TextureGlyph extends TypeOf<typeof textureGlyph> {}
const TextureGlyph: Codec<TextureGlyph> = textureGlyph;

const textureFont = struct({
  /** The id of the font. */
  id: extendedId,
  /** Pairs each glyph of the font with its picture. A blank glyph has none. */
  glyphs: countPrefixed(
    u16,
    struct({
      /** An index into the font's glyphs, from 0. */
      inFont: u16,
      /** An index into the texture's `glyphs`, from 0. */
      inTexture: u16,
    }),
  ),
});

/** Which of a texture's pictures stand for the glyphs of one font. */
export interface TextureFont extends TypeOf<typeof textureFont> {}
const TextureFont: Codec<TextureFont> = textureFont;

/**
 * An image file that holds the glyphs of one or more fonts. It follows those fonts, and is copied
 * and removed with them.
 */
export const FontTextureInfo = scaleformTag(
  1002,
  'FontTextureInfo',
  {
    /** The texture's number, from 0. It is not a character's id. */
    index: definedIndex('font texture'),
    /** The numbering that `index` is in. The exporter writes `fontImage`. */
    kind: resourceKind,
    /** The format of the file. */
    format: fileFormat,
    /** The file's path from the movie's folder. It may hold backslashes. */
    fileName: shortString,
    /** The texture's width, in pixels. */
    width: u16,
    /** The texture's height, in pixels. */
    height: u16,
    /** The margin around each glyph, in pixels. */
    padPixels: u8,
    /** The size that the glyphs were drawn at, in pixels. */
    glyphSize: u16,
    /** The pictures in the texture. */
    glyphs: countPrefixed(u16, TextureGlyph),
    /** The fonts that use them. */
    fonts: countPrefixed(u16, TextureFont),
  },
  { defines: wholeImage },
);
export interface FontTextureInfo extends TypeOf<typeof FontTextureInfo> {}
