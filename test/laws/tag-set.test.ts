import fc from 'fast-check';
import { DefineEditText, actionScript, inMovie, standardTagSet, tagCodecOf } from 'swf-codec';
import { instructions, labelled, struct, u8, union } from 'swf-codec/combinators';
import { arbitraryOf, checkLaws } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import { missedBy } from './coverage.js';

const numRuns = Number(process.env.RUNS ?? 25);
const { tags, actions } = standardTagSet;

function* valuesOf(codec) {
  for (let seed = 0; seed < 100; seed++)
    yield* fc.sample(arbitraryOf(codec), { seed, numRuns: 20 });
}

/** Scripts of one kind of action. Its blocks hold any action. */
const scriptOf = (action) => labelled(instructions(union(u8, { [action.code]: action })));

describe.each([5, 43])('in version %i', (version) => {
  describe.each(tags.map((tag) => [tag.type, inMovie({ version }, tag)]))(
    'the tag %s',
    (type, codec) => {
      it('keeps the laws', () => checkLaws(codec, { numRuns }));

      it('is generated with every variant and optional field', () => {
        const missed = missedBy(codec.description, valuesOf(codec));
        // Before version 6 a handler's events have no bit for keyPress.
        const impossible =
          version < 6 && /^PlaceObject\d/.test(type) ? ['value.clipActions[] with key'] : [];
        expect(missed).toEqual(impossible);
      });
    },
  );

  describe.each(actions.map((action) => [action.type, action]))('the action %s', (_, action) => {
    const codec = inMovie({ version }, scriptOf(action));

    it('keeps the laws', () => checkLaws(codec, { numRuns, maxItems: 3 }));

    it('is generated with every variant and optional field', () => {
      const values = function* () {
        for (const script of valuesOf(codec)) yield* script.filter(({ type }) => type !== 'Label');
      };
      expect(missedBy(action.description, values())).toEqual([]);
    });
  });

  it('any tag keeps the laws with its header', () =>
    checkLaws(inMovie({ version }, tagCodecOf(standardTagSet)), { numRuns: numRuns * 8 }));

  it('any script keeps the laws', () =>
    checkLaws(inMovie({ version }, struct({ actions: actionScript })), { numRuns: numRuns * 8 }));
});

it('notices a field that is never generated', () => {
  const values = fc.sample(arbitraryOf(DefineEditText), 200).map(({ layout, ...rest }) => rest);
  expect(missedBy(DefineEditText.description, values)).toEqual(['value with layout']);
});
