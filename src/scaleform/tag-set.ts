import { addTags, standardTagSet, type TagSet } from '../index.js';
import { DefineCompactedFont } from './compacted-font.js';
import { ExporterInfo } from './exporter.js';
import { FontTextureInfo } from './font-texture.js';
import {
  DefineExternalAtlas,
  DefineExternalGradient,
  DefineExternalImage,
  DefineExternalImage2,
  DefineGradientMap,
  DefineSubImage,
} from './images.js';
import { DefineExternalSound, DefineExternalStreamSound } from './sounds.js';
import { DefineStrippedFont, DefineStrippedFont2, DefineStrippedFont3 } from './stripped-fonts.js';

/** Any tag that Scaleform adds to the standard ones. */
export type ScaleformTag =
  | ExporterInfo
  | DefineExternalImage
  | FontTextureInfo
  | DefineExternalGradient
  | DefineGradientMap
  | DefineCompactedFont
  | DefineExternalSound
  | DefineExternalStreamSound
  | DefineSubImage
  | DefineExternalImage2
  | DefineExternalAtlas
  | DefineStrippedFont
  | DefineStrippedFont2
  | DefineStrippedFont3;

/** The standard tags and Scaleform's, for GFX and CFX files. Plain SWF uses their codes otherwise. */
export const scaleformTagSet: TagSet<ScaleformTag> = addTags(
  ExporterInfo,
  DefineExternalImage,
  FontTextureInfo,
  DefineExternalGradient,
  DefineGradientMap,
  DefineCompactedFont,
  DefineExternalSound,
  DefineExternalStreamSound,
  DefineSubImage,
  DefineExternalImage2,
  DefineExternalAtlas,
  DefineStrippedFont,
  DefineStrippedFont2,
  DefineStrippedFont3,
)(standardTagSet);
