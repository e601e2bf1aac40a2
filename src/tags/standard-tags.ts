import {
  chunkList,
  chunks,
  context,
  declared,
  provide,
  supplied,
  u16,
  type Codec,
  type TypeOf,
  type Typed,
} from '../combinators/index.js';
import { definedId } from '../records/context.js';
import * as bitmaps from './bitmaps.js';
import * as buttons from './buttons.js';
import * as control from './control.js';
import * as fonts from './fonts.js';
import * as generator from './generator.js';
import * as linking from './linking.js';
import * as placement from './placement.js';
import * as scripts from './scripts.js';
import * as shapes from './shapes.js';
import * as sounds from './sounds.js';
import * as text from './text.js';
import * as undocumented from './undocumented.js';
import * as video from './video.js';
import type { DefineSprite as Sprite, Tag } from './model.js';
import { tag, type TagCodec } from './tag.js';

let standard: Codec<readonly Typed[]> | undefined;
const standardList = (): Codec<readonly Typed[]> => (standard ??= chunkList(chunks(standardTags)));
const list = context('swf.tags', standardList);

/** Makes every list of tags inside a codec, however deep, a list of these. */
export const provideTags = <A>(tags: Codec<readonly Typed[]>, codec: Codec<A>): Codec<A> =>
  provide(list, () => tags, codec);

/** Tags up to and including End, of the tag set in use. It takes the rest of its region. */
export const tagList = supplied(list, chunkList(chunks([]))) as Codec<readonly Tag[]>;

/** Counts the ShowFrame tags. Bad tags are skipped here, since encoding `tags` reports them. */
const countFrames = ({ tags }: { readonly tags: readonly (Typed | undefined)[] }): number => {
  let frames = 0;
  if (Array.isArray(tags)) for (const held of tags) if (held?.type === 'ShowFrame') frames++;
  return frames;
};

/** The fields that end a movie and a sprite. */
export const timelineFields = {
  /** The number of ShowFrame tags in `tags`. */
  frameCount: declared(u16, countFrames),
  /** The timeline: the tags of each frame, then a ShowFrame. */
  tags: tagList,
};

/**
 * A movie clip: a timeline of its own, to place like any character. It may hold any tag, though
 * players expect no definitions there.
 */
export const DefineSprite = tag(
  39,
  'DefineSprite',
  {
    /** The id that this tag gives the sprite. */
    id: definedId,
    ...timelineFields,
  },
  { since: 3 },
);
export type DefineSprite<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> = Sprite<CustomTag, CustomAction>;

const families = {
  bitmaps: [
    bitmaps.DefineBits,
    bitmaps.JPEGTables,
    bitmaps.DefineBitsLossless,
    bitmaps.DefineBitsJPEG2,
    bitmaps.DefineBitsJPEG3,
    bitmaps.DefineBitsLossless2,
    bitmaps.DefineBitsJPEG4,
  ],
  buttons: [
    buttons.DefineButton,
    buttons.DefineButtonSound,
    buttons.DefineButtonCxform,
    buttons.DefineButton2,
  ],
  control: [
    control.ShowFrame,
    control.SetBackgroundColor,
    control.Protect,
    control.FrameLabel,
    control.EnableDebugger,
    control.EnableDebugger2,
    control.ScriptLimits,
    control.SetTabIndex,
    control.FileAttributes,
    control.Metadata,
    control.DefineScalingGrid,
    control.DefineSceneAndFrameLabelData,
    control.EnableTelemetry,
  ],
  fonts: [
    fonts.DefineFont,
    fonts.DefineFontInfo,
    fonts.DefineFont2,
    fonts.DefineFontInfo2,
    fonts.DefineFontAlignZones,
    fonts.DefineFont3,
    fonts.DefineFontName,
    fonts.DefineFont4,
  ],
  generator: [
    generator.DefineTextFormat,
    generator.GenCommand,
    generator.CharacterSet,
    generator.FontRef,
  ],
  linking: [
    linking.ExportAssets,
    linking.ImportAssets,
    linking.ImportAssets2,
    linking.SymbolClass,
    linking.DefineBinaryData,
  ],
  placement: [
    placement.PlaceObject,
    placement.RemoveObject,
    placement.PlaceObject2,
    placement.RemoveObject2,
    placement.PlaceObject3,
    placement.PlaceObject4,
  ],
  scripts: [scripts.DoAction, scripts.DoInitAction, scripts.DoABCDefine, scripts.DoABC],
  shapes: [
    shapes.DefineShape,
    shapes.DefineShape2,
    shapes.DefineShape3,
    shapes.DefineShape4,
    shapes.DefineMorphShape,
    shapes.DefineMorphShape2,
  ],
  sounds: [
    sounds.DefineSound,
    sounds.StartSound,
    sounds.SoundStreamHead,
    sounds.SoundStreamBlock,
    sounds.SoundStreamHead2,
    sounds.StartSound2,
  ],
  text: [text.DefineText, text.DefineText2, text.DefineEditText, text.CSMTextSettings],
  undocumented: [
    undocumented.FreeCharacter,
    undocumented.PathsArePostScript,
    undocumented.SyncFrame,
    undocumented.FreeAll,
    undocumented.DefineVideo,
    undocumented.NameCharacter,
    undocumented.ProductInfo,
    undocumented.SerialNumber,
    undocumented.DebugID,
    undocumented.PlaceImagePrivate,
    undocumented.DefineBitsPtr,
  ],
  video: [video.DefineVideoStream, video.VideoFrame],
  sprites: [DefineSprite],
};

/** A group of related standard tags. */
export type TagFamily = keyof typeof families;

/** The `type` of each tag in a family. */
export type TypeInFamily<Family extends TagFamily> = Extract<
  TypeOf<(typeof families)[Family][number]>,
  Typed
>['type'];

/** The standard tags, by family. */
export const tagFamilies: Readonly<Record<TagFamily, readonly TagCodec<Tag>[]>> = families;

/** The standard tags, by code. */
export const standardTags: readonly TagCodec<Tag>[] = Object.values(tagFamilies)
  .flat()
  .sort((a, b) => a.code - b.code);
