import { type Malformed, type Typed, type Unknown, type Wire } from '../combinators/index.js';
import type * as bitmaps from './bitmaps.js';
import type * as buttons from './buttons.js';
import type * as control from './control.js';
import type * as fonts from './fonts.js';
import type * as generator from './generator.js';
import type * as linking from './linking.js';
import type * as placement from './placement.js';
import type * as scripts from './scripts.js';
import type * as shapes from './shapes.js';
import type * as sounds from './sounds.js';
import type * as text from './text.js';
import type * as undocumented from './undocumented.js';
import type * as video from './video.js';

/** A timeline of its own, to place like any character. */
export interface DefineSprite<CustomTag extends Typed = never, CustomAction extends Typed = never> {
  readonly type: 'DefineSprite';
  /** The id that this tag gives the sprite. */
  readonly id: number;
  /** The timeline: the tags of each frame, then a ShowFrame. */
  readonly tags: readonly Tag<CustomTag, CustomAction>[];
  readonly wire?: Wire;
}

type FlatTag<CustomAction extends Typed> =
  | bitmaps.DefineBits
  | bitmaps.JPEGTables
  | bitmaps.DefineBitsLossless
  | bitmaps.DefineBitsJPEG2
  | bitmaps.DefineBitsJPEG3
  | bitmaps.DefineBitsLossless2
  | bitmaps.DefineBitsJPEG4
  | buttons.DefineButton<CustomAction>
  | buttons.DefineButtonSound
  | buttons.DefineButtonCxform
  | buttons.DefineButton2<CustomAction>
  | control.ShowFrame
  | control.SetBackgroundColor
  | control.Protect
  | control.FrameLabel
  | control.EnableDebugger
  | control.EnableDebugger2
  | control.ScriptLimits
  | control.SetTabIndex
  | control.FileAttributes
  | control.Metadata
  | control.DefineScalingGrid
  | control.DefineSceneAndFrameLabelData
  | control.EnableTelemetry
  | fonts.DefineFont
  | fonts.DefineFontInfo
  | fonts.DefineFont2
  | fonts.DefineFontInfo2
  | fonts.DefineFontAlignZones
  | fonts.DefineFont3
  | fonts.DefineFontName
  | fonts.DefineFont4
  | generator.DefineTextFormat
  | generator.GenCommand
  | generator.CharacterSet
  | generator.FontRef
  | linking.ExportAssets
  | linking.ImportAssets
  | linking.ImportAssets2
  | linking.SymbolClass
  | linking.DefineBinaryData
  | placement.PlaceObject
  | placement.RemoveObject
  | placement.PlaceObject2<CustomAction>
  | placement.RemoveObject2
  | placement.PlaceObject3<CustomAction>
  | placement.PlaceObject4<CustomAction>
  | scripts.DoAction<CustomAction>
  | scripts.DoInitAction<CustomAction>
  | scripts.DoABCDefine
  | scripts.DoABC
  | shapes.DefineShape
  | shapes.DefineShape2
  | shapes.DefineShape3
  | shapes.DefineShape4
  | shapes.DefineMorphShape
  | shapes.DefineMorphShape2
  | sounds.DefineSound
  | sounds.StartSound
  | sounds.SoundStreamHead
  | sounds.SoundStreamBlock
  | sounds.SoundStreamHead2
  | sounds.StartSound2
  | text.DefineText
  | text.DefineText2
  | text.DefineEditText
  | text.CSMTextSettings
  | undocumented.FreeCharacter
  | undocumented.PathsArePostScript
  | undocumented.SyncFrame
  | undocumented.FreeAll
  | undocumented.DefineVideo
  | undocumented.NameCharacter
  | undocumented.ProductInfo
  | undocumented.SerialNumber
  | undocumented.DebugID
  | undocumented.PlaceImagePrivate
  | undocumented.DefineBitsPtr
  | video.DefineVideoStream
  | video.VideoFrame;

/** Any tag. `CustomTag` and `CustomAction` add to the standard ones, or replace some. */
export type Tag<CustomTag extends Typed = never, CustomAction extends Typed = never> =
  | Exclude<FlatTag<CustomAction>, { readonly type: CustomTag['type'] }>
  | DefineSprite<CustomTag, CustomAction>
  | Unknown
  | Malformed
  | CustomTag;
