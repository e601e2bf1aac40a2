import { describe, expect, it } from 'vitest';
import { decodeMovie, encodeMovie, formatPath, movieByteMap } from 'swf-codec';
import { fromHex, left, right, toHex } from '../support/index.js';
import { bin, file, longTag, shortTag } from '../tags/support.js';

const mapOf = (hex, options) => right(movieByteMap(fromHex(hex), options));
const leavesOf = ({ entries }) => entries.filter(({ leaf }) => leaf);
const brief = ({ path, role, start, end }) => `${start}-${end} ${role} ${formatPath(path)}`;

/** Checks that the leaves follow one another from the stage on, and gives the bit that they reach. */
const reach = (map) =>
  leavesOf(map).reduce((position, leaf) => {
    expect(leaf.start, brief(leaf)).toBe(position);
    return leaf.end;
  }, 64);

describe('the byte map of a movie', () => {
  it('gives the bits, role and path of each field', () => {
    expect(leavesOf(mapOf(file('4302 336699 0000', { frames: 0 }))).map(brief)).toEqual([
      '64-69 width frameSize.bits',
      '69-72 padding frameSize.padding',
      '72-88 value frameRate',
      '88-104 derived frameCount',
      '104-120 code tags[0]',
      '120-128 value tags[0].color.red',
      '128-136 value tags[0].color.green',
      '136-144 value tags[0].color.blue',
      '144-160 terminator tags',
    ]);
  });

  const TAGS = {
    'a shape': shortTag(
      2,
      `0100 00 01 00010203 00 10 ${bin('0 10010 1 0')} 00 00 00 ${bin('10 0000 01 00 11 10 000000')}`,
    ),
    'a shape whose count is an escape': shortTag(2, '0100 00 00 ff0100 1400010203 01 00'),
    'a morph': shortTag(46, '0100 00 00 04000000 00 00 0000 0000'),
    'a font with gaps, out of order': shortTag(
      48,
      '0100 84 00 02 4100 0200 0a00 0700 0c00 aa 1000 bb 1000 4100 4200 010002000300 0100 0100',
    ),
    'a font without its one offset': shortTag(75, '0100 84 00 00 0000 010002000300 0000'),
    'a button': shortTag(34, '0100 00 0300 00 0600 0100 0700 0000 0200 0600'),
    'a button with a broken handler': shortTag(34, '0100 00 0300 00 0600 0100 0700 ff00 00'),
    'handlers that end early': shortTag(26, '80 0100 0000 01000000 01000000 02000000 0700 0000'),
    'a script with jumps, blocks and junk': shortTag(
      12,
      '9d 0200 0600 94 0200 0100 06 96 0300 02 0701 81 0100 05 00 96ff',
    ),
    'a script that stays bytes': shortTag(12, '07 96 ff00'),
    'a label without its NUL': shortTag(43, '6162'),
    'a sprite': longTag(39, '0100 0100 4000 0000 aabb'),
    'surplus and Unknown': shortTag(1, 'aa') + shortTag(1000, 'aabb'),
  };

  it.each(Object.entries(TAGS))('covers every bit of %s once', (_, tags) => {
    const hex = file(`${tags} 0000 ff`);
    const map = mapOf(hex);
    expect(map.error._tag).toBe('None');
    expect(reach(map)).toBe(hex.length * 4);
  });

  it('has paths that lead to the decoded values, labels counted', () => {
    const hex = file(`${Object.values(TAGS).join('')} 0000`);
    const movie = right(decodeMovie(fromHex(hex)));
    const values = leavesOf(mapOf(hex)).filter(({ role }) => role === 'value');
    expect(values.length).toBeGreaterThan(50);
    for (const leaf of values)
      expect(
        leaf.path.reduce((value, step) => value[step], movie),
        brief(leaf),
      ).toStrictEqual(leaf.value);
  });

  it('shows the fields that a Malformed tag has before its fault', () => {
    const hex = file(`${shortTag(5, '0100 02')} 0000`);
    expect(leavesOf(mapOf(hex))).toContainEqual(
      expect.objectContaining({ path: ['tags', 0, 'id'], value: 1 }),
    );
    expect(reach(mapOf(hex))).toBe(hex.length * 4);
  });

  it('counts in the inflated file', () => {
    const hex = file('4000 0000');
    const packed = right(encodeMovie({ ...right(decodeMovie(fromHex(hex))), compression: 'zlib' }));
    const map = right(movieByteMap(packed));
    expect(toHex(map.bytes)).toBe(`43${hex.slice(2)}`);
    expect(map.entries).toStrictEqual(mapOf(hex).entries);
  });

  it('goes as far as decoding got', () => {
    const map = mapOf(file('4000 4202 0102 0000'), { strict: true });
    expect(map.error.value).toMatchObject({ path: ['tags', 1, 'color', 'blue'], offset: 19 });
    expect(reach(map)).toBe(19 * 8);
    expect(leavesOf(map).at(-1)).toMatchObject({ path: ['tags', 1, 'color', 'green'], value: 2 });
  });

  it('is a Left for what is not SWF', () => {
    expect(left(movieByteMap(fromHex('0102030405060708'))).message).toMatch(/^not an SWF file/);
  });
});
