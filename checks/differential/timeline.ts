/** Our tags for the timeline, sound and linking, restated as `swf-parser` would give them. */
import type * as ours from '../../src/index.js';
import { NOT_COMPARED } from './differences.js';
import type { Restatements } from './model.js';
import * as to from './records.js';

const EVENTS =
  'load enterFrame unload mouseMove mouseDown mouseUp keyDown keyUp data initialize press release releaseOutside rollOver rollOut dragOver dragOut keyPress construct';

const place = (tag: Partial<Omit<ours.PlaceObject3, 'type'>>) => ({
  type: 'PlaceObject' as const,
  isUpdate: tag.move ?? false,
  depth: tag.depth,
  characterId: tag.id,
  className: tag.className,
  matrix: to.matrix(tag.matrix),
  colorTransform: to.colorTransform(tag.colorTransform),
  ratio: tag.ratio,
  name: tag.name,
  clipDepth: tag.clipDepth,
  filters: tag.filters?.map(to.filter),
  blendMode: to.blendMode(tag.blendMode),
  bitmapCache: tag.cacheAsBitmap,
  visible: tag.visible,
  backgroundColor: to.color(tag.background),
  clipActions: tag.clipActions?.map(({ events, key }) => ({
    events: to.booleans(EVENTS, events),
    keyCode: key,
    actions: NOT_COMPARED,
  })),
});

const RATES = { 5512: 5500, 11025: 11000, 22050: 22000, 44100: 44000 };
const codec = to.numbered('pcmNative adpcm mp3 pcm nellymoser16k nellymoser8k nellymoser speex');

const streamHead = ({ playback, ...tag }: ours.SoundStreamHead | ours.SoundStreamHead2) => ({
  type: 'SoundStreamHead' as const,
  playbackSoundType: playback.channels - 1,
  playbackSoundSize: playback.bitsPerSample,
  playbackSoundRate: RATES[playback.rate],
  streamSoundType: tag.channels - 1,
  streamSoundSize: tag.bitsPerSample,
  streamSoundRate: RATES[tag.rate],
  streamFormat: codec(tag.codec),
  streamSampleCount: tag.samplesPerBlock,
  latencySeek: tag.latencySeek,
});

const buttonSound = (sound: ours.ButtonSound | undefined) =>
  sound?.info && { soundId: sound.id, soundInfo: to.soundInfo(sound.info) };

/** The other tags. Scripts and the tags of a sprite are compared on their own. */
export const timeline: Restatements = {
  ShowFrame: (tag) => tag,
  DefineSprite: (tag) => ({ ...tag, frameCount: NOT_COMPARED, tags: NOT_COMPARED }),
  PlaceObject: place,
  PlaceObject2: place,
  PlaceObject3: place,
  RemoveObject: ({ type, id, depth }) => ({ type, characterId: id, depth }),
  RemoveObject2: ({ depth }) => ({ type: 'RemoveObject', depth }),
  SetBackgroundColor: ({ type, color }) => ({ type, color: { ...to.color(color), a: undefined } }),
  FrameLabel: ({ type, name, anchor = false }) => ({ type, name, isAnchor: anchor }),
  DefineSceneAndFrameLabelData: (tag) => ({
    ...tag,
    scenes: tag.scenes.map(({ frame, name }) => ({ offset: frame, name })),
  }),
  SetTabIndex: ({ type, depth, tabIndex }) => ({ type, depth, index: tabIndex }),
  VideoFrame: ({ type, id, frame, data }) => ({ type, videoId: id, frame, packet: data }),
  DoAction: ({ type }) => ({ type, actions: NOT_COMPARED }),
  DoInitAction: ({ type, id }) => ({ type, spriteId: id, actions: NOT_COMPARED }),
  DoABCDefine: ({ abc }) => ({ type: 'DoAbc', data: abc }),
  DoABC: ({ lazy, name, abc }) => ({
    type: 'DoAbc',
    header: { flags: Number(lazy), name },
    data: abc,
  }),
  DefineSound: ({ channels, bitsPerSample, rate, codec: format, ...tag }) => ({
    ...tag,
    soundType: channels - 1,
    soundSize: bitsPerSample,
    soundRate: RATES[rate],
    format: codec(format),
  }),
  StartSound: ({ type, id, info }) => ({ type, soundId: id, soundInfo: to.soundInfo(info) }),
  StartSound2: ({ type, className, info }) => ({
    type,
    soundClassName: className,
    soundInfo: to.soundInfo(info),
  }),
  SoundStreamHead: streamHead,
  SoundStreamHead2: streamHead,
  SoundStreamBlock: (tag) => tag,
  DefineButtonSound: (tag) => ({
    type: tag.type,
    buttonId: tag.id,
    overUpToIdle: buttonSound(tag.rollOut),
    idleToOverUp: buttonSound(tag.rollOver),
    overUpToOverDown: buttonSound(tag.press),
    overDownToOverUp: buttonSound(tag.release),
  }),
  ExportAssets: (tag) => tag,
  ImportAssets: (tag) => tag,
  ImportAssets2: ({ url, assets }) => ({ type: 'ImportAssets', url, assets }),
  SymbolClass: (tag) => tag,
  Metadata: ({ type, xml }) => ({ type, metadata: xml }),
  FileAttributes: ({ actionScript3, noCrossDomainCache, relativeUrls, ...tag }) => ({
    ...tag,
    useAs3: actionScript3,
    noCrossDomainCaching: noCrossDomainCache,
    useRelativeUrls: relativeUrls,
  }),
  ScriptLimits: ({ type, maxRecursion, timeoutSeconds }) => ({
    type,
    maxRecursionDepth: maxRecursion,
    scriptTimeout: timeoutSeconds,
  }),
  Protect: ({ type, passwordHash = '' }) => ({ type, password: passwordHash }),
  EnableDebugger: ({ type, passwordHash }) => ({ type, password: passwordHash }),
  EnableDebugger2: ({ passwordHash }) => ({ type: 'EnableDebugger', password: passwordHash }),
  EnableTelemetry: ({ passwordHash }) => ({ type: 'Telemetry', password: passwordHash }),
  PathsArePostScript: () => ({ type: 'EnablePostscript' }),
};
