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
import {
  fileFormat,
  resourceKind,
  scaleformTag,
  shortString,
  type FileFormat,
  type ResourceKind,
} from './common.js';
import { wholeImage } from './images.js';

const textureGlyph = struct({
  left: f32,
  top: f32,
  right: f32,
  bottom: f32,
  originX: f32,
  originY: f32,
});

/** The edges and the origin of a glyph's picture, as fractions of the texture's width and height. */
export interface TextureGlyph extends TypeOf<typeof textureGlyph> {}
const TextureGlyph: Codec<TextureGlyph> = textureGlyph;

const textureFont = struct({
  id: extendedId,
  glyphs: countPrefixed(u16, struct({ inFont: u16, inTexture: u16 })),
});

/** Which of a texture's pictures stand for the glyphs of one font. */
export interface TextureFont extends TypeOf<typeof textureFont> {
  /** The font's character id. */
  readonly id: number;
  /** Pairs an index into the font's glyphs with one into the texture's. A blank glyph has none. */
  readonly glyphs: readonly { readonly inFont: number; readonly inTexture: number }[];
}
const TextureFont: Codec<TextureFont> = textureFont;

/** It follows the fonts that it serves, and is copied and removed with them. */
export const FontTextureInfo = scaleformTag(
  1002,
  'FontTextureInfo',
  {
    index: definedIndex('font texture'),
    kind: resourceKind,
    format: fileFormat,
    fileName: shortString,
    width: u16,
    height: u16,
    padPixels: u8,
    glyphSize: u16,
    glyphs: countPrefixed(u16, TextureGlyph),
    fonts: countPrefixed(u16, TextureFont),
  },
  { defines: wholeImage },
);
/** An image file that holds the glyphs of one or more fonts. */
export interface FontTextureInfo extends TypeOf<typeof FontTextureInfo> {
  /** The texture's number, from 0. It is not a character's id. */
  readonly index: number;
  /** The exporter writes `fontImage`. */
  readonly kind: ResourceKind;
  /** Of the file. */
  readonly format: FileFormat;
  /** From the movie's folder; it may hold backslashes. */
  readonly fileName: string;
  /** Of the texture, in pixels. */
  readonly width: number;
  /** Of the texture, in pixels. */
  readonly height: number;
  /** The margin around each glyph, in pixels. */
  readonly padPixels: number;
  /** The size that the glyphs were drawn at, in pixels. */
  readonly glyphSize: number;
  /** The pictures in the texture. */
  readonly glyphs: readonly TextureGlyph[];
  /** The fonts that use them. */
  readonly fonts: readonly TextureFont[];
}
