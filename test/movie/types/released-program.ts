// Uses of the first release's types, which must compile for good and infer what they did then. It
// is compiled and never run, and checks/first-release.ts also compiles it against that release.
import * as E from 'fp-ts/lib/Either.js';
import type { Eq } from 'fp-ts/lib/Eq.js';
import { flow, pipe } from 'fp-ts/lib/function.js';
import type { JsonRecord } from 'fp-ts/lib/Json.js';
import type { Option } from 'fp-ts/lib/Option.js';
import * as swf from 'swf-codec';
import type { Action, Actions, Edit, Movie, Tag, TagSet, Typed } from 'swf-codec';
import { string, u16, type TypeOf } from 'swf-codec/combinators';
import * as draw from 'swf-codec/draw';
import { movieToJson } from 'swf-codec/json';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare const same: <A, B>(...proof: Same<A, B> extends true ? [] : [never]) => void;
declare const is: <Expected>() => <Found>(
  value: Found,
  ...proof: Same<Expected, Found> extends true ? [] : [never]
) => void;

const Note = swf.tag(700, 'Note', { text: string });
const Beep = swf.action(0xa0, 'Beep', { pitch: u16 });
type Note = TypeOf<typeof Note>;
type Beep = TypeOf<typeof Beep>;
type Custom = Movie<Tag<Note, Beep>>;
type Result<A> = E.Either<swf.CodecError, A>;
type Encoded = Result<Uint8Array<ArrayBuffer>>;
const options = { tagSet: pipe(swf.standardTagSet, swf.addTags(Note), swf.addActions(Beep)) };
declare const standard: Movie;
declare const custom: Custom;
declare const loose: Movie<Typed>;
declare const note: Note;
declare const beep: Beep;

// Explicit type arguments
is<Encoded>()(swf.encodeMovie<Note, Beep>(custom));
is<Encoded>()(swf.encodeMovie<Typed, Typed>(loose));
is<JsonRecord>()(movieToJson<Note, Beep>(custom, options));
is<Custom>()(swf.createMovie<Note, Beep>({ tags: [note] }));
is<Edit<Note, Beep>>()(swf.filterTags<Note, Beep>(() => true));
is<Edit<Note>>()(swf.editTags<'Note', Note>('Note', () => {}));
is<readonly Note[]>()(swf.tagsOfType<'Note', Note>('Note')(custom));
is<Eq<Tag<Note, Beep>>>()(swf.tagEq(options));
is<Eq<Custom>>()(swf.movieEq(options));

// Functions as values, and in pipes
is<Encoded>()(pipe(standard, swf.encodeMovie));
is<Encoded>()(pipe(E.right(standard), E.flatMap(swf.encodeMovie)));
is<Option<number>[]>()([custom].map(swf.nextFreeId(options)));
is<Result<Custom>>()(pipe(custom, swf.removeUnusedCharacters(options)));
is<Result<number>>()(pipe(swf.showFrame(), swf.tagSize));
is<Movie>()(pipe({}, swf.createMovie));
is<JsonRecord>()(flow(swf.filterTags(Boolean), movieToJson)(standard));
is<readonly swf.Finding[]>()(swf.validate(custom));
export const encoder: (movie: Movie) => Encoded = swf.encodeMovie;
export const edits: Edit[] = [swf.mapTags((tag) => tag), (movie) => movie];

// Types taken from functions
same<Parameters<typeof swf.encodeMovie>[0], Movie<Tag<Typed, Typed>>>();
same<Parameters<typeof swf.encodeMovie<Note, Beep>>[0], Custom>();
same<Parameters<typeof movieToJson<never, never>>[0], Movie>();
same<Parameters<typeof swf.createMovie<Note, Beep>>[0], Partial<Custom> | undefined>();
same<Parameters<typeof swf.tagSize<Note>>[0], Tag<Note>>();
same<Parameters<typeof swf.actionSize<Note, Beep>>[0], Action<Beep>>();
same<Parameters<typeof swf.encodeActions<Note, Beep>>[0], Actions<Beep>>();
same<Parameters<typeof swf.tagsOfType>[0], string>();
same<Parameters<Edit<Note, Beep>>, [movie: Custom]>();
same<Parameters<ReturnType<typeof swf.nextFreeId<Note, Beep>>>, [movie: Custom]>();
same<ReturnType<typeof swf.mapTags<Note, Beep>>, Edit<Note, Beep>>();
type CustomOf<Of> = Of extends Edit<infer T, infer A> ? [T, A] : never;
same<CustomOf<ReturnType<typeof swf.mapTags<Note, Beep>>>, [Note, Beep]>();

// Generic wrappers
export const wrapped = <T extends Typed, A extends Typed>(
  movie: Movie<Tag<T, A>>,
  tag: Tag<T, A>,
  actions: readonly Action<A>[],
  type: Tag<T, A>['type'],
  tagSet: TagSet<T, A>,
): void => {
  const edit: Edit<T, A> = swf.insertAfter(() => true, [tag], { tagSet });
  const made: Movie<Tag<T, A>> = swf.createMovie<T, A>({ ...movie, tags: [tag] });
  const eq: Eq<Tag<T, A>> = swf.tagEq({ tagSet });
  const copy: Result<Movie<Tag<T, A>>> = swf.replaceCharacter(1, tag, { tagSet })(edit(made));
  const held: Tag<T, A>[] = [swf.sprite(1, [tag])];
  swf.encodeMovie(movie, { tagSet });
  movieToJson(movie, { tagSet });
  pipe(movie, swf.insertAt(['tags', 0], held, { tagSet }));
  pipe(movie, swf.copyCharacter(movie, 1, { tagSet }));
  pipe(movie, swf.tagsOfType(type, { tagSet }));
  swf.tagSize(tag, { tagSet });
  swf.encodeActions(actions, { tagSet });
  swf.actionSize(actions[0]!, { tagSet });
  void [eq, copy];
};
declare const customOf: <T extends Typed, A extends Typed>(edit: Edit<T, A>) => [T, A];
is<[Note, Beep]>()(customOf(swf.filterTags(() => true, options)));
is<[never, never]>()(customOf(swf.filterTags(() => true)));
declare const tagOf: <T extends Typed, A extends Typed>(eq: Eq<Tag<T, A>>) => [T, A];
is<[Note, Beep]>()(tagOf(swf.tagEq(options)));
declare const movieOf: <T extends Typed, A extends Typed>(eq: Eq<Movie<Tag<T, A>>>) => [T, A];
is<[Note, Beep]>()(movieOf(swf.movieEq(options)));
export const measure = <T extends Typed>(tag: Parameters<typeof swf.tagSize<T>>[0]): Tag<T> => tag;
const spriteOf = <T extends Typed>(tags: readonly T[]) => swf.sprite(1, tags);

// Builders, which take any tag or action
type Sprite<T> = {
  readonly type: 'DefineSprite';
  readonly id: number;
  readonly tags: readonly T[];
};
is<swf.DefineSprite>()(swf.sprite(1, [swf.showFrame()]));
is<Sprite<Note>>()(swf.sprite(1, [note]));
is<Sprite<Note>>()(swf.sprite<Note>(1, []));
is<Sprite<Note>>()(spriteOf([note]));
is<Sprite<Typed>>()(swf.sprite(1, loose.tags));
is<Sprite<Tag<Note, Beep>>>()(swf.sprite(1, custom.tags));
is<Sprite<{ readonly type: 'Metadata'; readonly raw: 1 }>>()(
  swf.sprite(1, [{ type: 'Metadata', raw: 1 }]),
);
same<ReturnType<typeof swf.sprite>, Sprite<Typed>>();
same<Parameters<typeof swf.sprite>, [id: number, tags: readonly Typed[]]>();
is<{ readonly type: 'DoAction'; readonly actions: readonly Beep[] }>()(swf.doAction([beep]));
is<readonly Beep[]>()(swf.initialize(1, [beep]).actions);
is<readonly Beep[]>()(pipe([beep], swf.doAction<Beep>).actions);

// Drawing
declare const scene: draw.MovieScene;
declare const drawable: draw.Drawable;
is<Result<Movie>>()(pipe(scene, draw.composeMovie));
is<Result<Movie>[]>()([scene].map(draw.composeMovie));
is<draw.Font[]>()([standard].flatMap(draw.fontsOf));
is<draw.MovieClip[]>()([scene].map(draw.movieClip));
is<draw.Button[]>()([{ up: drawable }].map(draw.button));
is<draw.Layer>()(pipe(drawable, draw.layer));
same<Parameters<typeof draw.composeMovie>, [scene: draw.MovieScene]>();
same<Parameters<typeof draw.fontsOf>, [movie: Movie]>();
same<Parameters<typeof draw.layer>[1], draw.LayerOptions | undefined>();
same<ReturnType<typeof draw.composeMovie>, Result<Movie>>();
same<ReturnType<typeof draw.layer>, draw.Layer>();
same<ReturnType<typeof draw.movieClip>, draw.MovieClip>();
same<ReturnType<typeof draw.button>, draw.Button>();
same<draw.Drawable['type'], 'Shape' | 'Picture' | 'Text' | 'MovieClip' | 'Button' | 'Imported'>();
same<draw.Cue['actions'], Actions | undefined>();
export interface Level extends draw.Scene {
  readonly title: string;
}

// A user's declaration files must be able to name these.
export const exported = {
  strip: swf.removeUnusedCharacters(),
  filter: swf.filterTags(() => true),
  eq: swf.tagEq(),
  create: swf.createMovie<Note, Beep>,
  encode: swf.encodeMovie<Note, Beep>,
  tagSize: swf.tagSize<Note, Beep>,
  actionSize: swf.actionSize<Note, Beep>,
  encodeActions: swf.encodeActions<Note, Beep>,
  sizes: flow(() => swf.showFrame(), swf.tagSize),
  layer: draw.layer(drawable),
  layers: scene.layers,
  cue: scene.cues?.[0],
  content: draw.layer(drawable).content,
  spread: { ...draw.layer(drawable) },
  find: swf.characterById<Note>,
  spreadCue: { ...scene.cues?.[0] },
  editOf: <T extends Typed>(tagSet: TagSet<T>): Edit<T> => swf.filterTags(() => true, { tagSet }),
  clip: swf.sprite(1, [{ type: 'Mine' }]),
  script: swf.doAction([{ type: 'Mine' }]),
  spriteOf,
  scriptOf: <A extends Typed>(actions: readonly A[]) => swf.doAction(actions),
};

const LANGUAGES: Record<swf.Charset, string> = {
  'utf-8': 'any',
  'windows-1252': 'Western',
  'shift-jis': 'Japanese',
  gbk: 'Chinese',
  big5: 'Chinese',
  'euc-kr': 'Korean',
};
export const languageOf = ({ charset }: Movie, options: swf.DecodeOptions): string =>
  LANGUAGES[options.charset ?? charset ?? 'utf-8'];
export const ofType = <Type extends Tag['type']>(
  type: Type,
  from: Movie,
): readonly swf.OfType<Tag, Type>[] => swf.tagsOfType(type)(from);
