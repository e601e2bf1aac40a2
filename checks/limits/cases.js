import { Buffer } from 'node:buffer';
import { constants, deflateRawSync } from 'node:zlib';
import { createMovie, decodeMovie, doAction, encodeMovie, sprite } from 'swf-codec';
import { decodeAbc } from 'swf-codec/abc';
import { countPrefixed, decode, struct, u32 } from 'swf-codec/combinators';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { lzmaOfZeros } from './lzma-zeros.js';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const repeat = (text, count) => Buffer.alloc(hex(text).length * count, hex(text));
const file = (...tags) => Buffer.concat([hex('4657530a ffffffff 00 0018 0100'), ...tags]);

const longTag = (code, ...parts) => {
  const tag = Buffer.concat([Buffer.alloc(6), ...parts]);
  tag.writeUInt16LE((code << 6) | 0x3f);
  tag.writeUInt32LE(tag.length - 6, 2);
  return tag;
};

/** A DefineShape2 without styles, with one record many times over. Eight of any record fill whole bytes. */
const shapeOf = (bits, count) => {
  const eight = bits.replaceAll(' ', '').repeat(8).match(/.{8}/g);
  const bytes = Buffer.from(eight.map((byte) => parseInt(byte, 2)));
  return file(longTag(22, hex('0100 00 00 00 00'), repeat(bytes.toString('hex'), count / 8)));
};

const zlibBomb = () => {
  const block = deflateRawSync(Buffer.alloc(2 ** 24), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([hex('4357530a 20000000 789c'), ...Array(256).fill(block)]);
};

const nestedSprites = (depth) => {
  const sprites = repeat('ff09 00000000 0100 0000', depth);
  for (let level = 0; level < depth; level++)
    sprites.writeUInt32LE((depth - level) * 10 - 6, level * 10 + 2);
  return file(sprites);
};

/** A body is at most 65,535 bytes, so those outside that claim the most that they can. */
const nestedFunctions = (depth) => {
  const functions = repeat('9b0500 00 0000 0000', depth);
  for (let level = 0; level < depth; level++) {
    functions.writeUInt16LE(Math.min((depth - level - 1) * 8, 0xffff), level * 8 + 6);
  }
  return file(longTag(12, functions));
};

const nest = (depth, innermost, around) => {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = around(value);
  return value;
};

const cyclicSprite = () => {
  const tags = [];
  const cyclic = { type: 'DefineSprite', id: 1, tags };
  tags.push(cyclic, cyclic);
  return cyclic;
};

const deepSprite = () => nest(100_000, sprite(1), (inner) => sprite(1, [inner]));
const sharedSprite = () => nest(60, sprite(1), (inner) => sprite(1, [inner, inner]));
const deepScript = () => doAction(nest(100_000, [], (body) => [{ type: 'With', body }]));

const taking = (run) => (make) => () => {
  const input = make();
  return () => run(input);
};
const decoding = taking(decodeMovie);
const encoding = taking((tag) => encodeMovie({ ...createMovie(), tags: [tag] }));
const fromJson = taking((tag) => movieFromJson({ ...movieToJson(createMovie()), tags: [tag] }));

const [INFLATED, DEPTH, RECORDS, VALUE] = [
  /maxInflatedBytes/,
  /maxDepth/,
  /maxRecords/,
  /^a value$/,
];
const MANY = 30e6;

/** Each case: the answer that it should give, and what prepares its input and gives the call to time. */
export const CASES = {
  'zlib that inflates to 4 GB': [INFLATED, decoding(zlibBomb)],
  'LZMA that inflates to 1 GB': [
    INFLATED,
    decoding(() =>
      Buffer.concat([hex('5a57530d ffffffff 00000000 5d 00002000'), lzmaOfZeros(2 ** 30)]),
    ),
  ],
  'an LZMA dictionary of 4 GB': [
    VALUE,
    decoding(() =>
      encodeMovie(createMovie({ version: 13, compression: 'lzma' })).right.fill(0xff, 13, 17),
    ),
  ],
  '100,000 nested sprites': [DEPTH, decoding(() => nestedSprites(100_000))],
  '8,000 nested functions, the most that fit': [DEPTH, decoding(() => nestedFunctions(8000))],
  '100,000 nested functions': [VALUE, decoding(() => nestedFunctions(100_000))],
  '30 million one-byte actions': [RECORDS, decoding(() => file(longTag(12, repeat('07', MANY))))],
  '30 million End actions': [RECORDS, decoding(() => file(longTag(12, repeat('00', MANY))))],
  '30 million unknown actions': [RECORDS, decoding(() => file(longTag(12, repeat('01', MANY))))],
  '10 million jumps': [RECORDS, decoding(() => file(longTag(12, repeat('9902000000', 10e6))))],
  '30 million empty tags': [RECORDS, decoding(() => file(repeat('4000', MANY)))],
  '30 million unknown tags': [RECORDS, decoding(() => file(repeat('403f', MANY)))],
  '30 million malformed tags': [RECORDS, decoding(() => file(repeat('4002', MANY)))],
  '30 million empty scripts': [RECORDS, decoding(() => file(repeat('0003', MANY)))],
  '10 million empty sprites': [RECORDS, decoding(() => file(repeat('c409 0100 0100', 10e6)))],
  '10 million placements': [RECORDS, decoding(() => file(repeat('8606 0c0100 820000 ', 10e6)))],
  '30 million short edges': [RECORDS, decoding(() => shapeOf('11 0000 0 0 01', MANY))],
  '30 million edges of too many bits': [RECORDS, decoding(() => shapeOf('11 0001 0 0 001', MANY))],
  '30 million short curves': [RECORDS, decoding(() => shapeOf('10 0000 01 01 01 01', MANY))],
  '30 million moves of the pen': [RECORDS, decoding(() => shapeOf('0 00001 00000', MANY))],
  '30 million changes of style': [RECORDS, decoding(() => shapeOf('0 01110', MANY))],
  '10 million lists of new styles': [
    RECORDS,
    decoding(() => file(longTag(22, hex('0100 00 00 00 00'), repeat('40 00 00 00', 10e6)))),
  ],
  '200 million glyph entries of no bits': [
    RECORDS,
    decoding(() => file(longTag(11, hex('0100 00 00 00 00'), repeat('80ff', 800_000)))),
  ],
  'a count of 2^32 - 1 scenes': [VALUE, decoding(() => file(longTag(86, hex('ffffffff0f'))))],
  'an image of 2^32 - 1 bytes': [VALUE, decoding(() => file(longTag(35, hex('0100 ffffffff'))))],
  'a count of 2^32 - 1 in ABC': [
    /found the end/,
    taking(decodeAbc)(() => hex('1000 2e00 ffffffff0f')),
  ],
  '2^32 - 1 items of no bits': [
    RECORDS,
    taking(decode(countPrefixed(u32, struct({}))))(() => hex('ffffffff')),
  ],
  'encoding 100,000 nested sprites': [DEPTH, encoding(deepSprite)],
  'encoding 100,000 nested blocks': [DEPTH, encoding(deepScript)],
  'encoding a cycle': [DEPTH, encoding(cyclicSprite)],
  'encoding 2^60 shared sprites': [RECORDS, encoding(sharedSprite)],
  'JSON of 100,000 nested sprites': [DEPTH, fromJson(deepSprite)],
  'JSON of 100,000 nested blocks': [DEPTH, fromJson(deepScript)],
  'JSON with a cycle': [DEPTH, fromJson(cyclicSprite)],
  'JSON of 2^60 shared sprites': [RECORDS, fromJson(sharedSprite)],
};
