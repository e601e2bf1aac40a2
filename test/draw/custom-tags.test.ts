import { pipe } from 'fp-ts/lib/function.js';
import { some } from 'fp-ts/lib/Option.js';
import * as swf from 'swf-codec';
import { rest, string, u16 } from 'swf-codec/combinators';
import * as draw from 'swf-codec/draw';
import { importFont } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { trueType } from '../media/import/fonts.js';
import { left, right } from '../support/index.js';

const { button, composeMovie, customCharacter, layer, movieClip, path, shape } = draw;
const tagSet = pipe(
  swf.standardTagSet,
  swf.addTags(
    // Named as a drawable is, and with its id under a name of its own.
    swf.tag(700, 'Button', { skin: swf.usedId, self: swf.definedId }),
    swf.tag(701, 'Note', { about: swf.usedId, text: string }),
    swf.tag(702, 'Group', { tags: swf.tagList }),
  ),
  swf.addActions(swf.action(0xa0, 'Beep', { pitch: u16 })),
);
const options = { tagSet };
const skin = shape({ path: path().rectangle(0, 0, 9, 9), fill: '#f00' });
const definition = { type: 'Button', skin: 0, self: 99 };
const widget = customCharacter((idOf) => ({ ...definition, skin: idOf(skin) }), options);
const noteOn = (asset) => (idOf) => [{ type: 'Note', about: idOf(asset), text: 'a' }];

/** Composes a movie, which must be valid and survive a round trip. */
const compose = (scene) => {
  const movie = right(composeMovie(scene, options));
  expect(swf.validate(movie, options)).toEqual([]);
  const file = right(swf.encodeMovie(movie, options));
  expect(right(swf.decodeMovie(file, options)).tags).toEqual(movie.tags);
  return movie;
};

/** Without FileAttributes and SetBackgroundColor. */
const tagsOf = (scene) => compose(scene).tags.slice(2);

it('defines a custom character once, after what it uses, under an id of the movie', () => {
  const scene = { layers: [widget, layer(widget, { name: 'second' }, options)] };
  expect(tagsOf(scene)).toMatchObject([
    { type: 'DefineShape', id: 2 },
    { type: 'Button', self: 1, skin: 2 },
    { type: 'PlaceObject2', id: 1, depth: 1 },
    { type: 'PlaceObject2', id: 1, depth: 2, name: 'second' },
    { type: 'ShowFrame' },
  ]);
  expect(pipe(compose(scene), swf.dependenciesOf(1, options))).toEqual(some([2]));
});

it('exports a custom character, and shows one in a button', () => {
  expect(tagsOf({ exports: { widget }, layers: [button({ up: widget }, options)] })).toMatchObject([
    { type: 'DefineShape' },
    { type: 'Button', self: 1 },
    { type: 'ExportAssets', assets: [{ id: 1, name: 'widget' }] },
    { type: 'DefineButton2', records: [{ id: 1 }] },
    { type: 'PlaceObject2' },
    { type: 'ShowFrame' },
  ]);
});

it('leaves the given tag as it was', () => {
  const tag = Object.freeze({ ...definition, skin: 1 });
  expect(tagsOf({ layers: [skin, customCharacter(tag, options)] })[1]).toEqual({ ...tag, self: 2 });
});

it("puts a cue's tags on its frame, and the characters that they use in front", () => {
  const cues = { 1: { tags: noteOn(skin), actions: [{ type: 'Beep', pitch: 440 }] } };
  expect(tagsOf({ cues })).toMatchObject([
    { type: 'ShowFrame' },
    { type: 'DefineShape', id: 1 },
    { type: 'Note', about: 1 },
    { type: 'DoAction', actions: [{ type: 'Beep', pitch: 440 }] },
    { type: 'ShowFrame' },
  ]);
});

it('keeps a custom tag in its sprite, and a custom definition outside', () => {
  const init = [{ type: 'Beep', pitch: 1 }];
  const clip = movieClip(
    { layers: [widget], cues: { 0: { tags: noteOn(widget) } }, init },
    options,
  );
  const inside = [{ type: 'PlaceObject2', id: 2 }, { type: 'Note', about: 2 }, swf.showFrame()];
  expect(tagsOf({ layers: [clip] }).slice(0, 4)).toMatchObject([
    { type: 'DefineShape', id: 3 },
    { type: 'Button', self: 2, skin: 3 },
    { type: 'DefineSprite', id: 1, tags: inside },
    { type: 'DoInitAction', id: 1, actions: init },
  ]);
});

const cued = (tag) => ({ cues: { 0: { tags: [tag] } } });
const shown = (tag) => ({ layers: [customCharacter(tag, options)] });
const circular = customCharacter((idOf) => ({ ...definition, skin: idOf(circular) }), options);

it.each([
  [cued(definition), /tags\[0\]: expected a tag that defines no character/],
  [cued({ type: 'Group', tags: [swf.sprite(1)] }), /no character, found a "Group" that defines 1/],
  [cued(swf.showFrame()), /tags\[0\]: expected a custom tag of the tagSet option/],
  [cued(null), /tags\[0\]: expected a custom tag of the tagSet option, found null/],
  [shown({ type: 'Note', about: 1, text: '' }), /^layers\[0\]\.tag: .* defines one character/],
  [{ layers: [circular] }, /contains itself/],
])('refuses a tag out of place: %#', (scene, message) => {
  expect(left(composeMovie(scene, options)).message).toMatch(message);
});

it('refuses a custom tag without its set', () => {
  expect(left(composeMovie({ layers: [widget] })).message).toBe(
    'layers[0].tag: expected a custom tag of the tagSet option, found "Button"',
  );
});

it('finds fonts among custom tags, and takes none of those for a font', () => {
  const font = right(importFont(trueType()));
  const raw = pipe(tagSet, swf.replaceTags(swf.tag(10, 'DefineFont', { data: rest })));
  const tags = [definition, { type: 'DefineFont', data: new Uint8Array(2) }, font];
  const info = { type: 'DefineFontInfo', codes: [] };
  expect(draw.fontsOf(swf.createMovie({ tags: [...tags, info] }), { tagSet: raw })).toEqual([font]);
});
