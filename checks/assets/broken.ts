/** Why an asset of the corpus cannot be had whole, and what extracting it must report. */
interface Broken {
  readonly reason: string;
  readonly symptom: RegExp;
}

const strippedFont = { reason: 'Scaleform stripped its outlines', symptom: /glyphs: expected/ };
const externalBitmaps = {
  reason: 'Scaleform moved its bitmaps to other files',
  symptom: /^(the fill with bitmap \d is left out: the movie does not hold it(; )?)+$/,
};
const fontless = { reason: 'the test sets no font on purpose', symptom: /it names no font$/ };
const undefinedFont = {
  reason: 'the file does not define its font',
  symptom: /has no code for them$/,
};

const STRIPPED = 'jpexs/gfx/gfx_test_fonts_stripped_shapes/test_fonts_definefont';

/** By file, kind and id. */
export const BROKEN_ASSETS: Readonly<Record<string, Broken>> = {
  [`${STRIPPED}1.gfx font 1`]: strippedFont,
  [`${STRIPPED}2.gfx font 1`]: strippedFont,
  [`${STRIPPED}3.gfx font 1`]: strippedFont,
  'jpexs/gfx/gfx_test_images_dds/test_images.gfx shape 3': externalBitmaps,
  'jpexs/gfx/gfx_test_images_dds_pack/test_images.gfx shape 3': externalBitmaps,
  'jpexs/gfx/gfx_test_images_tga_pack/test_images.gfx shape 3': externalBitmaps,
  'ruffle/audio/g711_event_alaw.swf sound 1': {
    reason: 'sound, but in G.711, which we do not decode',
    symptom: /^the codec g711ALaw is not decoded/,
  },
  'ruffle/avm1/bad_swf_tag_past_eof.swf shape 1': {
    reason: 'its declared length passes the end of the file',
    symptom: /^its tag is cut short$/,
  },
  'ruffle/avm1/clone_sprite_types.swf bitmap 7': {
    reason: 'a DefineBitsJPEG4 with no image',
    symptom: /found no data$/,
  },
  'ruffle/avm2/bitmapdata_zero_size.swf bitmap 1': {
    reason: 'no image format holds an empty picture',
    symptom: /found 0 by 0 pixels$/,
  },
  'ruffle/avm2/statictext_text.swf text 6': fontless,
  'ruffle/avm2/statictext_text.swf text 7': fontless,
  'ruffle/avm2/statictext_text.swf text 10': undefinedFont,
  'ruffle/avm2/statictext_text.swf text 11': undefinedFont,
  'transform/swf-reference/DefineJPEGImage.swf bitmap 1': {
    reason: 'the file is this one tag, without its JPEGTables',
    symptom: /expected JPEG tables/,
  },
  'transform/swf-reference/DefineShape.swf shape 2': {
    reason: 'the file is this one tag, without its bitmap',
    symptom: /the movie does not hold it$/,
  },
  'transform/swf-reference/DefineText.swf text 6': undefinedFont,
  'transform/swf-reference/DefineText2.swf text 28': undefinedFont,
  'transform/swf-reference/SoundStreamBlock.swf soundStream 0': {
    reason: 'the file is this one tag, without its head',
    symptom: /expected a SoundStreamHead/,
  },
};
