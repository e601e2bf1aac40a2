import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countPrefixed, enumeration, u16, u8, ubN } from '../../../src/combinators/index.js';
import { FAULT_KINDS, arbitraryBrokenFile } from '../../../src/fuzz/faults/index.js';
import { arbitraryMovie } from '../../../src/fuzz/index.js';
import {
  addTags,
  decodeMovie,
  encodeMovie,
  standardTagSet,
  tag,
  usedId,
} from '../../../src/index.js';
import {
  createMovie,
  doAction,
  place,
  showFrame,
  sprite,
  validate,
} from '../../../src/movie/index.js';
import { right, toHex } from '../../support/index.js';
import { everyFault } from './every-fault.js';

const frameSize = { xMin: 0, xMax: 0, yMin: 0, yMax: 0 };
const movieOf = (...tags) => createMovie({ compression: 'none', frameSize, tags });

/** Every broken file of one kind, as the hex of its tags by its label. */
const breakings = (movie, kind, options = {}) => {
  const all = everyFault(movie, [kind], options);
  return Object.fromEntries(all.map(({ fault, bytes }) => [fault.message, toHex(bytes.slice(13))]));
};

const hex = (text) => text.replaceAll(' ', '');
const label = { type: 'FrameLabel', name: 'a' };

describe('each kind of fault', () => {
  it.each([
    [
      'cutFile',
      [label],
      'tags[0].name (FrameLabel): the file ends here, short of the length in its header',
      'c20a',
    ],
    [
      'cutTag',
      [sprite(1, [label])],
      'tags[0].tags[0].name (FrameLabel): the tag ends here',
      'c809 0100 0000 c00a 0000 0000',
    ],
    ['length', [label], 'tags[0] (FrameLabel): the length is 3 instead of 2', 'c30a 6100 0000'],
    [
      'length',
      [{ ...label, wire: { longHeader: true } }],
      'tags[0] (FrameLabel): the length is 2147483648 instead of 2',
      'ff0a 00000080 6100 0000',
    ],
    [
      'count',
      [{ type: 'ExportAssets', assets: [] }],
      'tags[0].assets (ExportAssets): the count is 65535 instead of 0',
      '020e ffff 0000',
    ],
    [
      'count',
      [{ type: 'DefineSceneAndFrameLabelData', scenes: [], labels: [] }],
      'tags[0].scenes (DefineSceneAndFrameLabelData): the count is 4294967295 instead of 0',
      '8615 ffffffff0f 00 0000',
    ],
    [
      'offset',
      [
        doAction([
          { type: 'Jump', target: 'x' },
          { type: 'Label', name: 'x' },
        ]),
      ],
      'tags[0].actions[0].target (DoAction): the jump is 1 instead of 0',
      '0603 990200 0100 00 0000',
    ],
    [
      'missingEnd',
      [label],
      'tags[0].name (FrameLabel): the NUL that ends the string is overwritten',
      'c20a 6141 0000',
    ],
    [
      'reserved',
      [showFrame()],
      'tags[0] (ShowFrame): the code is 1022, which no tag has',
      '80ff 0000',
    ],
    [
      'reserved',
      [doAction([{ type: 'GetUrl2', load: 'movie', into: 'level', method: 'GET' }])],
      'tags[0].actions[0].method (DoAction): the value is 3, which has no meaning',
      '0503 9a0100 03 00 0000',
    ],
    [
      'flag',
      [place(1, 2)],
      'tags[0].hasName (PlaceObject2): the flag is 1 instead of 0',
      '8506 22 0200 0100 0000',
    ],
    [
      'extreme',
      [{ type: 'RemoveObject2', depth: 1 }],
      'tags[0].depth (RemoveObject2): the stored number is 65535 instead of 1',
      '0207 ffff 0000',
    ],
    [
      'danglingId',
      [place(1, 2)],
      'tags[0].id (PlaceObject2): the id is 65534, which nothing defines',
      '8506 02 0200 feff 0000',
    ],
    [
      'duplicateId',
      [sprite(1, []), sprite(2, [])],
      'tags[1].id (DefineSprite): the id is 1, which is already defined',
      'c609 0100 0000 0000 c609 0100 0000 0000 0000',
    ],
    [
      'circularId',
      [sprite(7, [place(1, 2)])],
      'tags[0].tags[0].id (PlaceObject2): the id is 7, that of the character being defined',
      'cd09 0700 0000 8506 02 0200 0700 0000 0000',
    ],
  ])('%s, case %#, gives known bytes', (kind, tags, message, expected) => {
    expect(breakings(movieOf(...tags), kind)).toHaveProperty([message], hex(expected));
  });

  it('changes a width in place', () => {
    const [{ bytes }] = fc
      .sample(arbitraryBrokenFile({ from: [movieOf()], kinds: ['width'] }), 30)
      .filter(({ fault }) => fault.message === 'frameSize.bits: the width is 31 instead of 0');
    expect(toHex(bytes)).toBe(hex('4657530a 0f000000 f8 0018 0000 0000'));
  });
});

describe('arbitraryBrokenFile', () => {
  it('gives every kind, and never the intact file', () => {
    const files = fc.sample(arbitraryBrokenFile(), 250);
    expect(new Set(files.map(({ fault }) => fault.kind))).toEqual(new Set(FAULT_KINDS));
    for (const { bytes, intact } of files) expect(bytes).not.toEqual(right(encodeMovie(intact)));
  });

  it('gives the same files for the same seed', () => {
    const sample = (seed) => fc.sample(arbitraryBrokenFile(), { seed, numRuns: 20 });
    expect(sample(1)).toEqual(sample(1));
    expect(sample(1)).not.toEqual(sample(2));
  });

  it('compresses after it has placed the fault', () => {
    const sample = (compression) =>
      fc.sample(
        arbitraryBrokenFile({ from: [{ ...movieOf(sprite(1, [label])), compression }] }),
        60,
      );
    const [plain, zlib] = [sample('none'), sample('zlib')];
    zlib.forEach(({ bytes }, index) => {
      const inflated = [0x46, ...bytes.slice(1, 8), ...inflateSync(bytes.slice(8))];
      expect([bytes[0], inflated]).toEqual([0x43, [...plain[index].bytes]]);
    });
    expect(sample('lzma').map(({ fault }) => fault)).toEqual(plain.map(({ fault }) => fault));
  });

  it('breaks the fields of a custom tag', () => {
    const Route = tag(700, 'Route', {
      target: usedId,
      side: enumeration(ubN(1), ['left', 'right']),
      pace: enumeration(ubN(7), ['slow', 'fast']),
      stops: countPrefixed(u8, u16),
    });
    const tagSet = addTags(Route)(standardTagSet);
    const movie = movieOf({ type: 'Route', target: 1, side: 'left', pace: 'fast', stops: [5] });
    const labels = (kind) => Object.keys(breakings(movie, kind, { tagSet }));
    expect(labels('count')).toContain('tags[0].stops (Route): the count is 2 instead of 1');
    expect(labels('danglingId')).toHaveLength(1);
    expect(labels('reserved').join()).toContain('pace (Route): the value is 127');
    expect(labels('reserved').join()).not.toContain('side');
    const from = arbitraryMovie({ tagSet, tags: ['Route'] });
    const generated = fc.sample(arbitraryBrokenFile({ tagSet, from, kinds: ['cutTag'] }), 30);
    expect(generated.some(({ fault }) => fault.message.includes('(Route)'))).toBe(true);
  });

  it('shrinks a given movie around the fault, without adding another', () => {
    const filler = Array.from({ length: 40 }, (_, index) => [
      sprite(index + 2),
      showFrame(),
    ]).flat();
    const tags = [sprite(1), ...filler, sprite(99, [showFrame(), place(1, 1, { name: 'hero' })])];
    const from = [createMovie({ tags })];
    const isWhole = ({ bytes }) =>
      !/"Malformed","code":26/.test(JSON.stringify(decodeMovie(bytes)));
    const { counterexample } = fc.check(
      fc.property(arbitraryBrokenFile({ from, kinds: ['cutTag'] }), isWhole),
    );
    const [{ bytes, intact, fault }] = counterexample;
    expect(bytes.length).toBeLessThan(32);
    expect(intact.compression).toBe('none');
    expect(validate(intact)).toEqual([]);
    expect(fault.message).toMatch(/^tags\[\d\]\.\w+ \(PlaceObject2\): the tag ends here$/);
  });

  it('says why its options allow no file', () => {
    expect(() => arbitraryBrokenFile({ from: [] })).toThrow('at least one movie');
    expect(() => arbitraryBrokenFile({ kinds: [] })).toThrow('at least one kind');
    expect(() => arbitraryBrokenFile({ kinds: ['cut'] })).toThrow('"cut" is not one of');
    const sample = (options) => () => fc.sample(arbitraryBrokenFile(options), 1);
    expect(sample({ from: [movieOf()], kinds: ['danglingId'] })).toThrow('kind danglingId');
    expect(sample({ from: [movieOf({ type: 'Nope' })] })).toThrow('tags[0].type');
  });
});
