import { pipe } from 'fp-ts/lib/function.js';
import * as swf from 'swf-codec';
import * as c from 'swf-codec/combinators';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right } from '../support/index.js';
import { file } from '../tags/support.js';
import { functionOf, movieOf, shape, tagSet } from './fixtures.js';

const placed = (fields) => movieOf([swf.sprite(1), { ...swf.place(1, 1), ...fields }]);

/** The one unknown field of a movie, which only the strict encoder may refuse. */
const onlyMessage = (movie, options = {}) => {
  const findings = swf.validate(movie, { ...options, strict: true });
  expect(findings).toMatchObject([{ rule: 'unknown-field', severity: 'warning' }]);
  expect(left(swf.encodeMovie(movie, { ...options, strict: true })).path).toEqual(findings[0].path);
  right(swf.encodeMovie(movie, options));
  return findings[0].message;
};

const setOf = (fields) => ({
  tagSet: pipe(swf.standardTagSet, swf.addTags(swf.tag(700, 'Custom', fields))),
});
const custom = (fields, version = 10) =>
  movieOf([{ type: 'Custom', ...fields }], { version, compression: 'none' });

describe('a property that its record lacks', () => {
  it.each([
    [
      placed({ visible: false }),
      /^tags\[1\]\.visible: PlaceObject2 has no .*; use a PlaceObject3$/,
    ],
    [placed({ matrix: { ...swf.IDENTITY_MATRIX, x: 5 } }), /matrix\.x: .*mean "translateX"\?$/],
    [placed({ nmae: 'a' }), /did you mean "name"\?$/],
    [placed({ hasName: true }), /the encoder works it out$/],
    [placed({ 'a\nb': 1 }), /^tags\[1\]\["a\\nb"\]: .*its fields are type, move, depth/],
    [{ ...movieOf([]), verison: 9 }, /^verison: a movie has no .*mean "version"\?$/],
    [movieOf([{ ...shape(1), type: 'DefineShape', edgeBounds: {} }]), /use a DefineShape4$/],
    [
      movieOf([swf.sprite(1, [swf.doAction([functionOf([{ type: 'Stop', now: true }])])])]),
      /^tags\[0\]\.tags\[0\]\.actions\[0\]\.body\[0\]\.now: Stop has/,
    ],
  ])('is found, with advice (%#)', (movie, message) => expect(onlyMessage(movie)).toMatch(message));

  it('is found in custom tags and actions', () => {
    const root = { id: 1, children: [{ id: 1, children: [], child: 1 }] };
    const forest = movieOf([swf.sprite(1), { type: 'Forest', root }], { version: 11 });
    expect(onlyMessage(forest, { tagSet })).toMatch(/root\.children\[0\]\.child: .*"children"/);
    const twice = movieOf([swf.doAction([{ type: 'Twice', body: [], times: 3 }])]);
    expect(onlyMessage(twice, { tagSet })).toMatch(/^tags\[0\]\.actions\[0\]\.times: /);
  });

  it("is judged by the layout of the movie's version", () => {
    const recent = c.computed('SWF 8', [swf.swfVersion], (version) => version >= 8);
    const options = setOf({
      size: c.ifElse(recent, c.struct({ x: c.u8, y: c.u8 }), c.struct({ x: c.u8 })),
    });
    expect(swf.validate(custom({ size: { x: 1, y: 2 } }, 8), options)).toEqual([]);
    expect(onlyMessage(custom({ size: { x: 1, y: 2 } }, 7), options)).toMatch(/size\.y: /);
  });

  it('is told from one that a mapping adds', () => {
    const same = (value) => value;
    const options = setOf({
      doubled: c.imap(c.struct({ n: c.u8 }), ({ n }) => ({ n, twice: n * 2 }), same),
      plain: c.imap(c.struct({ n: c.u8 }), same, same),
    });
    const movie = custom({ doubled: { n: 1, twice: 2 }, plain: { n: 1, twice: 2 } });
    expect(onlyMessage(movie, options)).toMatch(/plain\.twice: /);
  });

  it('is found at once below many levels of alternatives', () => {
    const link = () => c.struct({ hasNext: c.flag, next: c.when('hasNext', Chain) });
    const Chain = c.lazy(() => either);
    const either = c.orElse(link(), link());
    let chain = { note: 1 };
    for (let depth = 0; depth < 12; depth++) chain = { next: chain };
    expect(onlyMessage(custom({ chain }), setOf({ chain: Chain }))).toMatch(/next\.note: /);
  });

  it('is not one that is undefined', () => {
    expect(swf.validate(placed({ visible: undefined }))).toEqual([]);
  });

  it('is in no decoded movie, so one options object serves both directions', () => {
    const options = { strict: true, charset: 'shift-jis' };
    const bytes = fromHex(file('7f00 01000000 ff  01e1 07  0000 09', { version: 5, frames: 3 }));
    expect(right(swf.encodeMovie(right(swf.decodeMovie(bytes, options)), options))).toEqual(bytes);
  });
});
