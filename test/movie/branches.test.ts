import { expect, it } from 'vitest';
import * as swf from 'swf-codec';
import * as c from 'swf-codec/combinators';
import { right } from '../support/index.js';

/** The fields of a custom character after a copy, in which the character 500 becomes 1. */
const copied = (fields, values, version = 10) => {
  const Target = swf.tag(701, 'Target', { id: swf.definedId });
  const Note = swf.tag(700, 'Note', { id: swf.definedId, ...fields });
  const tagSet = swf.addTags(Target, Note)(swf.standardTagSet);
  const tags = [
    { type: 'Target', id: 500 },
    { type: 'Note', id: 7, ...values },
  ];
  const source = swf.createMovie({ version, tags });
  right(swf.encodeMovie(source, { tagSet }));
  return right(
    swf.copyCharacter(source, 7, { tagSet })(swf.createMovie({ version })),
  ).movie.tags.at(-1);
};

const idIf = (condition) => c.ifElse(condition, swf.usedId, c.u16);

it('an id walk follows the branch that a field chose, at any depth', () => {
  const fields = { isId: c.bool8, values: c.array(1, c.struct({ value: idIf('isId') })) };
  const values = [{ value: 500 }];
  expect(copied(fields, { isId: true, values }).values).toEqual([{ value: 1 }]);
  expect(copied(fields, { isId: false, values }).values).toEqual(values);
});

it('an id walk follows the branch that a hidden flag chose', () => {
  const fields = { named: c.flag, name: c.when('named', c.string), value: idIf(c.not('named')) };
  expect(copied(fields, { value: 500 }).value).toBe(1);
  expect(copied(fields, { name: 'a', value: 500 }).value).toBe(500);
});

it("an id walk follows the branch that the movie's version chose", () => {
  const fields = { value: idIf(c.computed('is old', [swf.swfVersion], (version) => version < 6)) };
  expect(copied(fields, { value: 500 }, 5).value).toBe(1);
  expect(copied(fields, { value: 500 }, 6).value).toBe(500);
});

it('an id walk follows the layout of an orElse that the value has', () => {
  const marked = (code, value) => c.struct({ code: c.constant(c.u8, code), value });
  const fields = { part: c.orElse(marked(1, swf.usedId), marked(2, c.u32)) };
  expect(copied(fields, { part: { value: 500 } }).part.value).toBe(1);
  expect(copied(fields, { part: { value: 70000 } }).part.value).toBe(70000);
  expect(copied(fields, { part: { value: 500 }, wire: { part: true } }).part.value).toBe(500);
});
