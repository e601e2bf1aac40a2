import type { Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError, Typed } from '../combinators/index.js';
import type { ExternalAsset } from '../media/extract/external.js';
import type { IdOrName } from '../media/extract/look-up.js';
import type { RgbaPixels } from '../media/import/image/pixels.js';
import type { TagSetOption } from '../movie/model.js';
import type { Color, ColorTransform } from '../records/color.js';
import type { BlendMode, Filter } from '../records/filters.js';
import type { Matrix, Rect } from '../records/geometry.js';
import type { Rasterizer } from './raster/rasterizer.js';

/** Bounds on the work of one call. Past one, the result is a `Left` of kind `limit`. */
export interface RenderLimits {
  /** How deep sprites, buttons and masks may nest. */
  readonly maxNesting: number;
  /** The most objects and glyphs in one frame. */
  readonly maxObjects: number;
  /** The most objects that are visited to find a symbol's bounds, or edges that one frame draws. */
  readonly maxSteps: number;
  /** The most pixels in one picture, layer or bitmap. All layers of a frame may have 64 times that. */
  readonly maxPixels: number;
}

/** The limits that hold unless a call gives others. */
export const DEFAULT_RENDER_LIMITS: RenderLimits = Object.freeze({
  maxNesting: 128,
  maxObjects: 200_000,
  maxSteps: 20_000_000,
  maxPixels: 2 ** 26,
});

/** A font that a text asks the system for. */
export interface FontRequest {
  /** A family, or one of `_sans`, `_serif` and `_typewriter`. It is text from the file. */
  readonly name: string;
  /** The bold face is wanted. */
  readonly bold: boolean;
  /** The italic face is wanted. */
  readonly italic: boolean;
}

/** What holds for every picture of a movie. */
export interface RendererOptions extends TagSetOption<Typed, Typed> {
  /** Bounds on the work that a hostile movie can cause; see `DEFAULT_RENDER_LIMITS`. */
  readonly limits?: Partial<RenderLimits>;
  /** Gives a TrueType or OpenType file for a font that the movie does not embed. */
  readonly systemFont?: (font: FontRequest) => Bytes | undefined;
  /** Gives the whole file that an external image is in: as PNG, JPEG or BMP, or as pixels. */
  readonly externalImage?: (image: ExternalAsset) => Bytes | RgbaPixels | undefined;
}

/** What a button is doing. A player never paints `hitTest`, the area that the mouse can press. */
export type ButtonState = 'up' | 'over' | 'down' | 'hitTest';

/** What to draw, and how. */
export interface AnimationOptions {
  /** A character's id, export name or class name. Without one, or with 0, it is the stage. */
  readonly symbol?: IdOrName;
  /** How much to enlarge the picture, from 0.001 to 1,000: 1 by default. */
  readonly zoom?: number;
  /** By default the stage has its own colour, and a symbol a clear background. */
  readonly background?: Color;
  /** Plays the symbol's own timeline through its `stop()`. The sprites in it still obey theirs. */
  readonly ignoreStop?: boolean;
  /** For a symbol that is a button: `up` by default, as for every button inside a symbol. */
  readonly buttonState?: ButtonState;
  /** For a symbol that is a morph: how far it has come, from 0 (the default) to 65535. */
  readonly ratio?: number;
  /** Frames that a symbol's bounds must hold, besides one pass of its longest timeline. */
  readonly laterFrames?: readonly number[];
}

/**
 * A frame, as its number from 1 when the timeline plays from its start, or as a label to jump to.
 */
export type FrameOrLabel = number | string;

/** What kind of thing a character is, if it can be placed. */
export type DisplayKind =
  'shape' | 'morphShape' | 'text' | 'textField' | 'bitmap' | 'video' | 'sprite' | 'button';

/** A character as it stands on a timeline. */
export interface DisplayObject {
  /** What kind of character it shows. */
  readonly kind: DisplayKind;
  /** The id of its character. */
  readonly id: number;
  /** A higher depth is painted over a lower one. */
  readonly depth: number;
  /** What scripts call it. */
  readonly name?: string;
  /** From its own twips to its parent's. */
  readonly matrix: Matrix;
  /** Its own, without those of the objects around it. */
  readonly colorTransform: ColorTransform;
  /** How far a morph has come, from 0 to 65535. */
  readonly ratio: number;
  /** Makes it a mask: it is not painted, and clips the depths above it up to this one. */
  readonly clipDepth?: number;
  /** In the order in which they apply. */
  readonly filters: readonly Filter[];
  /** How it mixes with what lies below it. */
  readonly blendMode: BlendMode;
  /** It is drawn apart and lands on whole pixels, as one with filters does. */
  readonly cacheAsBitmap: boolean;
  /** Within a mask, this does not count. */
  readonly visible: boolean;
  /** An opaque colour that fills its bounds. */
  readonly background?: Color;
  /** Of a sprite: the frame of its own timeline that it shows, from 1. */
  readonly frame?: number;
  /** What a sprite or a button shows, from the lowest depth up. */
  readonly children: readonly DisplayObject[];
}

/** A result that lists what it could not show exactly. */
export interface WithWarnings {
  /** One sentence each. They may quote text from the file. */
  readonly warnings: readonly string[];
}

/** Everything that one frame shows. */
export interface DisplayList extends WithWarnings {
  /** What is on the stage; for a symbol, the symbol alone. */
  readonly objects: readonly DisplayObject[];
  /** The box around what this frame paints, in twips, with filters and masks. Absent if it is blank. */
  readonly bounds?: Rect;
}

/** The size of a picture, and where it lies. */
export interface PictureArea {
  /** The width, in whole pixels. */
  readonly width: number;
  /** The height, in whole pixels. */
  readonly height: number;
  /** Where the symbol's point (0, 0) is, in pixels from the picture's top left corner. */
  readonly origin: {
    /** Pixels from the left edge. */
    readonly x: number;
    /** Pixels from the top edge. */
    readonly y: number;
  };
}

/** One frame as a document that needs no other file. */
export interface SvgPicture extends PictureArea, WithWarnings {
  /** The text of the SVG document. */
  readonly svg: string;
}

/** One frame as pixels, with straight alpha. */
export interface PixelPicture
  extends PictureArea, WithWarnings, RgbaPixels<Uint8Array<ArrayBuffer>> {
  /** The width, in whole pixels. */
  readonly width: number;
  /** The height, in whole pixels. */
  readonly height: number;
}

/**
 * The frames of the stage or of a symbol, all of one size. They can be drawn in any order, at equal
 * cost.
 */
export interface Animation extends PictureArea {
  /** The character's id, or 0 for the stage. */
  readonly id: number;
  /** The frames of its timeline. If it has only one: those of the longest animation in it. */
  readonly frameCount: number;
  /** Frames a second. */
  readonly frameRate: number;
  /** The frame of each label, from 1. */
  readonly labels: ReadonlyMap<string, number>;
  /** The frame on which its own `stop()` holds it, if any. */
  readonly stopsAt?: number;
  /** The objects on a frame, by default the first. */
  readonly displayList: (frame?: FrameOrLabel) => Either<CodecError, DisplayList>;
  /** A frame as an SVG document, by default the first. */
  readonly svg: (frame?: FrameOrLabel) => Either<CodecError, SvgPicture>;
  /** A frame as pixels, by default the first. */
  readonly pixels: (
    rasterizer: Rasterizer,
    frame?: FrameOrLabel,
  ) => Either<CodecError, PixelPicture>;
}

/** A character that has an export name or a class name, and can be drawn. */
export interface NamedSymbol {
  /** The character's id. */
  readonly id: number;
  /** What kind of character it is. */
  readonly kind: DisplayKind;
  /** Its export and class names, exactly as the movie has them. */
  readonly names: readonly string[];
}

/** Draws any number of pictures of one movie, and reads each of its characters only once. */
export interface Renderer {
  /** In the order of their definitions. */
  readonly symbols: readonly NamedSymbol[];
  /** Finds the stage or a symbol, and measures it. */
  readonly animation: (options?: AnimationOptions) => Either<CodecError, Animation>;
}
