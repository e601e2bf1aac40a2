import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Kerning, wideCodes } from 'swf-codec';
import { provide } from 'swf-codec/combinators';
import {
  NO_BOX,
  expectCanonical,
  read,
  shortTag,
  tagIn,
  writeError,
  written,
} from '../tags/support.js';

const pair = (left, right, adjustment) => ({ left, right, adjustment });
const narrow = provide(wideCodes, 0, Kerning);

const font = (kerning) => ({
  type: 'DefineFont2',
  id: 1,
  shiftJis: false,
  smallText: false,
  ansi: false,
  italic: false,
  bold: false,
  language: 'none',
  name: '',
  glyphs: [{ records: [] }],
  codes: [65],
  layout: {
    ascent: 0,
    descent: 0,
    leading: 0,
    advances: [0],
    bounds: [NO_BOX],
    kerning: [kerning],
  },
});
const narrowFont = (hex) =>
  shortTag(48, `0100 80 00 00 0100 0400 0600 1000 41 000000000000 0000 00 0100 ${hex}`);
const wideFont = (hex) =>
  shortTag(48, `0100 84 00 00 0100 0400 0600 1000 4100 000000000000 0000 00 0100 ${hex}`);

describe('Kerning', () => {
  it.each([
    ['4100 5600 ecff', pair(65, 86, -20)],
    ['0000 0000 0080', pair(0, 0, -32768)],
    ['0080 ffff ff7f', pair(0x8000, 0xffff, 32767)],
  ])('reads %s, the codes unsigned', (hex, value) => expectCanonical(Kerning, hex, value));

  it('reads one-byte codes as unsigned too', () => {
    expectCanonical(narrow, '80 ff ffff', pair(128, 255, -1));
  });

  it.each([
    [pair(65536, 0, 0), 'left: 65536 is outside 0..65535'],
    [pair(0, -1, 0), 'right: -1 is outside 0..65535'],
    [pair(0, 0, 32768), 'adjustment: 32768 is outside -32768..32767'],
    [pair(0, 0, -32769), 'adjustment: -32769 is outside -32768..32767'],
  ])('refuses %o', (value, message) => expect(writeError(Kerning, value).message).toBe(message));

  it('refuses a code above 255 where one byte is imposed', () => {
    expect(writeError(narrow, pair(256, 0, 0)).message).toBe('left: 256 is outside 0..255');
  });

  it('follows its font, which is narrow before SWF 6 and wide from then on', () => {
    expectCanonical(tagIn(5), narrowFont('41 56 ecff'), font(pair(65, 86, -20)));
    expectCanonical(tagIn(6), wideFont('4100 5600 ecff'), font(pair(65, 86, -20)));
  });

  it.each([5, 6])('widens a narrow font of SWF %d for a code above 255', (version) => {
    const decoded = read(tagIn(version), narrowFont('41 56 ecff'));
    const edited = { ...decoded, layout: { ...decoded.layout, kerning: [pair(65, 256, -20)] } };
    expect(written(tagIn(version), decoded)).toBe(narrowFont('41 56 ecff'));
    expect(written(tagIn(version), edited)).toBe(wideFont('4100 0001 ecff'));
  });

  it('gives back any pair, in a font of either kind', () => {
    const code = fc.oneof(fc.nat(255), fc.nat(65535));
    const pairs = fc.tuple(code, code, fc.integer({ min: -32768, max: 32767 }));
    fc.assert(
      fc.property(fc.constantFrom(tagIn(5), tagIn(6)), pairs, (codec, values) => {
        expect(read(codec, written(codec, font(pair(...values))))).toStrictEqual(
          font(pair(...values)),
        );
      }),
    );
  });
});
