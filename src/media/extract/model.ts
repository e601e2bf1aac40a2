import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Path, Typed } from '../../combinators/index.js';
import type { TagSetOption } from '../../movie/model.js';
import type { RgbaPixels } from '../import/image/pixels.js';
import type { StreamPause } from './sounds/timing.js';

/** The kinds of asset that are extracted by default. */
export const ASSET_KINDS = [
  'bitmap',
  'shape',
  'morphShape',
  'font',
  'text',
  'sound',
  'soundStream',
  'binaryData',
] as const;

/** What an asset is. A `soundStream` is the sound that plays along with a timeline. */
export type AssetKind = (typeof ASSET_KINDS)[number];

/** The kinds of asset that are extracted only on request. */
export const EXTRA_ASSET_KINDS = [
  'fontFile',
  'soundFlv',
  'video',
  'translation',
  'script',
] as const;

/**
 * A kind that `kinds` must name: a font as TrueType, a Nellymoser or Speex sound in FLV, a video, all
 * texts as one PO file, or a script or class as the assembler's text. More will be added, so do not switch over it exhaustively.
 */
export type ExtraAssetKind = (typeof EXTRA_ASSET_KINDS)[number];

/** Any kind of asset. */
export type AnyAssetKind = AssetKind | ExtraAssetKind;

/** Every kind of asset, for the option `kinds`. */
export const ALL_ASSET_KINDS: readonly (AssetKind | ExtraAssetKind)[] = Object.freeze([
  ...ASSET_KINDS,
  ...EXTRA_ASSET_KINDS,
]);

/** Whether a kind is extracted only on request. */
export const isExtraKind = (kind: AnyAssetKind): boolean =>
  EXTRA_ASSET_KINDS.some((extra) => extra === kind);

/** An asset in a standard format. The optional fields are there for the kinds that have them. */
export interface AssetFile {
  /** Unique in its movie and safe on any file system, such as `12_Logo.png`. */
  readonly name: string;
  /** The file's MIME type, such as `image/png`. */
  readonly mediaType: string;
  /** The whole file. */
  readonly data: Uint8Array<ArrayBuffer>;
  /** What was odd or missing in the asset, though a file could be made. */
  readonly warnings: readonly string[];
  /** The width of a bitmap, an SVG or a video, in pixels. */
  readonly width?: number;
  /** The height of a bitmap, an SVG or a video, in pixels. */
  readonly height?: number;
  /** How the movie stores a sound or a video: `mp3`, `adpcm`, `nellymoser` and so on. */
  readonly codec?: string;
  /** The samples a second of a sound, in hertz. */
  readonly rate?: number;
  /** For a sound: 1 for mono, 2 for stereo. */
  readonly channels?: number;
  /** For each channel: the samples in a WAV file, or else the number that the movie declares. */
  readonly sampleCount?: number;
  /** How many samples the player skips at the start of an MP3 sound. */
  readonly skipSamples?: number;
  /** The frame of its timeline at which a sound stream starts, counted from 0. */
  readonly startFrame?: number;
  /** Where a sound stream is silent for some frames. Its file goes on without a gap. */
  readonly pauses?: readonly StreamPause[];
  /** Whether the text of a text field is markup. */
  readonly html?: boolean;
}

/** One thing to get out of a movie, with its file or the reason why it has none. */
export interface Asset<Kind extends AssetKind | ExtraAssetKind = AssetKind> {
  /** What sort of thing it is, as `kinds` names it. */
  readonly kind: Kind;
  /** The character's id. That of a sound stream is its sprite's, or 0 on the main timeline. */
  readonly id: number;
  /** Its export and class names, exactly as the movie has them. */
  readonly names: readonly string[];
  /** Where its tag is in the movie. */
  readonly path: Path;
  /** The asset as a file, or why it could not be converted. */
  readonly file: Either<CodecError, AssetFile>;
}

/** Pixels in a buffer of their own. */
export type BitmapPixels = RgbaPixels<Uint8Array<ArrayBuffer>>;

/** Bounds on the work of extracting. Past one, an asset is a `Left` of kind `limit`. */
export interface AssetLimits {
  /** The most pixels that one bitmap may declare. */
  readonly maxPixels: number;
  /** The most bytes that one call may make, in files and in decoded pixels together. */
  readonly maxTotalBytes: number;
}

/** The limits that hold unless a call gives others. */
export const DEFAULT_ASSET_LIMITS: AssetLimits = Object.freeze({
  maxPixels: 2 ** 24,
  maxTotalBytes: 2 ** 32,
});

/** The options of every function that extracts. */
export interface AssetOptions extends TagSetOption<Typed, Typed> {
  /** Bounds on the work that a hostile movie can cause. Those left out keep their defaults. */
  readonly limits?: Partial<AssetLimits>;
  /** Enlarges the SVGs of shapes and morphs: 1 by default. Their thinnest lines stay one pixel wide. */
  readonly zoom?: number;
  /** Gives binary data that is an SWF, an image, XML or the like that extension, and not `.bin`. */
  readonly detectExtensions?: boolean;
}

/** A file that has no name yet. */
export interface Content extends Omit<AssetFile, 'name'> {
  readonly extension: string;
}

/** An asset that has been found but not converted. */
export interface Source {
  readonly kind: AnyAssetKind;
  readonly id: number;
  readonly path: Path;
  /** Tells it from the other assets of the same character. */
  readonly part?: 'start' | 'end' | 'stream' | 'texts';
  /** The unique start of its file name, if that is not to be made from its id. */
  readonly key?: string;
  /** Of a script that is a class, for `select`. */
  readonly className?: string | undefined;
  /** For its file, if it is not exported. */
  readonly ownName?: string;
  readonly convert: () => Either<CodecError, Content>;
  /** The same asset in another format, under an extra kind. */
  readonly alternative?: Pick<Source, 'kind' | 'convert'>;
  /** It gives no file, but counts when those after it are numbered. */
  readonly isEmpty?: boolean;
}
