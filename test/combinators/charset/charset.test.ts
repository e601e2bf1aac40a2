import fc from 'fast-check';
import iconv from 'iconv-lite';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { CHARSETS, CODE_PAGES, textCoder } from '../../../src/combinators/text/charset/index.js';

const decode = (charset, bytes) => textCoder(charset).decode(bytes, 0, bytes.length);
const decodeHex = (charset, hex) => decode(charset, Buffer.from(hex, 'hex'));
const encodeHex = (charset, text) => {
  const result = textCoder(charset).encode(text);
  return 'unencodable' in result ? result : Buffer.from(result).toString('hex');
};

const highCodes = function* () {
  for (let lead = 0x80; lead <= 0xff; lead++) {
    yield Buffer.of(lead);
    for (let trail = 0; trail <= 0xff; trail++) yield Buffer.of(lead, trail);
  }
};

describe('known answers', () => {
  it.each([
    ['utf-8', 'aé€😀', '61c3a9e282acf09f9880'],
    ['utf-8', '\ufeffa', 'efbbbf61'],
    ['utf-8', `\ufeff${'a'.repeat(99)}`, `efbbbf${'61'.repeat(99)}`],
    ['utf-8', '\ufffd'.repeat(30), 'efbfbd'.repeat(30)],
    ['utf-8', '\u{10080}', 'f0908280'],
    ['utf-8', 'caf\udce9', '636166e9'],
    ['utf-8', '\udcc0\udc80', 'c080'],
    ['utf-8', '\udced\udca0\udc80', 'eda080'],
    ['utf-8', '\udcf4\udc90\udc80\udc80', 'f4908080'],
    ['windows-1252', '“€é”\x81', '9380e99481'],
    ['shift-jis', '日本語ｱ表\\~', '93fa967b8ceab1955c5c7e'],
    ['shift-jis', '纊', 'fa5c'],
    ['shift-jis', '\udced@', 'ed40'],
    ['shift-jis', '\udc87\udc90日', '879093fa'],
    ['gbk', '中文€丂', 'd6d0cec4808140'],
    ['big5', '中文十', 'a4a4a4e5a451'],
    ['big5', '\udca2\udccc', 'a2cc'],
    ['euc-kr', '한글똠€', 'c7d1b1db8c63a2e6'],
  ])('%s: %j', (charset, text, hex) => {
    expect(decodeHex(charset, hex)).toBe(text);
    expect(encodeHex(charset, text)).toBe(hex);
  });

  it.each([
    ['utf-8', 'a\ud800', '\ud800'],
    ['utf-8', '\udc41', '\udc41'],
    ['utf-8', 'a\udcc3\udca9', '\udcc3'],
    ['windows-1252', 'a😀', '😀'],
    ['windows-1252', '\x93', '\x93'],
    ['windows-1252', '\udce9', '\udce9'],
    ['shift-jis', '¥', '¥'],
    ['shift-jis', '\udc95\\', '\udc95'],
    ['gbk', '한', '한'],
  ])('%s cannot hold %j', (charset, text, unencodable) => {
    expect(encodeHex(charset, text)).toEqual({ unencodable });
  });
});

describe.each(CHARSETS)('%s', (charset) => {
  const character = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    fc.integer({ min: 0xdc80, max: 0xdcff }).map((unit) => String.fromCharCode(unit)),
    fc.constantFrom(...'aZ\\é中日한'),
  );

  it('leaves ASCII as it is', () => {
    const bytes = Buffer.from(Array.from({ length: 128 }, (_, byte) => byte));
    for (let length = 0; length <= 128; length++) {
      expect(textCoder(charset).decode(bytes, 0, length)).toBe(bytes.toString('ascii', 0, length));
    }
    expect(encodeHex(charset, bytes.toString('ascii'))).toBe(bytes.toString('hex'));
  });

  it('gives back every code of one or two bytes', () => {
    const changed = [...highCodes()].filter(
      (bytes) => encodeHex(charset, decode(charset, bytes)) !== bytes.toString('hex'),
    );
    expect(changed).toEqual([]);
  });

  it('gives back any range of any bytes', () => {
    const ranges = fc.tuple(fc.uint8Array({ maxLength: 200, size: 'max' }), fc.nat(3), fc.nat(3));
    fc.assert(
      fc.property(ranges, ([bytes, start, spare]) => {
        const end = Math.max(start, bytes.length - spare);
        fc.pre(end <= bytes.length);
        const { decode, encode } = textCoder(charset);
        expect(encode(decode(bytes, start, end))).toEqual(bytes.slice(start, end));
      }),
      { numRuns: 500 },
    );
  });

  it('gives back a text too long for one call', () => {
    const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, at) => (at * at) % 251));
    expect(encodeHex(charset, decode(charset, bytes))).toBe(bytes.toString('hex'));
  });

  it('reads back a text, or names a character of it', () => {
    fc.assert(
      fc.property(fc.string({ unit: character, maxLength: 4 }), (text) => {
        const result = textCoder(charset).encode(text);
        if ('unencodable' in result) expect([...text]).toContain(result.unencodable);
        else expect(decode(charset, result)).toBe(text);
      }),
      { numRuns: 500 },
    );
  });
});

describe('beside independent coders', () => {
  it('writes UTF-8 as Node does', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', size: 'medium' }), (text) => {
        expect(encodeHex('utf-8', text)).toBe(Buffer.from(text).toString('hex'));
        expect(decode('utf-8', Buffer.from(text))).toBe(text);
      }),
    );
  });

  it.each([
    ['windows-1252', 'cp1252', 123],
    ['shift-jis', 'cp932', 7000],
    ['gbk', 'gbk', 21000],
    ['big5', 'cp950', 13000],
    ['euc-kr', 'cp949', 17000],
  ])('has every character that iconv-lite has in %s', (charset, name, least) => {
    const characters = [...highCodes()]
      .map((bytes) => iconv.decode(bytes, name))
      .filter((text) => text.length === 1 && !/[\ufffd\p{Co}]/u.test(text));
    const differing = characters.filter((character) => {
      const bytes = iconv.encode(character, name);
      return (
        decode(charset, bytes) !== character ||
        encodeHex(charset, character) !== bytes.toString('hex')
      );
    });
    expect(characters.length).toBeGreaterThanOrEqual(least);
    // These have two codes each. We write the later, as the Encoding Standard says to.
    const twice = charset === 'big5' ? '═╞╡╪十卅' : '';
    expect(new Set(differing)).toEqual(new Set(twice));
  });
});

describe.each(CODE_PAGES)('%s', (name) => {
  const bytes = Array.from({ length: 256 }, (_, byte) => Buffer.of(byte));
  // iconv-lite has the Mac's table from before the euro. These are the Encoding Standard's.
  const newer = name === 'macintosh' ? { 0xbd: '\u03a9', 0xdb: '€', 0xf0: '\uf8ff' } : {};

  it('reads each byte as iconv-lite does, and an unassigned one as a control or an escape', () => {
    const expected = bytes.map((one, byte) => {
      const character = newer[byte] ?? iconv.decode(one, name);
      if (character !== '\ufffd') return character;
      return String.fromCharCode(byte < 0xa0 ? byte : 0xdc00 + byte);
    });
    expect(bytes.map((one) => decode(name, one))).toEqual(expected);
  });

  it('gives back all 256 bytes, and names a character that it lacks', () => {
    const all = Buffer.concat(bytes);
    expect(encodeHex(name, decode(name, all))).toBe(all.toString('hex'));
    expect(encodeHex(name, 'a日')).toEqual({ unencodable: '日' });
  });
});

describe('textCoder', () => {
  afterEach(() => vi.unstubAllGlobals());

  it.each(['latin1', 'constructor', undefined])('knows no %s', (name) => {
    expect(textCoder(name)).toBeUndefined();
  });

  it('has no coder for a charset that the platform lacks', async () => {
    vi.resetModules();
    const fresh = await import('../../../src/combinators/text/charset/index.js');
    vi.stubGlobal(
      'TextDecoder',
      class {
        constructor() {
          throw new RangeError('not supported');
        }
      },
    );
    expect(fresh.textCoder('big5')).toBeUndefined();
    expect(fresh.textCoder('windows-1252')).toBeDefined();
  });
});
