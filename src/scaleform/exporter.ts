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
import { fileFormat, scaleformTag, shortString } from './common.js';

const flagBits = struct({
  high: reserved(ubN(3)),
  /** Fonts have lost their outlines. */
  strippedGlyphs: bit,
  middle: reserved(ubN(2)),
  /** Gradients were written as images. */
  gradientTextures: bit,
  /** Glyphs were written as images. */
  glyphTextures: bit,
  laterBytes: reserved(ubN(24)),
});

/** What the exporter did to the movie. */
export interface ExporterFlags extends TypeOf<typeof flagBits> {}
const flags: Codec<ExporterFlags> = flagBits;

const hasFlags = computed('version 1.10 or later', ['version'], (at: number) => at >= 0x010a);

/** How the file was exported. It is the first tag, ahead of FileAttributes. */
export const ExporterInfo = scaleformTag(1000, 'ExporterInfo', {
  /** The exporter's version: the major number in the high byte, the minor in the low. */
  version: u16,
  /** What the exporter did. Stored from version 0x010A on. */
  flags: when(hasFlags, flags),
  /** The format of the image files. */
  format: fileFormat,
  /** What the names of the exported files start with. */
  prefix: shortString,
  /** The name of the SWF file that was exported, without its extension. */
  swfName: shortString,
  /**
   * A byte position for each script. They are not positions in this file, so edits leave them.
   */
  codeOffsets: optional(countPrefixed(u16, u32)),
});
export interface ExporterInfo extends TypeOf<typeof ExporterInfo> {}
