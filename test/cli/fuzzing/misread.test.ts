import { describe, expect, it } from 'vitest';
import { jsonTextIn } from '../../../src/cli/fuzzing/answer.js';
import { misreadOf } from '../../../src/cli/fuzzing/misreads/misread.js';

const judged = (expected, found) => misreadOf(expected, JSON.stringify(found));
const place = { type: 'PlaceObject2', depth: 1, wire: { longHeader: true } };
const movie = { version: 8, time: { $value: 5 }, tags: [{ type: 'ShowFrame' }, place] };
const placing = (fields) => ({ tags: [{}, fields] });

const label = (name) => ({ type: 'Label', name });
const jump = (target) => ({ type: 'Jump', target });
const stop = { type: 'Stop' };
const scripts = (...lists) => ({ tags: lists.map((actions) => ({ type: 'DoAction', actions })) });
const loop = scripts([label('L1'), stop, jump('L1')]);

describe('a misread', () => {
  it.each([[{}], [movie], [{ time: 5 }], [placing({ depth: 1, name: null, wire: { other: 1 } })]])(
    'is not found in %j',
    (found) => expect(judged(movie, found)).toBeUndefined(),
  );

  it.each([
    [{ version: '8' }, 'version: expected 8, read "8"'],
    [{ tags: [{}] }, 'tags: expected a list of 2 items, read a list of 1 item'],
    [placing({ depth: null }), 'tags[1].depth: expected 1, read nothing'],
    [placing({ constructor: 1 }), 'tags[1].constructor: expected nothing, read 1'],
    [placing({ depth: 2, type: 'End' }), 'tags[1].type: expected "PlaceObject2", read "End"'],
    [[], 'the movie: expected an object, read a list of 0 items'],
  ])('is found in %j', (found, summary) => expect(judged(movie, found).summary).toBe(summary));

  it('is an answer that is not JSON', () => {
    expect(misreadOf(movie, '{"version": NaN}').summary).toContain('not JSON');
  });

  it('is grouped by the field of its record, wherever that lies', () => {
    const wrong = judged(movie, placing({ depth: 2 }));
    const sprite = { tags: [{ type: 'DefineSprite', tags: [place] }] };
    const inSprite = judged(sprite, { tags: [{ tags: [{ depth: 9 }] }] });
    expect([inSprite.path, inSprite.signature]).toEqual(['tags[0].tags[0].depth', wrong.signature]);
    expect(judged(movie, placing({ ratio: 2 })).signature).not.toBe(wrong.signature);
  });

  it.each([
    ['other names', [label('top'), stop, jump('top')]],
    ['more labels', [label('0'), stop, label('L1'), jump('0'), label('6')]],
    ['no labels', [stop, jump('top')]],
    ['{} for a label', [{}, stop, { type: 'Jump' }]],
  ])('is not a script with %s', (_, found) => expect(judged(loop, scripts(found))).toBeUndefined());

  it.each([
    ['the same name in another place', [stop, label('L1'), jump('L1')]],
    ['a name that no label has', [label('top'), stop, jump('L1')]],
    ['a raw offset', [stop, jump(-6)]],
  ])('is a jump to %s', (_, found) => {
    expect(judged(loop, scripts(found)).path).toBe('tags[0].actions[2].target');
  });

  it('is not the place after a block for its end, or a name that two scripts use', () => {
    const block = (...body) => ({ type: 'With', body });
    const expected = scripts([block(jump('L1'), label('L1'))], [label('L1'), jump('L1')]);
    const found = scripts([block(jump('a')), label('a')], [label('b'), jump('b')]);
    expect(judged(expected, found)).toBeUndefined();
  });

  it.each(['{\n"a": 1}\n', 'ok {\n"a": 1}', 'okay then\r\nok\r\n{\n"a": 1}\r\n'])(
    'is looked for in the output %j',
    (output) => expect(jsonTextIn(output)).toBe('{\n"a": 1}'),
  );
});
