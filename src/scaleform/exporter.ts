import {
  bit,
  computed,
  countPrefixed,
  optional,
  reserved,
  struct,
  u16,
  u32,
  ubN,
  when,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { fileFormat, scaleformTag, shortString, type FileFormat } from './common.js';

const flagBits = struct({
  high: reserved(ubN(3)),
  strippedGlyphs: bit,
  middle: reserved(ubN(2)),
  gradientTextures: bit,
  glyphTextures: bit,
  laterBytes: reserved(ubN(24)),
});

/** What the exporter did to the movie. */
export interface ExporterFlags extends TypeOf<typeof flagBits> {
  /** Fonts have lost their outlines. */
  readonly strippedGlyphs: boolean;
  /** Gradients were written as images. */
  readonly gradientTextures: boolean;
  /** Glyphs were written as images. */
  readonly glyphTextures: boolean;
}
const flags: Codec<ExporterFlags> = flagBits;

const hasFlags = computed('version 1.10 or later', ['version'], (at: number) => at >= 0x010a);

/** How the file was exported. It is the first tag, ahead of FileAttributes. */
export const ExporterInfo = scaleformTag(1000, 'ExporterInfo', {
  version: u16,
  flags: when(hasFlags, flags),
  format: fileFormat,
  prefix: shortString,
  swfName: shortString,
  codeOffsets: optional(countPrefixed(u16, u32)),
});
/** The exporter's version and settings. */
export interface ExporterInfo extends TypeOf<typeof ExporterInfo> {
  /** Of the exporter: the major version in the high byte, the minor in the low. */
  readonly version: number;
  /** What the exporter did. Stored from version 0x010A on. */
  readonly flags?: ExporterFlags;
  /** Of the image files. */
  readonly format: FileFormat;
  /** What the names of the exported files start with. */
  readonly prefix: string;
  /** The name of the SWF file that was exported, without its extension. */
  readonly swfName: string;
  /** A byte position for each script. They are not positions in this file, so edits leave them. */
  readonly codeOffsets?: readonly number[];
}
