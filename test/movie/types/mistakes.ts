// A user's mistakes. Each line that ends in a comment must give one error, with those words in its
// first line.
import * as E from 'fp-ts/lib/Either.js';
import { flow, pipe } from 'fp-ts/lib/function.js';
import * as swf from 'swf-codec';
import { string, u16, type TypeOf } from 'swf-codec/combinators';
import * as draw from 'swf-codec/draw';
import { movieToJson } from 'swf-codec/json';

const Note = swf.tag(700, 'Note', { about: swf.usedId, text: string });
const Beep = swf.action(0xa0, 'Beep', { pitch: u16 });
type Note = TypeOf<typeof Note>;
type Beep = TypeOf<typeof Beep>;
const tagSet = pipe(swf.standardTagSet, swf.addTags(Note), swf.addActions(Beep));
const another = pipe(swf.standardTagSet, swf.addTags(swf.tag(701, 'Other', {})));

declare const bytes: Uint8Array;
declare const movie: swf.Movie<swf.TagOf<typeof tagSet>>;
declare const standard: swf.Movie;
declare const note: Note;
declare const beep: Beep;
declare const script: readonly swf.Action<Beep>[];
const decoded = swf.decodeMovie(bytes, { tagSet });
const all = (): boolean => true;
const nothing = (): void => {};

// A forgotten tag set
swf.encodeMovie(movie); // custom tags need the tagSet option
swf.encodeMovie(movie, { limits: {} }); // custom tags need the tagSet option
swf.encodeMovie(movie, { tagSet: another }); // custom tags need the tagSet option
pipe(movie, swf.encodeMovie); // custom tags need the tagSet option
pipe(decoded, E.flatMap(swf.encodeMovie)); // custom tags need the tagSet option
movieToJson(movie); // custom tags need the tagSet option
pipe(decoded, E.map(movieToJson)); // custom tags need the tagSet option
swf.nextFreeId()(movie); // custom tags need the tagSet option
pipe(movie, swf.nextFreeId()); // custom tags need the tagSet option
pipe(movie, swf.characterById(1)); // custom tags need the tagSet option
pipe(movie, swf.characterByExportName('a')); // custom tags need the tagSet option
pipe(movie, swf.characterByClassName('a')); // custom tags need the tagSet option
pipe(movie, swf.dependenciesOf(1)); // custom tags need the tagSet option
pipe(movie, swf.allActions()); // custom tags need the tagSet option
swf.tagsOfType('Note'); // custom tags need the tagSet option
swf.mapTags(() => [])(movie); // custom tags need the tagSet option
pipe(movie, swf.filterTags(all)); // custom tags need the tagSet option
pipe(decoded, E.map(swf.filterTags(all))); // custom tags need the tagSet option
pipe(movie, swf.filterTags(all, { tagSet }), swf.filterTags(all)); // custom tags need the tagSet option
flow(swf.filterTags(all, { tagSet }), swf.encodeMovie); // custom tags need the tagSet option
pipe(movie, swf.insertBefore(all, [])); // custom tags need the tagSet option
pipe(movie, swf.insertAfter(all, [])); // custom tags need the tagSet option
swf.insertAfter(all, [note]); // custom tags need the tagSet option
pipe(movie, swf.insertAt(['tags', 0], [])); // custom tags need the tagSet option
swf.insertAt(['tags', 0], [note]); // custom tags need the tagSet option
swf.mapActions(() => [])(movie); // custom tags need the tagSet option
pipe(movie, swf.editTags('ShowFrame', nothing)); // custom tags need the tagSet option
swf.editTags('Note', nothing); // custom tags need the tagSet option
pipe(movie, swf.editTagAt(['tags', 0], 'ShowFrame', nothing)); // custom tags need the tagSet option
swf.editTagAt(['tags', 0], 'Note', nothing); // custom tags need the tagSet option
pipe(movie, swf.removeUnusedCharacters()); // custom tags need the tagSet option
pipe(decoded, E.flatMap(swf.removeUnusedCharacters())); // custom tags need the tagSet option
pipe(movie, swf.replaceCharacter(1, swf.sprite(1))); // custom tags need the tagSet option
swf.replaceCharacter(1, note); // custom tags need the tagSet option
swf.copyCharacter(movie, 1); // custom tags need the tagSet option
pipe(movie, swf.copyCharacter(standard, 1)); // custom tags need the tagSet option
swf.movieEq().equals(movie, standard); // custom tags need the tagSet option
swf.tagEq().equals(note, swf.showFrame()); // custom tags need the tagSet option
swf.tagSize(note); // custom tags need the tagSet option
swf.actionSize(beep); // custom actions need the tagSet option
swf.encodeActions(script); // custom actions need the tagSet option
swf.encodeActions([beep]); // custom actions need the tagSet option
swf.decodeActions(script); // custom actions need the tagSet option
swf.createMovie({ tags: [note] }); // custom tags go in the type arguments

// A forgotten tag set, in drawing
const character = draw.customCharacter(note, { tagSet });
const clip = draw.movieClip({ layers: [character] }, { tagSet });
const layer = draw.layer(character, { from: 1 }, { tagSet });
const button = draw.button({ up: character }, { tagSet });
draw.fontsOf(movie); // custom tags need the tagSet option
pipe(movie, draw.fontsOf); // custom tags need the tagSet option
draw.layer(character); // custom tags need the tagSet option
draw.layer(clip, { from: 1 }); // custom tags need the tagSet option
draw.button({ up: character }); // custom tags need the tagSet option
draw.movieClip({ layers: [layer] }); // custom tags need the tagSet option
draw.composeMovie({ layers: [button] }); // custom tags need the tagSet option
draw.composeMovie({ exports: { clip } }); // custom tags need the tagSet option
draw.composeMovie({ layers: [character] }, { tagSet: another }); // custom tags need the tagSet option
draw.composeMovie({ cues: { 0: { tags: [note] } } }); // custom tags need the tagSet option
draw.movieClip({ cues: { 0: { tags: [{ type: 'Note' }] } } }); // custom tags need the tagSet option
draw.customCharacter({ type: 'Note', about: 1, txet: '' }, { tagSet }); // 'txet' does not exist

// A mistake inside a builder that also takes custom tags or actions
const { createMovie, doAction, initialize, showFrame, sprite } = swf;
const misspelt = sprite(1, [{ type: 'FrameLabel', nmae: 'a' }, showFrame()]);
const colour = { red: 0, green: 0, bleu: 0, alpha: 0 };
createMovie({ tags: [misspelt] }); // unknown field nmae in FrameLabel
createMovie({ tags: [sprite(1, [{ type: 'FrameLabel', nmae: 'a' }])] }); // unknown field nmae in FrameLabel
createMovie({ tags: [sprite(2, [misspelt, swf.place(1, 1)])] }); // unknown field nmae in FrameLabel
createMovie<Note>({ tags: [sprite(1, [note, { type: 'Note', about: 1, txet: '' }])] }); // unknown field txet in Note
createMovie({ tags: [sprite(1, [{ type: 'SetBackgroundColor', color: colour }])] }); // unknown field bleu in color
createMovie({ tags: [sprite(1, [{ type: 'FrameLabel' }])] }); // missing field name in FrameLabel
createMovie({ tags: [sprite(1, [{ type: 'FrameLabel', name: 1 }])] }); // wrong value for name
createMovie({ tags: [sprite(1, [{ type: 'ShowFrames' }])] }); // ShowFrames is not standard
createMovie({ tags: [doAction([{ type: 'GotoLabel', lable: 'a' }])] }); // unknown field lable in GotoLabel
createMovie({ tags: [initialize(1, [{ type: 'GotoLabel', lable: 'a' }])] }); // unknown field lable in GotoLabel
createMovie<Note, Beep>({ tags: [doAction([{ type: 'Beep', ptich: 1 }])] }); // unknown field ptich in Beep
createMovie({ tags: [sprite(1, [doAction([{ type: 'GotoLabel', lable: 'a' }])])] }); // unknown field lable in GotoLabel
swf.replaceCharacter(1, sprite(1, [{ type: 'Note', about: 1, txet: '' }]), { tagSet }); // Note is not standard, so must match the tag set
