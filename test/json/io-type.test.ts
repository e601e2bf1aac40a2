import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { PathReporter } from 'io-ts/lib/PathReporter.js';
import { Curve, standardTagSet, tagCodecOf } from 'swf-codec';
import * as C from 'swf-codec/combinators';
import { arbitraryOf } from 'swf-codec/fuzz';
import { jsonTypeOf } from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../support/index.js';

const throughText = (type, value) =>
  right(type.decode(JSON.parse(JSON.stringify(type.encode(value)))));
const complaint = (codec, json) => PathReporter.report(jsonTypeOf(codec).decode(json)).join();

const tree = C.struct({
  children: C.countPrefixed(
    C.u8,
    C.lazy(() => tree),
  ),
});
const named = C.enumeration(C.u8, ['left', 'right']);
const pixels = C.imap(
  C.s16,
  (twips) => twips / 4,
  (value) => value * 4,
);
const date = C.imap(
  C.u32,
  (time) => new Date(time),
  (value) => value.getTime(),
);
const letter = C.leaf({
  read: (bits) => E.right(Symbol.for(String.fromCharCode(bits(8)))),
  write: (value, bits) => E.right(bits(8, value.description.charCodeAt(0))),
  toJson: (value) => value.description,
  fromJson: (json) => (typeof json === 'string' ? E.right(Symbol.for(json)) : E.left('a letter')),
  generate: (pick) => Symbol.for(String.fromCharCode(pick(0, 255))),
});
const either = C.struct({ raw: C.bit, pad: C.pad, body: C.ifElse('raw', C.bytes(1), C.u8) });

describe('jsonTypeOf', () => {
  it.each([
    ['an integer', C.s16, -5, -5],
    ['fixed point', C.fixed8, 1.5, 1.5],
    ['a single', C.f32, Math.fround(0.1), 0.10000000149011612],
    ['NaN', C.f64, NaN, 'NaN'],
    ['-0', C.f32, -0, '-0'],
    ['an infinity', C.f64, -Infinity, '-Infinity'],
    ['64 bits', C.u64, 2n ** 64n - 1n, '18446744073709551615'],
    ['text that looks like a float', C.string, 'NaN', 'NaN'],
    ['a payload', C.rest, fromHex('00 ff 10 fb'), 'AP8Q+w=='],
    ['a name', named, 'right', 'right'],
    ['a reserved value', named, 7, 7],
    ['flags', C.flagSet(C.u8, ['a', 'b']), ['b', 5], ['b', 5]],
    ['a script kept as bytes', C.orBytes(C.string), fromHex('41'), { $bytes: 'QQ==' }],
    ['a mapped number', pixels, -2.25, -2.25],
    ['any other mapped value', date, new Date(9), 9],
    ['a leaf', letter, Symbol.for('q'), 'q'],
    ['either of two layouts', either, { raw: false, body: 3 }, { raw: false, body: 3 }],
    ['what only a second layout holds', C.orElse(C.u8, C.u16), 300, 300],
    ['recursion', tree, { children: [{ children: [] }] }, { children: [{ children: [] }] }],
    ['a field that objects inherit', C.struct({ constructor: C.optional(C.u8) }), {}, {}],
  ])('shows %s', (_, codec, value, json) => {
    const type = jsonTypeOf(codec);
    expect(type.encode(value)).toEqual(json);
    expect(right(type.decode(json))).toEqual(value);
    expect(type.is(value)).toBe(true);
  });

  it.each([
    ['the bits of a NaN', { x: C.f64 }, '010000000000f0ff', { x: '18442240474082181121' }],
    ["an item's choice", { x: C.repeated(C.bool8) }, '0107', { x: { 1: 7 } }],
    [
      'the choice of a second layout',
      { f: C.bool8, x: C.ifElse('f', C.f32, C.f64) },
      '00010000000000f07f',
      { x: '9218868437227405313' },
    ],
  ])('keeps %s in wire', (_, fields, hex, wire) => {
    const codec = C.struct(fields);
    const [type, value] = [jsonTypeOf(codec), right(C.decode(codec)(fromHex(hex)))];
    expect(type.encode(value).wire).toEqual(wire);
    expect(toHex(right(C.encode(codec)(throughText(type, value))))).toBe(hex);
  });

  it.each([
    [C.u8, 256, '256 is outside 0..255'],
    [C.u8, '1', 'expected an integer in 0..255, found "1"'],
    [C.fixed8, 0.1, '0.1 is not a multiple of 1/256; the nearest is 0.1015625'],
    [C.f32, 0.1, 'the nearest is 0.10000000149011612'],
    [C.f64, 'nan', 'did you mean "NaN"?'],
    [C.u64, 2 ** 60, 'expected a string of digits'],
    [C.u64, '-1', '-1 is outside 0..18446744073709551615'],
    [C.string, 'a\0', 'without U+0000'],
    [C.rest, 'AA*A', 'found one with "*" at index 2'],
    [C.rest, 'AAAAA', 'a wrong length or padding'],
    [C.bytes(2), 'AA==', 'expected 2 bytes, found 1 byte'],
    [C.array(2, C.u8), [1], 'expected a list of 2, found a list of 1'],
    [named, 'rihgt', 'did you mean "right"?'],
    [named, 1, 'expected a number without a name, found 1'],
    [C.refine(C.u8, (n) => n % 2 === 0, 'an even number'), 1, 'expected an even number'],
    [pixels, 0.1, 'expected a number that can be stored, found 0.1'],
    [pixels, '1', 'expected a number that can be stored, found "1"'],
    [letter, 1, 'expected a letter, found 1'],
    [tree, { children: [{}] }, 'children[0].children: expected a list, found nothing'],
    [C.struct({ x: C.repeated(C.bool8) }), { x: [], wire: { x: { y: 2 } } }, 'wire.x.y: expected'],
  ])('refuses case %#', (codec, json, message) => {
    expect(complaint(codec, json)).toContain(message);
  });

  it('takes base64 that is wrapped or unpadded, and payloads of any length', () => {
    const type = jsonTypeOf(C.rest);
    expect(toHex(right(type.decode('AP8Q\r\n+w')))).toBe('00ff10fb');
    const long = Uint8Array.from({ length: 200_003 }, (_, index) => index * 7).subarray(1);
    expect(type.encode(long)).toBe(Buffer.from(long).toString('base64'));
  });

  it('composes with other io-ts types', () => {
    const curve = { type: 'Curve', controlX: 1, controlY: 2, anchorX: 3, anchorY: 65536 };
    const [error] = left(t.type({ edges: t.array(jsonTypeOf(Curve)) }).decode({ edges: [curve] }));
    expect(error.message).toBe('edges[0].anchorY: 65536 is outside -65536..65535');
    expect(error.value).toBe(65536);
    expect(error.context.map(({ key }) => key)).toEqual(['', 'edges', '0', 'anchorY']);
    expect(jsonTypeOf(Curve).name).toBe('Curve');
  });

  it('tells values from their JSON and from anything else', () => {
    const type = jsonTypeOf(C.struct({ data: C.rest }));
    for (const other of [{ data: 'AA==' }, { data: fromHex(''), more: 1 }, {}, null, 5]) {
      expect(type.is(other)).toBe(false);
    }
    const cyclic = { children: [] };
    cyclic.children.push(cyclic, cyclic);
    expect(jsonTypeOf(tree).is(cyclic)).toBe(false);
  });

  it.each(standardTagSet.tags.map((tag) => [tag.type, tag]))('keeps any %s', (_, codec) => {
    const type = jsonTypeOf(codec);
    const keeps = (value) => void expect(throughText(type, value)).toEqual(value);
    fc.assert(fc.property(arbitraryOf(codec), keeps), { numRuns: 30 });
  });

  it('keeps any tag with its header', () => {
    const codec = tagCodecOf(standardTagSet);
    const type = jsonTypeOf(codec);
    const keeps = (value) => void expect(throughText(type, value)).toEqual(value);
    fc.assert(fc.property(arbitraryOf(codec), keeps), { numRuns: 300 });
  });
});
