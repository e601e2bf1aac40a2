import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arbitraryCase } from '../../../src/fuzz/loop/cases.js';
import { search } from '../../../src/fuzz/loop/search.js';
import { shrink } from '../../../src/fuzz/loop/shrink.js';
import { isDeepStrictEqual } from 'node:util';
import { Refusal, parse } from './small-parser.js';

const ofAction = (action) => {
  if (action.type === 'GetUrl2') return [['method', action.method]];
  if (action.type === 'Push') {
    const numbers = action.values.filter(({ type }) => type === 'Double' || type === 'Integer');
    return numbers.map(({ type, value }) => [type.toLowerCase(), value]);
  }
  const { body = [], tryBody = [], catchBody = [], finallyBody = [] } = action;
  return [body, tryBody, catchBody, finallyBody].flat().flatMap(ofAction);
};

const ofShape = ({ records }) =>
  records
    .filter(({ type }) => type === 'Curve')
    .map((curve) => ['curve', curve.controlX, curve.controlY, curve.anchorX, curve.anchorY]);

const ofFont = ({ layout }) =>
  (layout?.kerning ?? []).map(({ left, right, adjustment }) => [
    'kerning',
    left,
    right,
    adjustment,
  ]);

const EXPECTED = {
  DoAction: ({ actions }) => actions.flatMap(ofAction),
  DefineShape2: ofShape,
  DefineShape3: ofShape,
  DefineFont2: ofFont,
  DefineFont3: ofFont,
  DefineSceneAndFrameLabelData: ({ scenes }) => scenes.map(({ frame }) => ['scene', frame]),
};

/** The generated movie is the expected answer. A broken file may get any answer, or be refused. */
const failureOf = ({ bytes, movie, fault }, planted) => {
  try {
    const facts = parse(bytes, planted);
    const expected = movie.tags.flatMap((tag) => EXPECTED[tag.type]?.(tag) ?? []);
    return fault || isDeepStrictEqual(facts, expected) ? undefined : { signature: 'misread' };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) return { signature: 'crash' };
    return fault ? undefined : { signature: 'refusal' };
  }
};

// A broken file has one fault in all, so there the generator is told which tags the parser reads.
const casesOf = (mode) =>
  arbitraryCase({
    mode,
    compression: ['none', 'zlib'],
    ...(mode === 'broken' && { tags: Object.keys(EXPECTED), maxTags: 3 }),
  });
const seed = fc.readConfigureGlobal().seed;
const shouldStop = () => false;

const PLANTED = [
  ['wideCurve', 'valid'],
  ['wideKerning', 'valid'],
  ['swappedDouble', 'valid'],
  ['unsignedInteger', 'valid'],
  ['reversedFlags', 'valid'],
  ['longHeader', 'unusual'],
  ['extendedCount', 'unusual'],
  ['overlongVarint', 'unusual'],
  ['endlessString', 'broken'],
  ['trustedCount', 'broken'],
];

describe('a small parser', () => {
  it.each(['valid', 'unusual', 'broken'])('passes on %s files while it has no fault', (mode) => {
    fc.assert(
      fc.property(casesOf(mode), (file) => failureOf(file) === undefined),
      { numRuns: 150 },
    );
  });

  it.for(PLANTED)(
    'shows its fault %s in mode %s, on a file of under 100 bytes',
    async ([planted, mode], { annotate }) => {
      const cases = casesOf(mode);
      const judge = async (file) => failureOf(file, planted);
      const hits = search(cases, { seed, count: 50_000, jobs: 1, judge, shouldStop });
      const { value: hit } = await hits.next();
      const { file } = await shrink(cases, hit.drawn, hit.failure, { judge, shouldStop });
      await annotate(`file ${hit.index}, shrunk to ${file.bytes.length} bytes`);
      expect(file.bytes.length).toBeLessThan(100);
      expect(failureOf(file, planted)).toEqual(hit.failure);
      expect(failureOf(file)).toBeUndefined();
    },
  );
});
