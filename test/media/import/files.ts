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

/** A GIF file whose frame is a blue pixel and a red one. `before` and `after` are hex around it. */
export const gif = ({
  size = [2, 1],
  left = 0,
  before = '',
  codes = '02 02 0c0a 00',
  after = '3b',
} = {}) =>
  join(
    'GIF89a',
    le16(...size),
    fromHex(`80 00 00 ff0000 0000ff ${before} 2c`),
    le16(left, 0, 2, 1),
    fromHex(`00 ${codes} ${after}`),
  );

const jpegSegment = (marker, ...body) =>
  join([0xff, marker], be16(join(...body).length + 2), ...body);

/**
 * A JPEG file of one block in each plane. The first plane is 192 throughout, and the others are 128.
 * `extra` is hex to put before its tables: by default a segment that holds what looks like markers.
 */
export const jpeg = ({ marker = 0xc0, bits = 8, ids = [1], extra = 'ffe1 0006 ffc0ffd9' } = {}) =>
  Uint8Array.from(
    join(
      fromHex(`ffd8 ${extra}`),
      jpegSegment(0xdb, [0, 128], Buffer.alloc(63, 1)),
      jpegSegment(marker, [bits], be16(2, 3), [ids.length], ...ids.map((id) => [id, 0x11, 0])),
      jpegSegment(0xc4, [0x00, 1, 1], Buffer.alloc(14), [0, 3]),
      jpegSegment(0xc4, [0x10, 1], Buffer.alloc(15), [0]),
      jpegSegment(0xda, [ids.length], ...ids.map((id) => [id, 0]), [0, 63, 0]),
      fromHex(`${['a3', 'a0', 'a03f', 'a00f'][ids.length - 1]} ffd9`),
    ),
  );

/** EXIF data with another entry, and then an orientation. */
export const exif = (orientation, order = 'MM') => {
  const [u16, u32] = order === 'MM' ? [be16, be32] : [le16, le32];
  const entry = (tag, value) => join(u16(tag, 3), u32(1), u16(value, 0));
  return join(order, u16(42), u32(8), u16(2), entry(0x100, 3), entry(0x112, orientation), u32(0));
};

/** A JPEG file with EXIF data after its first marker. */
export const withExif = (file, data) =>
  join(file.subarray(0, 2), jpegSegment(0xe1, 'Exif\0\0', data), file.subarray(2));

export const wav = (data, { encoding = 1, channels = 1, rate = 11025, bits = 16 } = {}) => {
  const format = join(le16(encoding, channels), le32(rate, 0), le16(0, bits));
  const chunks = join('LIST', le32(1), 'x\0', 'fmt ', le32(16), format, 'data', le32(data.length));
  return join('RIFF', le32(4 + chunks.length + data.length), 'WAVE', chunks, data);
};

/** A mono frame of 32 kbit/s at 44100 Hz, unless given another header and length. */
export const mp3Frame = (fill, header = 'fffb10c0', length = 104) =>
  join(fromHex(header), Buffer.alloc(length - 4, fill));
