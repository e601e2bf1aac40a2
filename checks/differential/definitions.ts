/** Our defining tags, restated as `swf-parser` would give them. */
import type * as ours from '../../src/index.js';
import { IDENTITY_COLOR_TRANSFORM } from '../../src/index.js';
import type { Restatements } from './model.js';
import { NOT_COMPARED } from './differences.js';
import * as to from './records.js';
import { glyph, morphShape, shape } from './shapes.js';

const littleEndian = (size: number, value: number): Buffer => {
  const bytes = Buffer.alloc(size);
  bytes.writeUintLE(value, 0, size);
  return bytes;
};

const joined = (...parts: readonly ours.Bytes[]): Buffer => Buffer.concat(parts as Uint8Array[]);

/** The peer finds an image's size and kind in its payload, which we leave to `swf-codec/media`. */
const image = (id: number, data: ours.Bytes) => ({
  type: 'DefineBitmap' as const,
  id,
  data,
  width: NOT_COMPARED,
  height: NOT_COMPARED,
  mediaType: NOT_COMPARED,
});

const isJpeg = (data: ours.Bytes): boolean => data[0] === 0xff;

const lossless = (tag: ours.DefineBitsLossless | ours.DefineBitsLossless2) => {
  const { format, width, height, lastIndex } = tag;
  const head = [
    Uint8Array.of(typeof format === 'number' ? format : { indexed: 3, rgb15: 4, rgb32: 5 }[format]),
    littleEndian(2, width),
    littleEndian(2, height),
    Uint8Array.from(lastIndex === undefined ? [] : [lastIndex]),
  ];
  return { ...image(tag.id, joined(...head, tag.data)), width, height };
};

const plainShape = (
  tag: ours.DefineShape | ours.DefineShape2 | ours.DefineShape3 | ours.DefineShape4,
) => ({
  type: 'DefineShape' as const,
  id: tag.id,
  bounds: tag.bounds,
  hasFillWinding: false,
  hasNonScalingStrokes: false,
  hasScalingStrokes: false,
  shape: shape(tag),
});

const morph = (tag: ours.DefineMorphShape | ours.DefineMorphShape2) => ({
  type: 'DefineMorphShape' as const,
  id: tag.id,
  bounds: tag.startBounds,
  morphBounds: tag.endBounds,
  hasNonScalingStrokes: false,
  hasScalingStrokes: false,
  shape: morphShape(tag),
});

const language = to.numbered('none latin japanese korean simplifiedChinese traditionalChinese');

type NamedFont = ours.DefineFont2 | ours.DefineFont3 | ours.DefineFontInfo | ours.DefineFontInfo2;

const fontStyle = (tag: NamedFont) => ({
  fontName: tag.name,
  isBold: tag.bold,
  isItalic: tag.italic,
  isAnsi: tag.ansi,
  isSmall: tag.smallText,
  isShiftJis: tag.shiftJis,
  language: language('language' in tag ? tag.language : 'none'),
});

const font = (tag: ours.DefineFont2 | ours.DefineFont3) => ({
  type: 'DefineFont' as const,
  id: tag.id,
  ...fontStyle(tag),
  emSquareSize: NOT_COMPARED,
  ...(tag.glyphs.length > 0 && { glyphs: tag.glyphs.map(glyph), codeUnits: tag.codes }),
  layout: tag.layout,
});

const fontInfo = (tag: ours.DefineFontInfo | ours.DefineFontInfo2) => ({
  type: 'DefineFontInfo' as const,
  fontId: tag.id,
  ...fontStyle(tag),
  codeUnits: tag.codes,
});

/** IEEE 754's half precision. */
const float16 = (bits: number): number => {
  const [exponent, fraction] = [(bits >> 10) & 0x1f, (bits & 0x3ff) / 0x400];
  const finite = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  const size = exponent < 0x1f ? finite : fraction === 0 ? Infinity : NaN;
  return bits & 0x8000 ? -size : size;
};

const staticText = (tag: ours.DefineText | ours.DefineText2) => ({
  type: 'DefineText' as const,
  id: tag.id,
  bounds: tag.bounds,
  matrix: to.matrix(tag.matrix),
  records: tag.records.map(to.textRecord),
});

const buttonRecord = (record: ours.ButtonRecord & Partial<ours.ButtonRecord2>) => ({
  stateUp: record.states.includes('up'),
  stateOver: record.states.includes('over'),
  stateDown: record.states.includes('down'),
  stateHitTest: record.states.includes('hitTest'),
  characterId: record.id,
  depth: record.depth,
  matrix: to.matrix(record.matrix),
  colorTransform: to.colorTransform(record.colorTransform ?? IDENTITY_COLOR_TRANSFORM),
  filters: (record.filters ?? []).map(to.filter),
  blendMode: to.blendMode(record.blendMode ?? 'normal'),
});

const TRANSITIONS =
  'idleToOverUp overUpToIdle overUpToOverDown overDownToOverUp overDownToOutDown outDownToOverDown outDownToIdle idleToOverDown';

/** The tags that define characters or add to them. */
export const definitions: Restatements = {
  DefineBits: ({ id, data }) => image(id, data),
  DefineBitsJPEG2: ({ id, data }) => image(id, data),
  DefineBitsJPEG3: ({ id, data, alpha }) =>
    image(
      id,
      isJpeg(data) && alpha.length > 0 ? joined(littleEndian(4, data.length), data, alpha) : data,
    ),
  DefineBitsJPEG4: ({ id, deblocking, data, alpha }) => {
    const head = [littleEndian(4, data.length), littleEndian(2, (deblocking * 256) & 0xffff)];
    return image(id, isJpeg(data) ? joined(...head, data, alpha) : data);
  },
  DefineBitsLossless: lossless,
  DefineBitsLossless2: lossless,
  JPEGTables: ({ data }) => ({ type: 'DefineJpegTables', data }),
  DefineBinaryData: (tag) => tag,
  DefineShape: plainShape,
  DefineShape2: plainShape,
  DefineShape3: plainShape,
  DefineShape4: (tag) => ({
    ...plainShape(tag),
    edgeBounds: tag.edgeBounds,
    hasFillWinding: tag.nonZeroWinding,
    hasNonScalingStrokes: tag.nonScalingStrokes,
    hasScalingStrokes: tag.scalingStrokes,
  }),
  DefineMorphShape: morph,
  DefineMorphShape2: (tag) => ({
    ...morph(tag),
    edgeBounds: tag.startEdgeBounds,
    morphEdgeBounds: tag.endEdgeBounds,
    hasNonScalingStrokes: tag.nonScalingStrokes,
    hasScalingStrokes: tag.scalingStrokes,
  }),
  DefineFont: ({ id, glyphs }) => ({ type: 'DefineGlyphFont', id, glyphs: glyphs.map(glyph) }),
  DefineFont2: font,
  DefineFont3: font,
  DefineFont4: ({ id, name, bold, italic, data }) => ({
    type: 'DefineCffFont',
    id,
    fontName: name,
    isBold: bold,
    isItalic: italic,
    data,
  }),
  DefineFontInfo: fontInfo,
  DefineFontInfo2: fontInfo,
  DefineFontName: ({ id, ...tag }) => ({ ...tag, fontId: id }),
  DefineFontAlignZones: ({ type, id, thickness, zones }) => ({
    type,
    fontId: id,
    csmTableHint: to.numbered('thin medium thick')(thickness),
    zones: zones.map(({ spans, alignX, alignY }) => ({
      data: spans.map((span) => ({ origin: float16(span.position), size: float16(span.range) })),
      hasX: alignX,
      hasY: alignY,
    })),
  }),
  DefineText: staticText,
  DefineText2: staticText,
  DefineEditText: ({ readOnly, useOutlines, height, color, layout, variable, ...tag }) => ({
    ...tag,
    type: 'DefineDynamicText',
    readonly: readOnly,
    useGlyphFont: useOutlines,
    fontSize: height,
    color: to.color(color),
    align: to.numbered('left right center justify')(layout?.align ?? 'left'),
    marginLeft: layout?.leftMargin ?? 0,
    marginRight: layout?.rightMargin ?? 0,
    indent: layout?.indent ?? 0,
    leading: layout?.leading ?? 0,
    variableName: variable || undefined,
  }),
  CSMTextSettings: ({ id, renderer, gridFit, ...tag }) => ({
    ...tag,
    type: 'CsmTextSettings',
    textId: id,
    renderer: to.numbered('normal advanced')(renderer),
    fitting: to.numbered('none pixel subPixel')(gridFit),
  }),
  DefineButton: ({ type, id, records }) => ({
    type,
    id,
    trackAsMenu: false,
    records: records.map(buttonRecord),
    actions: [{ actions: NOT_COMPARED }],
  }),
  DefineButton2: ({ id, trackAsMenu, records, buttonActions }) => ({
    type: 'DefineButton',
    id,
    trackAsMenu,
    records: records.map(buttonRecord),
    actions: buttonActions.map(({ transitions, overDownToIdle, key }) => ({
      conditions: {
        ...to.booleans(TRANSITIONS, transitions),
        overDownToIdle,
        keyPress: key || undefined,
      },
      actions: NOT_COMPARED,
    })),
  }),
  DefineButtonCxform: ({ id, colorTransforms: [first] }) => ({
    type: 'DefineButtonColorTransform',
    buttonId: id,
    transform: first && to.rgbTransform(first),
  }),
  DefineScalingGrid: ({ type, id, center }) => ({ type, characterId: id, splitter: center }),
  DefineVideoStream: ({ smoothing, deblocking, codec, ...tag }) => ({
    ...tag,
    useSmoothing: smoothing,
    deblocking: to.numbered('perPacket off level1 level2 level3 level4')(deblocking),
    codec: to.numbered('none jpeg h263 screen vp6 vp6Alpha screen2 h264')(codec),
  }),
};
