import { crc32, deflateSync } from 'node:zlib';
import { fromHex } from '../../support/index.js';

export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));

const numbers =
  (size, order) =>
  (...values) =>
    join(...values.map((value) => order([24, 16, 8, 0].slice(-size).map((by) => value >> by))));

export const [be16, be32] = [2, 4].map((size) => numbers(size, (bytes) => bytes));
export const [le16, le32] = [2, 4].map((size) => numbers(size, (bytes) => bytes.reverse()));

const pngChunk = (type, data) => join(be32(data.length), type, data, be32(crc32(join(type, data))));

/** A PNG file of scanlines in hex, each with its filter byte. */
export const png = ({ size = [1, 1], depth = 8, type, interlace = 0, rows, ...chunks }) =>
  join(
    '\x89PNG\r\n\x1a\n',
    pngChunk('IHDR', join(be32(...size), [depth, type, 0, 0, interlace])),
    ...Object.entries(chunks).map(([name, hex]) => pngChunk(name, fromHex(hex))),
    pngChunk('IDAT', deflateSync(fromHex(rows))),
    pngChunk('IEND', []),
  );

/** A BMP file, with its palette or masks in `table`. */
export const bmp = ({ size, depth, compression = 0, table = '', rows, os2 = false }) => {
  const header = os2
    ? join(le32(12), le16(...size, 1, depth))
    : join(le32(40, ...size), le16(1, depth), le32(compression, 0, 0, 0, 0, 0));
  const head = join(header, fromHex(table));
  return join('BM', le32(0, 0, 14 + head.length), head, fromHex(rows));
};

/** The structure of a JPEG file of 3 by 2 pixels. */
export const jpeg = ({ marker = 'c0', channels = '01' } = {}) =>
  fromHex(`ffd8 ffe1 0006 ffc0ffd9 ffdb 0003 00 ff${marker} 000b 08 0002 0003 ${channels} 011100
    ffda 0008 01 0100 003f00 12ff00ffd034 ffd9`);

export const wav = (data, { encoding = 1, channels = 1, rate = 11025, bits = 16 } = {}) => {
  const format = join(le16(encoding, channels), le32(rate, 0), le16(0, bits));
  const chunks = join('LIST', le32(1), 'x\0', 'fmt ', le32(16), format, 'data', le32(data.length));
  return join('RIFF', le32(4 + chunks.length + data.length), 'WAVE', chunks, data);
};

/** A mono frame of 32 kbit/s at 44100 Hz, unless given another header and length. */
export const mp3Frame = (fill, header = 'fffb10c0', length = 104) =>
  join(fromHex(header), Buffer.alloc(length - 4, fill));
