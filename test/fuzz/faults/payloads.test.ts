import { crc32, deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { encode as encodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { assemble, decodeAbc, disassemble, encodeAbc } from '../../../src/abc/index.js';
import { FAULT_KINDS, arbitraryBrokenFile } from '../../../src/fuzz/index.js';
import { decodeMovie, encodeMovie } from '../../../src/index.js';
import { createMovie } from '../../../src/movie/index.js';
import { V46, abcWith, bodyWith, methodWith, qName } from '../../abc/support.js';
import { right } from '../../support/index.js';
import { everyFault } from './every-fault.js';

const movieOf = (...tags) => createMovie({ compression: 'none', tags });
const tagOf = ({ bytes }) => right(decodeMovie(bytes)).tags[0];

/** The faults inside one field of a movie's only tag, by their message from that field on. */
const faultsIn = (tag, key) => {
  const inside = everyFault(movieOf(tag), FAULT_KINDS).filter(
    ({ fault: { path } }) => path[2] === key && path.length > 3,
  );
  const label = ({ fault }) =>
    `${fault.kind} ${fault.message.slice(`tags[0].${key}.`.length).replace(/ \(\w+\)/, '')}`;
  return new Map(inside.map((broken) => [label(broken), broken]));
};

const body = (method, code) => right(assemble(V46)({ ...bodyWith([]), method, code }));
const slot = (name) => ({
  name,
  override: false,
  final: false,
  definition: { type: 'Slot', slotId: 0, valueType: 0, valueIndex: 0 },
});
const blockTag = (unused) => {
  const strings = [...unused, 'hello'];
  const abc = abcWith(
    {
      strings,
      namespaces: [{ kind: 'package', name: 0 }],
      multinames: strings.map((_, index) => qName(1, index + 1)),
    },
    {
      methods: [methodWith({}), methodWith({})],
      scripts: [
        { initializer: 0, traits: unused.map((_, index) => slot(index + 1)) },
        { initializer: 1, traits: [] },
      ],
      bodies: [
        body(0, [{ type: 'ReturnVoid' }]),
        body(1, [
          { type: 'Jump', target: 'on' },
          { type: 'Label', name: 'on' },
          { type: 'PushString', string: strings.length },
          { type: 'ReturnValue' },
        ]),
      ],
    },
  );
  return { type: 'DoABC', lazy: false, name: '', abc: right(encodeAbc(abc)) };
};

describe('faults in ABC', () => {
  const faults = faultsIn(blockTag([]), 'abc');
  const blockOf = (label) => right(decodeAbc(tagOf(faults.get(label)).abc));

  it.each([
    [
      'danglingId bodies[1].code[2].string: the index is 2, which refers to nothing',
      '100000002c0248',
    ],
    [
      'danglingId bodies[1].code[2].string: the index is 4294967295, which refers to nothing',
      '100000002cffffffff0f48',
    ],
    ['offset bodies[1].code[0].target: the offset is 1 instead of 0', '100100002c0148'],
    ['reserved bodies[1].code[2]: the code is 255, which has no meaning', '10000000ff0148'],
    [
      'missingEnd bodies[1].code[3]: the last instruction is overwritten with a Nop',
      '100000002c0102',
    ],
    ['cutTag bodies[1].code[2].string: the code ends here', '100000002c'],
  ])('%s', (label, code) => {
    expect(Buffer.from(blockOf(label).bodies[1].code).toString('hex')).toBe(code);
  });

  it('knows what each index of the block refers to', () => {
    const { multinames } = blockOf(
      'danglingId multinames.entries[0].name: the index is 2, which refers to nothing',
    );
    expect(multinames.entries).toEqual([qName(1, 2)]);
    const { bodies } = blockOf(
      'duplicateId bodies[1].method: the index is 0, of a method that has a body already',
    );
    expect(bodies.map(({ method }) => method)).toEqual([0, 0]);
    const { methods } = blockOf('flag methods[1].needRest: the flag is 1 instead of 0');
    expect(methods.map(({ needRest }) => needRest)).toEqual([false, true]);
  });

  it('has counts and lengths that stop a decoder', () => {
    for (const label of [
      'count methods: the count is 4294967295 instead of 2',
      'length strings.entries[0]: the length is 2147483647 instead of 5',
    ])
      expect(decodeAbc(tagOf(faults.get(label)).abc)._tag).toBe('Left');
  });

  it('shrinks a given block around the fault', () => {
    const unused = Array.from({ length: 12 }, (_, index) => `name${index}`);
    const from = [movieOf(blockTag(unused))];
    const hasItsStrings = (broken) => {
      const abc = right(decodeAbc(tagOf(broken).abc));
      const code = abc.bodies.flatMap((raw) => right(disassemble(abc)(raw)).code);
      return code.every(({ string = 0 }) => string <= abc.strings.entries.length);
    };
    const { counterexample } = fc.check(
      fc.property(arbitraryBrokenFile({ from, kinds: ['danglingId'] }), hasItsStrings),
      { seed: 1 },
    );
    const [{ intact, fault }] = counterexample;
    expect(fault.message).toContain('abc.bodies[0].code[0].string');
    const abc = right(decodeAbc(intact.tags[0].abc));
    expect([abc.strings.entries, abc.multinames.entries]).toEqual([['a'], []]);
    expect(abc.bodies.map(({ code }) => [...code])).toEqual([[0x2c, 1]]);
  });
});

describe('faults in a zlib stream', () => {
  const data = new Uint8Array(deflateSync(new Uint8Array(16), { level: 0 }));
  const tag = { type: 'DefineBitsLossless', id: 1, format: 'rgb32', width: 2, height: 2, data };
  const faults = faultsIn(tag, 'data');
  const streamOf = (start) => tagOf([...faults].find(([label]) => label.startsWith(start))[1]).data;

  it.each([
    ['reserved header.method', 'unknown compression method'],
    ['reserved header.windowSize', 'invalid window size'],
    ['reserved header.check', 'incorrect header check'],
    ['flag header.hasDictionary', 'Missing dictionary'],
    ['reserved block.type', 'invalid block type'],
    ['length block.length: the length is 17 instead of 16', 'invalid stored block lengths'],
    ['cutTag deflated', 'unexpected end of file'],
    ['reserved adler32', 'incorrect data check'],
  ])('%s is what zlib finds', (label, error) => {
    expect(() => inflateSync(streamOf(label))).toThrow(error);
  });

  it('can be sound and hold too little', () => {
    expect(inflateSync(streamOf('length deflated: the stream inflates to 15'))).toHaveLength(15);
  });
});

describe('faults in an image', () => {
  const pixels = { width: 2, height: 3, data: new Uint8Array(24).fill(9) };
  const alpha = new Uint8Array(deflateSync(new Uint8Array(6)));
  const tagWith = (data) => ({ type: 'DefineBitsJPEG3', id: 1, data: new Uint8Array(data), alpha });
  const inPng = faultsIn(tagWith(encodePng(pixels)), 'data');

  const hasRightChecksums = (image) => {
    const png = Buffer.from(image);
    for (let at = 8, end; at + 12 <= png.length; at = end + 4) {
      end = at + 8 + png.readUint32BE(at);
      if (end + 4 > png.length) break;
      if (crc32(png.subarray(at + 4, end)) !== png.readUint32BE(end)) return false;
    }
    return true;
  };

  it("keep a PNG's CRC right unless they are in it or in a chunk's length", () => {
    const judged = [...inPng].filter(([label]) => !/^length \w+\.length/.test(label));
    const wrong = judged.filter(([, broken]) => !hasRightChecksums(tagOf(broken).data));
    expect(wrong.map(([label]) => label.split(':')[0])).toEqual(
      ['IHDR', 'IDAT', 'IEND'].map((type) => `reserved ${type}.crc`),
    );
  });

  it('leave the alpha after the image alone, and start at their offset', () => {
    for (const broken of inPng.values()) expect(tagOf(broken).alpha).toEqual(alpha);
    const { bytes, intact, fault } = inPng.get(
      'count IHDR.height: the size in pixels is 0 instead of 3',
    );
    const heightIn = (file) => Buffer.from(file).readUint32BE(fault.offset);
    expect([heightIn(right(encodeMovie(intact))), heightIn(bytes)]).toEqual([3, 0]);
  });

  it('are where a JPEG decoder reads', () => {
    const faults = faultsIn(tagWith(jpeg.encode(pixels).data), 'data');
    const decoded = (label) => jpeg.decode(tagOf(faults.get(label)).data);
    expect(decoded('count SOF0.width: the size in pixels is 3 instead of 2')).toMatchObject({
      width: 3,
      height: 3,
    });
    expect(() =>
      decoded('reserved DQT[0].precision: the code is 15, which has no meaning'),
    ).toThrow('DQT: invalid table spec');
    const { data } = tagOf(faults.get('missingEnd EOI: the end of the JPEG is left out'));
    expect(Buffer.from(data)).toEqual(jpeg.encode(pixels).data.subarray(0, -2));
  });
});
