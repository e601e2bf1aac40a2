import type { Typed } from '../combinators/index.js';
import type { Outline } from '../records/shape-records.js';
import type { FontLayout } from './fonts.js';
import type { TagCodec } from './tag.js';

/** A part of an image, in pixels from its top left corner. */
export interface PixelRectangle {
  /** The left edge, in pixels. */
  readonly x: number;
  /** The top edge, in pixels. */
  readonly y: number;
  /** The width, in pixels. */
  readonly width: number;
  /** The height, in pixels. */
  readonly height: number;
}

/** What it takes to draw a custom font. Its lengths are in its own units, with y downwards. */
export interface CustomTypeface {
  /** The side of the em square. */
  readonly unitsPerEm: number;
  /** With `italic`, it tells a text field which font of a family this is. */
  readonly bold: boolean;
  /** See `bold`. */
  readonly italic: boolean;
  /** Filled by fill style 1, as those of a DefineFont2 are. */
  readonly glyphs: readonly Outline[];
  /** The ascent, advances and kerning that a text field needs. */
  readonly layout: FontLayout;
}

/** A font that a custom tag defines. */
export interface CustomFont {
  /** Tells it from an `ExternalMedia`. */
  readonly kind: 'font';
  /** A text may show the glyphs below this index. */
  readonly glyphCount: number;
  /** The family, by which scripts and HTML text ask for it. */
  readonly name?: string;
  /** The character code of each glyph. Without them, those of its DefineFontInfo hold. */
  readonly codes?: readonly number[];
  /** Called when a picture needs the font. Without it, a system font stands in. */
  readonly typeface?: () => CustomTypeface;
}

/** An image or a sound that is kept in a file beside the movie. */
export interface ExternalMedia {
  /** A `soundStream` plays along with the timeline that holds the tag. */
  readonly kind: 'bitmap' | 'sound' | 'soundStream';
  /** As the tag has it. Without it, that of the tag which its `usedIndex` names holds. */
  readonly fileName?: string;
  /** The part of the image that is shown, at the size that the movie gives the image. */
  readonly rectangle?: PixelRectangle;
}

/** What queries, edits, `validate` and `swf-codec/media` cannot learn from a tag's fields. */
export interface TagAnnotations<A> {
  /** What kind of thing a tag defines. */
  readonly defines?: (tag: A) => CustomFont | ExternalMedia;
  /** The tag has its meaning only in a GFX or CFX file, so it is not copied to any other. */
  readonly scaleformOnly?: boolean;
}

interface Annotated extends TagCodec<Typed> {
  readonly annotations?: TagAnnotations<Typed>;
}

/** A custom tag with annotations. They change neither its bytes nor its value. */
export const annotated = <A>(
  codec: TagCodec<A>,
  annotations: TagAnnotations<NoInfer<A>>,
): TagCodec<A> => Object.assign({}, codec, { annotations });

/** The annotations of a tag's description, if it has any. */
export const annotationsOf = (codec: Annotated | undefined): TagAnnotations<Typed> | undefined =>
  codec?.annotations;
