// A user's program. It is compiled and never run: each @ts-expect-error must meet an error.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as swf from 'swf-codec';
import { rest, string, u16, u8, type TypeOf } from 'swf-codec/combinators';
import * as draw from 'swf-codec/draw';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare const is: <Expected>() => <Found>(
  value: Found,
  ...proof: Same<Expected, Found> extends true ? [] : [never]
) => void;
declare const bytes: Uint8Array;
declare const standard: swf.Movie;

const Note = swf.tag(700, 'Note', { about: swf.usedId, text: string, blob: rest });
const RawMetadata = swf.tag(77, 'Metadata', { raw: rest });
const Beep = swf.action(0xa0, 'Beep', { pitch: u16, volume: u8 });
const tagSet = pipe(
  swf.standardTagSet,
  swf.addTags(Note),
  swf.replaceTags(RawMetadata),
  swf.addActions(Beep),
);
const options = { tagSet };

const decoded = swf.decodeMovie(bytes, options);
if (E.isLeft(decoded)) throw new Error(decoded.left.message);
const movie = decoded.right;

for (const tag of movie.tags) {
  if (tag.type === 'Note') is<string>()(tag.text);
  if (tag.type === 'DefineSprite') {
    for (const inner of tag.tags) if (inner.type === 'Note') is<number>()(inner.about);
  }
  if (tag.type === 'Metadata') {
    is<number>()(tag.raw.length);
    // @ts-expect-error The standard tag was replaced.
    void tag.xml;
  }
  if (tag.type === 'DoAction' && !swf.isBytes(tag.actions)) {
    for (const action of tag.actions) {
      if (action.type !== 'DefineFunction') continue;
      for (const inner of action.body) if (inner.type === 'Beep') is<number>()(inner.pitch);
    }
  }
}

const note: TypeOf<typeof Note> = { type: 'Note', about: 1, text: '', blob: bytes };

const edited = pipe(
  movie,
  swf.mapTags((tag) => (tag.type === 'Note' ? { ...tag, text: tag.text.trim() } : tag), options),
  swf.filterTags((tag) => tag.type !== 'Note' || tag.about > 0, options),
  swf.insertBefore((tag) => tag.type === 'ShowFrame', [note, swf.place(1, 1)], options),
  swf.mapActions(
    (action) => (action.type === 'Beep' ? [{ ...action, volume: 0 }] : action),
    options,
  ),
  swf.editTags(
    'Note',
    (draft) => {
      draft.text += '!';
      draft.blob = draft.blob.slice().fill(0);
      // @ts-expect-error A payload cannot be written to.
      draft.blob[0] = 1;
      // @ts-expect-error Nor through a method.
      draft.blob.fill(0);
    },
    options,
  ),
  swf.editTags(
    'DefineSprite',
    (draft) => {
      draft.tags.push(note, swf.showFrame(), swf.place(1, 2), swf.doAction([swf.getUrl('')]));
      // @ts-expect-error Nor inside a sprite.
      for (const inner of draft.tags) if (inner.type === 'Unknown') inner.data[0] = 1;
    },
    options,
  ),
  swf.removeUnusedCharacters(options),
  E.flatMap(swf.editTagAt(['tags', 0], 'Note', (draft) => (draft.about = 2), options)),
  E.flatMap(swf.replaceCharacter(1, swf.sprite(1, [note]), options)),
  E.flatMap(swf.copyCharacter(movie, 1, options)),
);
if (E.isRight(edited)) {
  const result = edited.right.movie;
  is<string>()(pipe(result, swf.tagsOfType('Note', options))[0]!.text);
  for (const tag of swf.framesOf(result)[0]!.tags) if (tag.type === 'Note') is<string>()(tag.text);
  for (const { tag } of swf.allTags()(result)) if (tag.type === 'Note') is<string>()(tag.text);
  swf.encodeMovie(result, options);
  swf.validate(result, options);
}

swf.encodeMovie(
  swf.createMovie<TypeOf<typeof Note>, TypeOf<typeof Beep>>({
    tags: [swf.sprite(1, [note, swf.doAction([{ type: 'Beep', pitch: 1, volume: 1 }])])],
  }),
  { tagSet: pipe(swf.standardTagSet, swf.addTags(Note), swf.addActions(Beep)) },
);

// @ts-expect-error Custom tags need their set.
swf.encodeMovie(movie);
// @ts-expect-error Without it their ids would be missed.
swf.nextFreeId()(movie);
// @ts-expect-error There is no such type in a standard movie.
swf.tagsOfType('Note')(standard);
// @ts-expect-error A misspelt type is not taken for a custom one.
swf.createMovie({ tags: [{ type: 'ShowFrames' }] });
// @ts-expect-error A movie is read-only.
standard.tags.push(swf.showFrame());

// Standard movies need no options.
is<number>()(pipe(standard, swf.tagsOfType('DefineShape'))[0]!.bounds.xMax);
swf.validate(swf.createMovie({ tags: [{ type: 'FrameLabel', name: 'a' }] }));
pipe(
  swf.decodeMovie(bytes),
  E.map(swf.editTags('PlaceObject2', (draft) => (draft.depth += 1))),
  E.map(swf.mapTags((tag) => (tag.type === 'Protect' ? { type: 'FrameLabel', name: '' } : tag))),
  E.flatMap(swf.encodeMovie),
);
pipe(standard, swf.encodeMovie);
pipe(bytes, swf.decodeMovie, E.map(swf.validate));
swf.editTags('DefineBinaryData', (draft) => {
  // @ts-expect-error A standard payload cannot be written to either.
  draft.data[0] = 1;
});

// A standard movie suits any set that only adds to the standard one.
swf.encodeMovie(standard, {
  tagSet: pipe(swf.standardTagSet, swf.addTags(Note), swf.addActions(Beep)),
});

// Drawing carries custom tags, and standard parts fit among them.
declare const plain: { layer: draw.Layer; clip: draw.MovieClip; scene: draw.MovieScene };
const character = draw.customCharacter((idOf) => ({ ...note, about: idOf(plain.clip) }), options);
const clip = draw.movieClip(
  {
    layers: [plain.layer, draw.layer((t) => (t < 1 ? character : plain.clip), {}, options)],
    cues: { 0: { tags: (idOf) => [{ ...note, about: idOf(character) }] } },
    init: [{ type: 'Beep', pitch: 1, volume: 1 }, swf.getUrl('')],
  },
  options,
);
is<E.Either<swf.CodecError, typeof movie>>()(
  draw.composeMovie({ layers: [draw.button({ up: [clip, plain.clip] }, options)] }, options),
);
is<E.Either<swf.CodecError, typeof movie>>()(draw.composeMovie(plain.scene, options));
is<readonly draw.Font[]>()(draw.fontsOf(movie, options));
// @ts-expect-error A standard tag is not for a cue.
draw.movieClip({ cues: { 0: { tags: [swf.showFrame()] } } }, options);
// @ts-expect-error A custom action needs its set.
draw.movieClip({ init: [{ type: 'Beep', pitch: 1, volume: 1 }] });

// Literals keep their types in what a function of `idOf` gives.
const Glow = swf.tag(701, 'Glow', { id: swf.definedId, of: swf.usedId, mode: swf.BlendMode });
const glowing = { tagSet: pipe(tagSet, swf.addTags(Glow)) };
draw.customCharacter((idOf) => ({ type: 'Glow', id: 0, of: idOf(clip), mode: 'add' }), glowing);
draw.composeMovie(
  { cues: { 0: { tags: (idOf) => [{ type: 'Glow', id: 0, of: idOf(clip), mode: 'add' }] } } },
  glowing,
);
export const framed = <T extends swf.Typed>(tag: T, set: swf.TagSet<T>) =>
  draw.composeMovie({ layers: [draw.customCharacter(tag, { tagSet: set })] }, { tagSet: set });

// Several types, a family, and a value taken out of its Either.
const opened = swf.orThrow(swf.decodeMovie(Uint8Array.of()));
is<swf.Movie>()(opened);
is<readonly (swf.DoAction | swf.DoABC)[]>()(swf.tagsOfType(['DoAction', 'DoABC'])(opened));
is<readonly (swf.DefineVideoStream | swf.VideoFrame)[]>()(
  pipe(opened, swf.tagsOfType(swf.familyTypes('video'), { mainTimeline: true })),
);
swf.editTags(swf.familyTypes('placement'), (draft) => draft.depth++);
swf.editTags(swf.familyTypes('sprites'), (draft) => draft.tags.pop());
swf.editTags(['Note', 'FrameLabel'], (draft) => is<'Note' | 'FrameLabel'>()(draft.type), options);
// @ts-expect-error Only one of the two has a name.
swf.editTags(['PlaceObject2', 'RemoveObject2'], (draft) => draft.name);
// @ts-expect-error There is no such type.
swf.tagsOfType(['DoAction', 'DoActions']);
export const ofTypes = <Type extends swf.Tag['type']>(types: readonly Type[]) =>
  swf.tagsOfType(types)(opened);
