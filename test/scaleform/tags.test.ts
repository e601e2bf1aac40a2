import { decodeMovie, encodeMovie, inMovie, standardTagSet, tagCodecOf } from 'swf-codec';
import { checkLaws } from 'swf-codec/fuzz';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { scaleformTagSet } from 'swf-codec/scaleform';
import { describe, expect, it } from 'vitest';
import { right } from '../support/index.js';
import {
  NO_BOX,
  anyTag,
  expectCanonical,
  expectKept,
  read,
  shortTag,
  writeError,
} from '../tags/support.js';
import {
  AUDIO,
  EXPORTER,
  atlas,
  font,
  gfx,
  image,
  options,
  sound,
  subImage,
  texture,
} from './support.js';

const codec = inMovie({ version: 10 }, tagCodecOf(scaleformTagSet));
const ownTags = scaleformTagSet.tags.filter((tag) => !standardTagSet.tags.includes(tag));

const AUDIO_HEX = '1400 1000 0100 112b0000 09000000 02000000';
const FILE_HEX = '0e00 4000 2000 00';
const { flags, ...withoutFlags } = EXPORTER;
const { fileName, ...unnamed } = { ...image(1), type: 'DefineExternalImage' };

const KNOWN = [
  [1000, '6e03 00000000 0e00 00 027569', EXPORTER],
  [1000, '0901 0e00 00 027569', { ...withoutFlags, version: 0x0109 }],
  [
    1000,
    '0104 11000000 6300 0170 027569 0100 78563412',
    {
      ...EXPORTER,
      version: 0x0401,
      flags: { ...flags, strippedGlyphs: true, glyphTextures: true },
      format: 99,
      prefix: 'p',
      codeOffsets: [0x12345678],
    },
  ],
  [
    1000,
    '0a01 02000000 0e00 00 027569 0000',
    { ...EXPORTER, version: 0x010a, flags: { ...flags, gradientTextures: true }, codeOffsets: [] },
  ],
  [1001, `0100 ${FILE_HEX}`, unnamed],
  [1001, `0100 ${FILE_HEX} 05612e646473`, { ...unnamed, fileName }],
  [
    1002,
    `0400 0600 0d00 05662e746761 0001 8000 03 3000
     0100 00000000 0000003f 0000803f 0000803f 0000803e 00000040 0100 0700 0100 0100 0000`,
    texture(4, 7),
  ],
  [
    1003,
    '0200 0d00 2000 0167',
    { type: 'DefineExternalGradient', index: 2, format: 'tga', size: 32, fileName: 'g' },
  ],
  [1004, '0200 0500 0001', { type: 'DefineGradientMap', indexes: [5, 256] }],
  [1006, `0100 ${AUDIO_HEX} 00 05732e776176`, sound(1)],
  [
    1007,
    `${AUDIO_HEX} 01000000 2f000000 0173`,
    { type: 'DefineExternalStreamSound', ...AUDIO, startFrame: 1, lastFrame: 47, fileName: 's' },
  ],
  [1008, '0500 0100 0200 0300 0a00 0700', subImage(5, 1)],
  [1009, `0100 0000 ${FILE_HEX} 0161`, image(1, 'a')],
  [1009, `0100 0900 ${FILE_HEX} 0161`, atlas(1, 'a')],
  [1009, `0100 0001 ${FILE_HEX} 0161`, { ...atlas(1, 'a'), kind: 256 }],
  [10, '0100 3600 0000', { type: 'DefineStrippedFont', id: 1, glyphCount: 27 }],
  [75, '0100 04 00 0146 0200 00000400 4100 4200', font(1)],
  [
    48,
    '0100 85 01 0146 0100 00000400 4100 0300 0200 ffff 0900 00 0100 4100 4100 feff',
    {
      ...font(1),
      type: 'DefineStrippedFont2',
      bold: true,
      language: 'latin',
      codes: [65],
      layout: {
        ascent: 3,
        descent: 2,
        leading: -1,
        advances: [9],
        bounds: [NO_BOX],
        kerning: [{ left: 65, right: 65, adjustment: -2 }],
      },
    },
  ],
];

describe('known answers', () => {
  it.each(KNOWN)('tag %i: %s', (code, body, value) =>
    expectCanonical(codec, shortTag(code, body), value),
  );

  it.each([
    ['a zero byte after the file name', 1009, `0100 0000 ${FILE_HEX} 0161 00`, image(1, 'a')],
    ['flags that have no name', 1000, '6e03 04000080 0e00 00 027569', EXPORTER],
    ['one-byte codes', 75, '0100 00 00 0146 0200 00000400 41 42', font(1)],
    ['wide offsets in four bytes', 75, '0100 0c 00 0146 0200 00000400 4100 4200', font(1)],
    ['wide offsets in eight', 75, '0100 0c 00 0146 0200 00000000 08000000 4100 4200', font(1)],
  ])('keeps %s', (_, code, body, value) => expectKept(codec, shortTag(code, body), value));

  it('come back through JSON', () => {
    const movie = gfx(...KNOWN.map(([, , value]) => value));
    const json = JSON.parse(JSON.stringify(movieToJson(movie, options)));
    expect(json.tags).toContainEqual({ type: 'DefineStrippedFont', id: 1, glyphCount: 27 });
    const file = right(encodeMovie(right(movieFromJson(json, options)), options));
    expect(right(decodeMovie(file, options)).tags).toStrictEqual(movie.tags);
  });
});

describe('tags that share a code', () => {
  it.each([
    ['DefineFont', 10, '0100'],
    ['DefineFont', 10, '0100 0200 0000'],
    ['DefineFont', 10, '0100 0400 0600 1000 1000'],
    ['DefineFont2', 48, '0100 04 00 0146 0000 0200'],
    ['DefineFont2', 48, '0100 04 00 0146 0100 0400 0600 1000 4100'],
    ['DefineFont3', 75, '0100 0c 00 0146 0100 08000000 0a000000 1000 4100'],
    ['DefineFont3', 75, '0100 8c 00 0146 0000 04000000 0000 0000 0000 0000'],
  ])('reads an ordinary %s as the standard set does', (type, code, body) => {
    const decoded = read(codec, shortTag(code, body));
    expect(decoded.type).toBe(type);
    expect(decoded).toStrictEqual(read(anyTag, shortTag(code, body)));
  });

  it('does not take the first offset of 65,535 glyphs for an empty table', () => {
    const { recognizes } = ownTags.find(({ type }) => type === 'DefineStrippedFont3');
    const start = (flagByte) => Uint8Array.of(1, 0, flagByte, 0, 0, 0xff, 0xff, 0, 0, 4, 0);
    expect([recognizes(start(0x0c)), recognizes(start(0x04))]).toEqual([false, true]);
  });

  it('refuses values that would read back as the other tag', () => {
    expect(writeError(codec, { ...atlas(1), kind: 0 }).path).toEqual(['kind']);
    expect(writeError(codec, { type: 'DefineStrippedFont', id: 1, glyphCount: 1 }).path).toEqual([
      'glyphCount',
    ]);
  });

  it('leaves the standard set without them', () => {
    expect(read(anyTag, shortTag(1004, '0000')).type).toBe('Unknown');
    expect(read(anyTag, shortTag(10, '0100 3600 0000')).type).toBe('Malformed');
  });
});

describe('the laws', () => {
  const numRuns = Number(process.env.RUNS ?? 25);

  it.each(ownTags.map((tag) => [tag.type, tag]))('hold for %s', (_, tag) =>
    checkLaws(tag, { numRuns }),
  );

  it('hold with headers, beside the tags that share their codes', () => {
    const tags = scaleformTagSet.tags.filter(({ code }) =>
      ownTags.some((own) => own.code === code),
    );
    checkLaws(tagCodecOf({ ...scaleformTagSet, tags }), { numRuns: numRuns * 4 });
  });
});
