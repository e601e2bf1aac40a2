// What each standard tag refers to, and where it may stand.
import type { Typed } from '../../combinators/index.js';
import type { TagType, Timeline } from './repairs/repair.js';

type Types = readonly TagType[];

/** The tags that define a bitmap. */
export const BITMAPS: Types = [
  'DefineBitsLossless',
  'DefineBitsLossless2',
  'DefineBits',
  'DefineBitsJPEG2',
  'DefineBitsJPEG3',
  'DefineBitsJPEG4',
];

const SHAPES: Types = ['DefineShape', 'DefineShape2', 'DefineShape3', 'DefineShape4'];
const TEXTS: Types = ['DefineText', 'DefineText2', 'DefineEditText'];
const BUTTONS: Types = ['DefineButton', 'DefineButton2'];
const FONTS: Types = ['DefineFont', 'DefineFont2', 'DefineFont3'];
const STILL: Types = [...SHAPES, ...TEXTS, 'DefineMorphShape', 'DefineMorphShape2'];

/** The tags whose character can be put at a depth. */
export const PLACEABLE: Types = [...STILL, ...BUTTONS, 'DefineSprite', 'DefineVideoStream'];

/** The tags whose character may hold others, and so on without end. */
export const CONTAINERS: Types = [...BUTTONS, 'DefineSprite'];

/** The tags that put a character at a depth. */
export const PLACEMENTS: Types = ['PlaceObject', 'PlaceObject2', 'PlaceObject3', 'PlaceObject4'];

/** The tags that start a sound stream. */
export const STREAM_HEADS: Types = ['SoundStreamHead', 'SoundStreamHead2'];

/** The tags that define a character which a custom tag or an export may name. */
export const CHARACTERS: Types = [...PLACEABLE, ...BITMAPS, ...FONTS, 'DefineSound', 'DefineFont4'];

const EXTENDED: Readonly<Record<string, Types>> = {
  DefineButtonSound: BUTTONS,
  DefineButtonCxform: ['DefineButton'],
  DefineFontInfo: ['DefineFont'],
  DefineFontInfo2: ['DefineFont'],
  DefineFontAlignZones: ['DefineFont3'],
  DefineFontName: FONTS,
  FontRef: FONTS,
  DefineTextFormat: TEXTS,
  CSMTextSettings: TEXTS,
  DefineScalingGrid: ['DefineSprite', ...BUTTONS],
  DoInitAction: ['DefineSprite'],
  VideoFrame: ['DefineVideoStream'],
};

const USED: Readonly<Record<string, Types>> = {
  DefineButton: [...STILL, 'DefineSprite'],
  DefineButton2: [...STILL, 'DefineSprite'],
  DefineButtonSound: ['DefineSound'],
  StartSound: ['DefineSound'],
  DefineEditText: ['DefineFont2', 'DefineFont3'],
  SymbolClass: [...CHARACTERS, 'DefineBinaryData'],
  PlaceImagePrivate: BITMAPS,
};

/** The characters that a tag may add to. */
export const extendedBy = (type: string): Types => EXTENDED[type] ?? CHARACTERS;

/** The characters that a field of a tag may name. */
export const usedBy = (type: string, key: string): Types =>
  key === 'bitmapId' ? BITMAPS : (USED[type] ?? (key === 'fontId' ? FONTS : CHARACTERS));

/** The tags whose repair chooses their `id`, which depends on the display list. */
export const CHOOSE_THEIR_ID: ReadonlySet<string> = new Set([...PLACEMENTS, 'RemoveObject']);

const IN_SPRITES: ReadonlySet<string> = new Set<TagType>([
  ...PLACEMENTS,
  ...STREAM_HEADS,
  'ShowFrame',
  'RemoveObject',
  'RemoveObject2',
  'DoAction',
  'StartSound',
  'SoundStreamBlock',
  'FrameLabel',
]);

const ONCE: readonly Types[] = [
  STREAM_HEADS,
  ['JPEGTables'],
  ['Protect'],
  ['EnableDebugger', 'EnableDebugger2'],
  ['EnableTelemetry'],
  ['ScriptLimits'],
  ['Metadata'],
  ['DefineSceneAndFrameLabelData'],
];

const RIVALS = new Map<string, readonly string[]>(
  ONCE.flatMap((group) => group.map((type) => [type, group] as const)),
);

const LAST_VERSION: Readonly<Record<string, number>> = {
  ImportAssets: 7,
  EnableDebugger: 5,
  SerialNumber: 6,
};

/** Whether a standard tag has not been withdrawn by a version. */
export const isCurrent = (type: string, version: number): boolean =>
  version <= (LAST_VERSION[type] ?? Infinity);

const frameHas = (tags: readonly Typed[], type: string): boolean =>
  tags.findLast((tag) => tag.type === type || tag.type === 'ShowFrame')?.type === type;

/** Whether a standard tag may come next in a timeline. */
export const mayFollow = (type: string, { tags }: Timeline, inSprite: boolean): boolean => {
  if (inSprite && !IN_SPRITES.has(type)) return false;
  if (type === 'SoundStreamBlock' || type === 'FrameLabel') return !frameHas(tags, type);
  const rivals = RIVALS.get(type);
  return rivals ? !tags.some((tag) => rivals.includes(tag.type)) : type !== 'FileAttributes';
};

// Scripts hold a hundred kinds of action, and the rest of these have the most fields.
const WEIGHTS: Readonly<Record<string, number>> = {
  DoAction: 8,
  DoABC: 8,
  ShowFrame: 3,
  PlaceObject2: 3,
  PlaceObject3: 3,
  DefineSprite: 2,
  DefineShape4: 2,
  DefineFont2: 2,
  // These suit few versions.
  EnableDebugger: 3,
  EnableTelemetry: 4,
  ImportAssets: 2,
  DefineBitsJPEG4: 2,
  DefineFont4: 2,
};

/** How often a standard tag comes up, against the others. */
export const weightOf = (type: string): number => WEIGHTS[type] ?? 1;

/** The tags that make a movie one of ActionScript 3. */
export const ACTIONSCRIPT_3: Types = ['DoABC', 'DoABCDefine', 'SymbolClass', 'StartSound2'];

/** The tags that are nothing but an AVM1 script, which a movie of ActionScript 3 does not run. */
export const AVM1_SCRIPTS: Types = ['DoAction', 'DoInitAction'];
