import { pipe } from 'fp-ts/lib/function.js';
import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right } from '../support/index.js';
import { bitmap, deepFreeze, functionOf, movieOf, shape, tagSet } from './fixtures.js';

const { doAction, getUrl, place, remove, showFrame, sprite } = swf;
const [play, stop] = [{ type: 'Play' }, { type: 'Stop' }];
const isPlace = ({ type }) => type === 'PlaceObject2';

const build = () =>
  movieOf([bitmap(1), sprite(2, [place(1, 1), showFrame()]), sprite(3), place(2, 1), showFrame()]);
const movie = deepFreeze(build());

describe('edits of tags', () => {
  it('map through sprites and share what is untouched', () => {
    const edited = pipe(
      movie,
      swf.mapTags((tag) => (isPlace(tag) ? { ...tag, depth: 9 } : tag)),
    );
    expect(edited.tags[1].tags[0].depth).toBe(9);
    expect(edited.tags[3].depth).toBe(9);
    expect(edited.tags[1].tags[1]).toBe(movie.tags[1].tags[1]);
    expect(edited.tags[2]).toBe(movie.tags[2]);
    expect(swf.mapTags((tag) => [tag])(movie)).toBe(movie);
  });

  it('filter and insert through sprites', () => {
    const inner = (edit) => edit(movie).tags[1].tags;
    expect(inner(swf.filterTags((tag) => !isPlace(tag)))).toEqual([showFrame()]);
    expect(inner(swf.insertBefore(isPlace, [place(1, 2)]))).toEqual([
      place(1, 2),
      place(1, 1),
      showFrame(),
    ]);
    expect(inner(swf.insertAfter(isPlace, [remove(1)]))).toEqual([
      place(1, 1),
      remove(1),
      showFrame(),
    ]);
  });

  it('insert at a path, which must be in a list of tags', () => {
    const insert = (path, into = movie) => swf.insertAt(path, [remove(1)])(into);
    expect(right(insert(['tags', 2, 'tags', 1])).tags[2].tags).toEqual([showFrame(), remove(1)]);
    expect(left(insert(['tags', 6])).message).toBe('tags[6]: expected an index in 0..5, found 6');
    expect(left(insert(['tags', 0, 'records', 0], movieOf([shape(1)]))).kind).toBe('missing');
  });

  it('reach the tags inside a custom tag', () => {
    const grouped = movieOf([{ type: 'Group', name: '', members: [place(1, 1), showFrame()] }]);
    const edited = swf.filterTags((tag) => !isPlace(tag), { tagSet })(grouped);
    expect(edited.tags[0].members).toEqual([showFrame()]);
  });
});

describe('recipes', () => {
  it('neither change nor freeze the original', () => {
    const original = build();
    const matrix = { ...swf.IDENTITY_MATRIX };
    const edited = pipe(
      original,
      swf.editTags('DefineSprite', (draft) => draft.tags.push({ ...place(1, 2), matrix })),
    );
    expect(edited.tags[2].tags).toHaveLength(2);
    expect(edited.tags[2].tags[0]).toBe(original.tags[2].tags[0]);
    expect(original).toEqual(build());
    expect([matrix, original.tags[2].tags[0], original.tags].some(Object.isFrozen)).toBe(false);
  });

  it('edit one tag by its path', () => {
    const at = (path, recipe) => swf.editTagAt(path, 'PlaceObject2', recipe)(movie);
    const edited = right(at(['tags', 1, 'tags', 0], (draft) => (draft.name = 'a')));
    expect(edited.tags[1].tags[0]).toEqual(place(1, 1, { name: 'a' }));
    expect(edited.tags.map((tag, index) => tag === movie.tags[index])).toEqual([
      true,
      false,
      true,
      true,
      true,
    ]);
    expect(right(at(['tags', 3], () => {}))).toBe(movie);
    expect(left(at(['tags', 4], () => {})).message).toBe(
      'tags[4]: expected a PlaceObject2, found "ShowFrame"',
    );
    expect(left(at(['tags', 9, 'tags', 0], () => {})).found).toBe('nothing');
  });
});

describe('mapActions', () => {
  const everywhere = (url) => {
    const actions = [getUrl(url)];
    const handler = { transitions: ['idleToOverUp'], key: 0, overDownToIdle: false, actions };
    const flags = { hasCatch: true, hasFinally: true, catchName: 'e' };
    const attempt = {
      type: 'Try',
      ...flags,
      tryBody: actions,
      catchBody: [stop],
      finallyBody: actions,
    };
    return movieOf([
      sprite(1, [doAction([functionOf([{ type: 'With', body: [attempt] }])])]),
      swf.initialize(1, actions),
      { type: 'DefineButton', id: 2, records: [], actions },
      { type: 'DefineButton2', id: 3, trackAsMenu: false, records: [], buttonActions: [handler] },
      place(1, 1, { clipActions: [{ events: ['load'], actions }] }),
      { type: 'Widget', id: 4, skin: 1, onClick: [{ type: 'Twice', body: actions }] },
    ]);
  };
  const toB = swf.mapActions((action) => (action.type === 'GetUrl' ? getUrl('b') : action), {
    tagSet,
  });

  it('reaches every script', () => {
    expect(swf.validate(everywhere('a'), { tagSet })).toEqual([]);
    expect(toB(deepFreeze(everywhere('a')))).toEqual(everywhere('b'));
  });

  it('opens bytes only to change them', () => {
    const [changed, ...kept] = ['830300610000 00', '0700', '830900'].map((hex) =>
      doAction(fromHex(hex)),
    );
    const { tags } = toB(movieOf([changed, ...kept]));
    expect(tags[0].actions).toEqual([getUrl('b')]);
    expect(tags[1]).toBe(kept[0]);
    expect(tags[2]).toBe(kept[1]);
  });

  it('keeps WaitForFrame skipping the same actions', () => {
    const wait = (skip) => ({ type: 'WaitForFrame', frame: 1, skip });
    const label = { type: 'Label', name: 'a' };
    const waiting = movieOf([doAction([wait(2), stop, label, play, play])]);
    const playBecomes = (actions) =>
      swf.mapActions((action) => (action === play ? actions : action))(waiting).tags[0].actions;
    expect(playBecomes([])).toEqual([wait(1), stop, label]);
    expect(playBecomes([play, play, play])[0]).toEqual(wait(4));
  });
});

describe('deep and cyclic values', () => {
  const nest = (wrap, core) => Array.from({ length: 10_000 }).reduce(wrap, core);
  const deep = movieOf(
    nest((tags) => [sprite(1, tags)], [doAction(nest((body) => [functionOf(body)], [play]))]),
  );
  const cyclic = movieOf([]);
  const loop = functionOf([play]);
  loop.body.push(loop);
  const root = { id: 1, children: [] };
  root.children.push(root, root);
  cyclic.tags.push(sprite(1, cyclic.tags), doAction([loop]), { type: 'Forest', root });

  it.each([
    ['deep', deep],
    ['cyclic', cyclic],
  ])('%s ones crash nothing', (_, odd) => {
    const options = { tagSet };
    let plays = 0;
    swf.mapActions((action) => (action === play ? (plays++, stop) : action), options)(odd);
    expect(plays).toBe(1);
    expect(swf.tagsOfType('DoAction', options)(odd)).toHaveLength(1);
    expect(swf.editTags('DefineSprite', (draft) => (draft.id = 2), options)(odd).tags[0].id).toBe(
      2,
    );
    expect(swf.nextFreeId(options)(odd).value).toBe(2);
    expect(swf.dependenciesOf(1, options)(odd).value).toEqual([]);
    expect(swf.removeUnusedCharacters(options)(odd)._tag).toBe('Right');
    expect(right(swf.copyCharacter(odd, 1, options)(odd)).id).toBe(2);
    expect(swf.validate(odd, options).map(({ code }) => code)).toEqual(['unencodable']);
    expect(left(swf.tagSize(odd.tags[0], options)).kind).toBe('limit');
    expect(swf.movieEq(options).equals(odd, { ...odd })).toBe(false);
    expect(swf.describeRecord(odd)).toMatch(/<circular>|\.\.\.|1 item/);
  });
});
