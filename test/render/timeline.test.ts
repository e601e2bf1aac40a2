import { doAction, exportAssets, move, place, push, remove, replace, showFrame } from 'swf-codec';
import { encodeAbc } from 'swf-codec/abc';
import { displayListOf, rendererOf } from 'swf-codec/render';
import { describe, expect, it } from 'vitest';
import { abcWith, bodyWith, methodWith, qName, read } from '../abc/support.js';
import { left, right } from '../support/index.js';
import { BLUE, RED, animationOf, at, box, clip, range, stage } from './support.js';

const SHAPES = [box(1, RED), box(2, BLUE)];
const objectsAt = (movie, frame, options = {}) =>
  right(displayListOf({ frame, ...options })(movie)).objects;
const STOP = doAction([{ type: 'Stop' }]);

describe('a timeline', () => {
  const movie = stage(
    ...SHAPES,
    ...[place(1, 5, at(1)), place(2, 3), place(2, 5), move(9, at(7)), showFrame()],
    ...[move(5, { colorTransform: { redOffset: 9 } }), showFrame()],
    ...[replace(2, 5), remove(3)],
  );
  const summary = (frame) =>
    objectsAt(movie, frame).map(({ depth, id, matrix, colorTransform }) => [
      depth,
      id,
      matrix.translateX,
      colorTransform.redOffset,
    ]);

  it('places, moves, replaces and removes, and ignores a taken or an empty depth', () => {
    expect([1, 2, 3].map(summary)).toEqual([
      [
        [3, 2, 0, 0],
        [5, 1, 20, 0],
      ],
      [
        [3, 2, 0, 0],
        [5, 1, 20, 9],
      ],
      [[5, 2, 20, 9]],
    ]);
  });

  it('loops, and reaches a distant frame at once', () => {
    expect(summary(4)).toEqual(summary(1));
    expect(summary(3e15 + 2)).toEqual(summary(2));
  });

  it('does not swap the character of a sprite', () => {
    const swapped = stage(clip(3, []), clip(4, []), place(3, 1), replace(4, 1));
    expect(objectsAt(swapped, 1)[0].id).toBe(3);
  });

  it('gives the bounds of one frame in twips', () => {
    expect(right(displayListOf({ frame: 3 })(movie)).bounds).toEqual({
      xMin: 20,
      xMax: 220,
      yMin: 0,
      yMax: 200,
    });
  });

  it('names what it cannot place', () => {
    const video = { type: 'DefineVideoStream', id: 7, width: 2, height: 2 };
    expect(right(displayListOf()(stage(video, place(7, 1), place(8, 2)))).warnings).toEqual([
      'character 8 is not drawn: no tag defines it',
      'video 7 is not drawn: no video is decoded',
    ]);
  });
});

describe('playheads', () => {
  const framesOf = (movie, count) =>
    range(1, count).map((frame) => objectsAt(movie, frame)[0]?.frame);
  const three = (...script) => clip(3, [], script, []);

  it('start when a sprite is placed, and run on under a parent that has stopped', () => {
    expect(framesOf(stage(three(), showFrame(), place(3, 1), STOP), 6)).toEqual([
      undefined,
      1,
      2,
      3,
      1,
      2,
    ]);
  });

  it("run through the parent's loop, unless the sprite is placed anew", () => {
    expect(framesOf(stage(three(), place(3, 1), showFrame()), 5)).toEqual([1, 2, 3, 1, 2]);
    expect(
      framesOf(stage(three(), place(3, 1), showFrame(), showFrame(), showFrame(), remove(1)), 6),
    ).toEqual([1, 2, 3, undefined, 1, 2]);
  });

  const own = (method) => [
    push(0, 'this'),
    { type: 'GetVariable' },
    push(method),
    { type: 'CallMethod' },
    { type: 'Pop' },
  ];
  it.each([
    ['stop()', [{ type: 'Stop' }], 2],
    ['this.stop()', own('stop'), 2],
    ['stop(); play()', [{ type: 'Stop' }, { type: 'Play' }], 1],
    [
      'a stop() that a jump may skip',
      [{ type: 'If', target: 'end' }, { type: 'Stop' }, { type: 'Label', name: 'end' }],
      1,
    ],
    ["another clip's stop()", [{ type: 'SetTarget', target: 'other' }, { type: 'Stop' }], 1],
  ])('after %s', (_, actions, shown) => {
    expect(objectsAt(stage(three(doAction(actions)), place(3, 1)), 4)[0].frame).toBe(shown);
  });

  it('warn of a script that does more, once it would have run', () => {
    const { displayList } = animationOf(
      stage(three(doAction([{ type: 'NextFrame' }])), place(3, 1)),
    );
    expect([1, 2].map((frame) => right(displayList(frame)).warnings)).toEqual([
      [],
      ['sprite 3 has a script in frame 2, which is not run'],
    ]);
  });

  it('stop at an ActionScript 3 frame script', () => {
    const [instance] = read({ classes: '01 0000 00 000000 0000' }).instances;
    const traits = [{ name: 3, definition: { type: 'Method', dispatchId: 0, method: 1 } }];
    const abc = abcWith(
      {
        strings: ['', 'Hero', 'addFrameScript', 'frame2', 'stop'],
        namespaces: [{ kind: 'package', name: 1 }],
        multinames: [2, 3, 4, 5].map((name) => qName(1, name)),
      },
      {
        methods: [methodWith(), methodWith()],
        instances: [
          {
            ...instance,
            name: 1,
            traits: traits.map((trait) => ({ ...trait, final: false, override: false })),
          },
        ],
        classes: [{ initializer: 0, traits: [] }],
        // addFrameScript(1, this.frame2), and stop()
        bodies: [
          bodyWith('d030 5d02 2401 d0 6603 4f0202 47'),
          { ...bodyWith('d030 5d04 4f0400 47'), method: 1 },
        ],
      },
    );
    const movie = stage(
      { type: 'FileAttributes', actionScript3: true },
      { type: 'DoABC', lazy: true, name: '', abc: right(encodeAbc(abc)) },
      three(),
      { type: 'SymbolClass', symbols: [{ id: 3, name: 'Hero' }] },
      place(3, 1),
    );
    expect(framesOf(movie, 4)).toEqual([1, 2, 2, 2]);
    expect(animationOf(movie, { symbol: 'Hero' })).toMatchObject({ id: 3, stopsAt: 2 });
  });
});

describe('a symbol', () => {
  const label = { type: 'FrameLabel', name: 'far' };
  const movie = stage(
    ...SHAPES,
    clip(3, [place(1, 1, at(-5, -2)), STOP], [label, move(1, at(20))]),
    clip(4, [place(5, 1)]),
    clip(5, [place(2, 1)], [], [move(1, at(3))]),
    exportAssets({ hero: 3 }),
  );
  const leftOf = (options, frame) =>
    right(animationOf(movie, { symbol: 'hero', ...options }).displayList(frame)).bounds.xMin;

  it('is cropped to all its frames, and says where its origin is', () => {
    expect(animationOf(movie, { symbol: 'hero', zoom: 2 })).toMatchObject({
      ...{ id: 3, width: 70, height: 24, origin: { x: 10, y: 4 } },
      ...{ frameCount: 2, frameRate: 24, stopsAt: 1, labels: new Map([['far', 2]]) },
    });
  });

  it('obeys its stop() for a number, but not for a label or with ignoreStop', () => {
    expect([leftOf({}, 2), leftOf({}, 'far'), leftOf({ ignoreStop: true }, 2)]).toEqual([
      -100, 400, 400,
    ]);
  });

  it('is as long and as wide as the animation in its only frame', () => {
    expect(animationOf(movie, { symbol: 4 })).toMatchObject({ frameCount: 3, width: 13 });
  });

  it('is listed if it has a name', () => {
    expect(right(rendererOf()(movie)).symbols).toEqual([
      { id: 3, kind: 'sprite', names: ['hero'] },
    ]);
  });

  it.each([
    [{ symbol: 'heros' }, /name "heros".*"hero"/],
    [{ symbol: 9 }, /character 9 cannot be drawn: no tag defines it/],
    [{ symbol: 3, frame: 'near' }, /no frame has the label "near"/],
    [{ frame: 0 }, /whole number from 1/],
    [{ frame: 1.5 }, /whole number from 1/],
    [{ zoom: NaN }, /a zoom from/],
    [{ background: '#fff' }, /red, green, blue and alpha/],
    [{ buttonState: 'pressed' }, /buttonState/],
  ])('refuses %j', (options, message) => {
    expect(left(displayListOf(options)(movie)).message).toMatch(message);
  });
});
