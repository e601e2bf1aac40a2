import { Readable } from 'node:stream';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import {
  createMovie,
  decodeMovie,
  encodeMovie,
  readHeader,
  readTags,
  showFrame,
  sprite,
  streamTags,
} from 'swf-codec';
import { arbitraryBrokenFile, arbitraryMovie } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right } from '../support/index.js';
import { noise } from './envelope/support.js';

const swf = (tags, compression = 'zlib') =>
  right(encodeMovie(createMovie({ version: 13, compression, tags })));
const data = (id, length) => ({ type: 'DefineBinaryData', id, data: noise(length) });

/** It fills one buffer again and again, as a reader of files may. */
function* chunksOf(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    buffer.set(bytes.subarray(at, at + size));
    yield buffer.subarray(0, Math.min(size, bytes.length - at));
  }
}

const streamed = async (chunks, options) => {
  const items = [];
  for await (const item of streamTags(chunks, options)) items.push(item);
  return items;
};

/** The tags, or the error that ended them. */
const outcome = (items) => items.at(-1)?.left ?? items.map((item) => right(item).tag);

describe('readTags', () => {
  it('gives each tag with its place and the header', () => {
    const file = fromHex('46575308 1c000000 00 000c 0100 4302ff0000 7f00 00000000 0000 aabb');
    const header = right(readHeader(file));
    expect([...readTags(file)].map(right)).toEqual([
      {
        tag: { type: 'SetBackgroundColor', color: { red: 255, green: 0, blue: 0, alpha: 255 } },
        offset: 13,
        size: 5,
        header,
      },
      { tag: { type: 'ShowFrame', wire: { longHeader: true } }, offset: 18, size: 6, header },
    ]);
  });

  it('reads a tag only when it is asked for, and ends with an error', () => {
    const file = swf([showFrame(), sprite(1, [sprite(2)]), showFrame()]);
    const options = { limits: { maxDepth: 2 } };
    const tags = readTags(file, options);
    expect(right(tags.next().value).tag.type).toBe('ShowFrame');
    expect(tags.next().value).toEqual(decodeMovie(file, options));
    expect(tags.next().done).toBe(true);
  });

  it('holds each tag to maxRecords, not the movie', () => {
    const [file, limits] = [swf(Array(50).fill(showFrame())), { maxRecords: 10 }];
    expect(left(decodeMovie(file, { limits })).kind).toBe('limit');
    expect(outcome([...readTags(file, { limits })])).toHaveLength(50);
  });
});

describe('both ways of reading', () => {
  const anyFile = fc.oneof(
    arbitraryMovie({ unusual: true }).map((movie) => right(encodeMovie(movie))),
    arbitraryBrokenFile().map(({ bytes }) => bytes),
  );

  it('give what decodeMovie does, of any file in chunks of any size', () =>
    fc.assert(
      fc.asyncProperty(anyFile, fc.integer({ min: 1, max: 99 }), async (file, size) => {
        for (const options of [{}, { strict: true }]) {
          const movie = decodeMovie(file, options);
          const items = [...readTags(file, options)];
          expect(outcome(items)).toEqual(movie.left ?? movie.right.tags);
          const arrived = await streamed(chunksOf(file, size), options);
          // A stream shows its damage last, after any tag that the damage has spoiled.
          if (/compressed stream/.test(movie.left?.message)) left(arrived.at(-1));
          else expect(arrived).toEqual(items);
        }
      }),
      { numRuns: 150 },
    ));
});

describe('streamTags', () => {
  const TAGS = [data(1, 200_000), showFrame(), data(2, 70_000), showFrame()];

  it.each(['none', 'zlib', 'lzma'])('reads a Node stream and a web one (%s)', async (packing) => {
    const file = swf(packing === 'lzma' ? TAGS.slice(2) : TAGS, packing);
    const bytes = ({ data, ...tag }) => ({
      ...tag,
      data: data && Buffer.from(data).toString('hex'),
    });
    const expected = right(decodeMovie(file)).tags.map(bytes);
    const halves = [file.subarray(0, 5), file.subarray(5)];
    for (const source of [Readable.from(halves), new Blob(halves).stream(), file])
      expect(outcome(await streamed(source)).map(bytes)).toEqual(expected);
  });

  it.each(['none', 'zlib'])('asks for no more than it needs, and closes (%s)', async (packing) => {
    let [taken, isClosed] = [0, false];
    function* source() {
      try {
        for (const chunk of chunksOf(swf(TAGS, packing), 1000)) yield (taken++, chunk);
      } finally {
        isClosed = true;
      }
    }
    for await (const item of streamTags(source())) if (right(item).tag.type === 'ShowFrame') break;
    expect([taken, isClosed]).toEqual([201, true]);
  });

  it('reports a cut and a wrong checksum under strict, after the tags before them', async () => {
    const file = swf(TAGS);
    const wrong = file.with(-1, file.at(-1) ^ 1);
    for (const [bytes, count] of [
      [file.subarray(0, -1000), 2],
      [wrong, 4],
    ]) {
      const items = await streamed([bytes], { strict: true });
      expect(items).toHaveLength(count + 1);
      expect(items.at(-1)).toEqual(decodeMovie(bytes, { strict: true }));
    }
  });

  it('stops at maxInflatedBytes', async () => {
    const body = Buffer.concat([fromHex('00 000c 0100 ff15 ffffffff'), Buffer.alloc(5e6)]);
    const chunks = [fromHex('4357530a 00000000'), deflateSync(body)];
    const items = await streamed(chunks, { limits: { maxInflatedBytes: 1e5 } });
    expect(outcome(items).message).toMatch(/more than maxInflatedBytes/);
  });

  it.each([
    [[], /not an SWF file/],
    [[fromHex('435753')], /an SWF header of 8 bytes/],
    [['FWS'], /expected chunks that are Uint8Arrays, found "FWS"/],
    [undefined, /found nothing/],
  ])('refuses %j', async (source, message) => {
    expect(outcome(await streamed(source)).message).toMatch(message);
  });

  it("throws the source's own error", async () => {
    const broken = new ReadableStream({ pull: (stream) => stream.error(new Error('lost')) });
    await expect(streamed(broken)).rejects.toThrow('lost');
  });
});
