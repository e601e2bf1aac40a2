// The combinators on a format that is not SWF: lists a PNG's chunks and adds a comment to a copy.
//
//   npx tsx examples/png-chunks.ts IN.png OUT.png
import { readFileSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import * as c from 'swf-codec/combinators';

const u32 = c.bigEndian(c.u32);
const data = <A>(codec: c.Codec<A>) => c.sized('length', codec);

const Body = c.union(
  c.fixedText(4),
  {
    IHDR: c.variant('Header', { data: data(c.struct({ width: u32, height: u32, more: c.rest })) }),
    tEXt: c.variant('Text', { data: data(c.struct({ key: c.string, text: c.text })) }),
  },
  { otherwise: (name) => c.variant('Other', { name, data: data(c.rest) }) },
);
const Chunk = c.struct({
  length: c.byteLength(u32),
  body: c.checksummed(Body, u32, (bytes) => crc32(bytes.slice())),
});
const Png = c.struct({
  signature: c.constant(c.bigEndian(c.u64), 0x89504e470d0a1a0an),
  chunks: c.provide(c.charset, 'windows-1252', c.repeated(Chunk)),
});

const [input, output] = process.argv.slice(2);
if (!input || !output) throw new Error('Give the PNG file to read, and a new one to write.');
const png = c.decode(Png)(readFileSync(input));
if (png._tag === 'Left') throw new Error(png.left.message);

const { chunks } = png.right;
for (const { body } of chunks) {
  if (body.type === 'Header')
    console.log(`${body.data.width} x ${body.data.height} pixels in ${chunks.length} chunks`);
}

const body = { type: 'Text', data: { key: 'Comment', text: 'Seen by swf-codec' } } as const;
const copy = c.encode(Png)({ chunks: chunks.toSpliced(1, 0, { body }) });
if (copy._tag === 'Left') throw new Error(copy.left.message);
writeFileSync(output, copy.right, { flag: 'wx' });
