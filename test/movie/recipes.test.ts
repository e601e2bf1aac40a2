import { current, isDraft, original, produce } from 'immer';
import { isProxy } from 'node:util/types';
import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { left, right } from '../support/index.js';
import { movieOf } from './fixtures.js';

const { editTags, place, showFrame, sprite } = swf;
const placed = (depth) => place(1, depth, { name: 'a', matrix: {}, colorTransform: {} });

const holdsDraft = (value) =>
  isProxy(value) || (typeof value === 'object' && Object.values(value).some(holdsDraft));

/** The tags after a recipe, which must have changed no original and left no draft behind. */
const after = (tags, recipe) => {
  const before = structuredClone(tags);
  const edited = editTags(tags[0].type, recipe)(movieOf(tags)).tags;
  expect(tags).toEqual(before);
  expect(holdsDraft(edited)).toBe(false);
  return edited;
};

describe('a recipe changes nothing but its draft', () => {
  it('through one value assigned in several tags', () => {
    const tags = [placed(1), placed(2), placed(3)];
    const edited = after(tags, (draft) => {
      draft.matrix = tags[0].matrix;
      draft.matrix.translateX += 100 * draft.depth;
    });
    expect(edited.map(({ matrix }) => matrix.translateX)).toEqual([100, 200, 300]);
  });

  it.each([
    ['pushed', (draft, tag) => draft.tags.push(tag)],
    ['spliced in', (draft, tag) => draft.tags.splice(1, 0, tag)],
    ['in a new list', (draft, tag) => (draft.tags = [...draft.tags, tag])],
    ['in a copy', (draft, tag) => Object.assign(draft.tags, { 1: { ...tag } })],
  ])('through a value that is %s', (_, add) => {
    const tags = [sprite(2), placed(1)];
    const [{ tags: inner }] = after(tags, (draft) => {
      add(draft, tags[1]);
      for (const tag of draft.tags) if (tag.matrix) tag.matrix.translateY = 5;
    });
    expect(inner[1].matrix.translateY).toBe(5);
    expect(inner[1].colorTransform).toBe(tags[1].colorTransform);
    expect(inner[0]).toBe(tags[0].tags[0]);
  });

  it('through a draft that it kept from another tag', () => {
    let kept;
    const edited = after([placed(1), placed(2), placed(3)], (draft) => {
      draft.matrix = kept ??= draft.matrix;
      if (draft.depth > 1) draft.matrix.translateX += draft.depth;
    });
    expect(edited.map(({ matrix }) => matrix.translateX)).toEqual([0, 2, 3]);
  });

  it('through a payload, this time or the next', () => {
    const tags = [{ type: 'DefineBinaryData', id: 1, data: Uint8Array.of(1, 2) }];
    const increment = (draft) => void draft.data[0]++;
    expect([...after(after(tags, increment), increment)[0].data]).toEqual([3, 2]);
    expect(after(tags, (draft) => draft.data.length)).toBe(tags);
    expect(after(tags, (tag) => ({ ...tag, id: 2 }))[0].data).toBe(tags[0].data);
  });
});

describe('what a recipe returns', () => {
  const tags = [placed(1)];

  it('is the tag, if the draft was left alone', () => {
    const [renamed] = after(tags, (tag) => ({ ...tag, name: 'hero' }));
    expect(renamed).toEqual({ ...tags[0], name: 'hero' });
    expect(renamed.matrix).toBe(tags[0].matrix);
    const at = swf.editTagAt(['tags', 0], 'PlaceObject2', ({ depth }) => swf.remove(depth));
    expect(right(at(movieOf(tags))).tags).toEqual([swf.remove(1)]);
  });

  it('is ignored after a write, even one that changes nothing', () => {
    const clips = [sprite(1)];
    expect(after(tags, (draft) => (draft.name = 'a'))).toBe(tags);
    expect(after(clips, (draft) => (draft.tags[0] = clips[0].tags[0]))).toBe(clips);
    expect(after(clips, (draft) => (draft.tags[1] = showFrame()))[0].tags).toHaveLength(2);
    expect(after(clips, (draft) => draft.tags.pop())).toEqual([sprite(1, [])]);
    expect(after(tags, (draft) => delete draft.name)[0]).not.toHaveProperty('name');
  });

  it('is ignored if it is no new tag', () => {
    const clips = [sprite(1)];
    for (const recipe of [(draft) => draft, (draft) => draft.tags[0], () => ({ type: 'Play' })]) {
      expect(after(clips, recipe)).toBe(clips);
    }
  });
});

describe('a draft', () => {
  it("works with immer's helpers", () => {
    const tags = [sprite(2, [placed(1)])];
    const [edited] = after(tags, (draft) => {
      draft.tags[0].depth = 7;
      const snapshot = current(draft);
      draft.tags[0] = produce(draft.tags[0], (tag) => void (tag.matrix.scaleX = 2));
      expect([isDraft(draft), isDraft(snapshot), holdsDraft(snapshot)]).toEqual([
        true,
        false,
        false,
      ]);
      expect(snapshot).toEqual(sprite(2, [placed(7)]));
      expect(original(draft.tags)).toBe(tags[0].tags);
    });
    expect(edited.tags[0]).toMatchObject({ depth: 7, matrix: { scaleX: 2 } });
  });

  it('finds what was pushed, and sees what is added to an assigned list', () => {
    const [edited] = after([sprite(2, [placed(1)])], (draft) => {
      const [first, list] = [draft.tags[0], [showFrame()]];
      draft.tags = list;
      expect(draft.tags.indexOf(list[0])).toBe(0);
      list.push(first);
    });
    expect(edited.tags).toEqual([showFrame(), placed(1)]);
  });
});

describe('edits that give an Either', () => {
  const movie = movieOf([place(1, 1)]);
  const moveRight = (path) =>
    swf.editTagAt(path, 'PlaceObject2', (draft) => void draft.matrix.translateX++);

  it('give a Left for a recipe that throws', () => {
    expect(left(moveRight(['tags', 0])(movie)).message).toMatch(/^tags\[0\]: the recipe threw: /);
  });

  it.each([undefined, null, 7, 'tags', {}, { tags: 1 }])('give a Left for %j', (bad) => {
    const results = [
      moveRight(bad)(movie),
      moveRight(['tags', 0])(bad),
      swf.insertAt(bad, [])(movie),
      swf.insertAt(['tags', 0], bad)(movie),
      swf.insertAt(['tags', 0], [])(bad),
    ];
    expect(results.map(({ _tag }) => _tag)).toEqual(Array(5).fill('Left'));
  });
});
