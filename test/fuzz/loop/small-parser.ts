// A parser of a few tags that shares no code with the library, with faults that can be switched on.
import { inflateSync } from 'node:zlib';

/** What the parser throws on purpose. */
export class Refusal extends Error {}

const MOST_STEPS = 100_000;

/** Reads bits and bytes, and refuses to go past the end. */
export const readerOf = (bytes, planted) => {
  let at = 0;
  const bits = (count) => {
    if (at + count > bytes.length * 8) throw new Refusal('the data ends too early');
    let value = 0;
    for (const end = at + count; at < end; at++) {
      value = value * 2 + ((bytes[at >> 3] >> (7 - (at & 7))) & 1);
    }
    return value;
  };
  const align = () => (at = Math.ceil(at / 8) * 8);
  const take = (count) => {
    const start = align() / 8;
    if (start + count > bytes.length) throw new Refusal('the data ends too early');
    at += count * 8;
    return bytes.subarray(start, start + count);
  };
  const skipString = () => {
    let end = align() / 8;
    for (; bytes[end] !== 0; end++) {
      if (end >= bytes.length && planted !== 'endlessString') throw new Refusal('no NUL');
      if (end > MOST_STEPS + bytes.length) throw new Error('this loop would never end');
    }
    at = (end + 1) * 8;
  };
  return {
    bits,
    align,
    take,
    skipString,
    signed: (count) => (count === 0 ? 0 : (bits(count) << (32 - count)) >> (32 - count)),
    u8: () => take(1)[0],
    u16: () => take(2).readUInt16LE(),
    u32: () => take(4).readUInt32LE(),
    left: () => bytes.length - Math.ceil(at / 8),
  };
};

const skipGroup = (r, count) => {
  const width = r.bits(5);
  for (let index = 0; index < count; index++) r.bits(width);
};

const skipRect = (r) => (r.align(), skipGroup(r, 4), r.align());

const skipFill = (r, colorSize) => {
  const type = r.u8();
  if (type === 0) return r.take(colorSize);
  if (type >= 0x40) r.u16();
  if (r.bits(1)) skipGroup(r, 2);
  if (r.bits(1)) skipGroup(r, 2);
  skipGroup(r, 2);
  if (type < 0x40) r.take((r.u8() & 15) * (1 + colorSize) + (type === 0x13 ? 2 : 0));
};

const readStyles = (r, colorSize, planted) => {
  const count = () => {
    const first = r.u8();
    return first === 0xff && planted !== 'extendedCount' ? r.u16() : first;
  };
  for (let left = count(); left > 0; left--) skipFill(r, colorSize);
  r.take(count() * (2 + colorSize));
  return { fill: r.bits(4), line: r.bits(4) };
};

function* readShape(r, colorSize, planted) {
  r.u16();
  skipRect(r);
  let widths = readStyles(r, colorSize, planted);
  for (;;) {
    if (r.bits(1)) {
      const [straight, width] = [r.bits(1), r.bits(4) + 2];
      const deltas = straight ? (r.bits(1) ? 2 : (r.bits(1), 1)) : 4;
      const values = Array.from({ length: deltas }, () => r.signed(width));
      if (!straight)
        yield ['curve', ...(planted === 'wideCurve' ? Int16Array.from(values) : values)];
      continue;
    }
    const flags = r.bits(5);
    if (flags === 0) return;
    if (flags & 1) skipGroup(r, 2);
    if (flags & 2) r.bits(widths.fill);
    if (flags & 4) r.bits(widths.fill);
    if (flags & 8) r.bits(widths.line);
    if (flags & 16) widths = readStyles(r, colorSize, planted);
  }
}

function* readFont(r, planted) {
  r.u16();
  const flags = r.u8();
  r.u8();
  r.take(r.u8());
  const count = r.u16();
  if (!(flags & 0x80)) return;
  const [offsetSize, codeSize] = [flags & 8 ? 4 : 2, flags & 4 ? 2 : 1];
  r.take(count * offsetSize);
  // A font with no glyphs may lack the offset of its codes.
  const hasOffset = count > 0 || r.left() >= offsetSize + 8;
  const codesAt = hasOffset ? r.take(offsetSize).readUIntLE(0, offsetSize) : offsetSize;
  const glyphBytes = codesAt - (count + 1) * offsetSize;
  if (glyphBytes < 0) throw new Refusal('the codes lie inside the table');
  r.take(glyphBytes + count * codeSize + 6 + count * 2);
  for (let index = 0; index < count && r.left() > 0; index++) skipRect(r);
  const code = codeSize === 2 && planted !== 'wideKerning' ? r.u16 : r.u8;
  for (let left = r.left() > 0 ? r.u16() : 0; left > 0; left--) {
    yield ['kerning', code(), code(), r.take(2).readInt16LE()];
  }
}

const PUSH_SIZES = { 1: 4, 2: 0, 3: 0, 4: 1, 5: 1, 8: 1, 9: 2 };

function* readPush(r, planted) {
  while (r.left() > 0) {
    const type = r.u8();
    if (type === 0) r.skipString();
    else if (type === 7) yield ['integer', planted === 'unsignedInteger' ? r.u32() : r.u32() | 0];
    else if (type === 6) {
      const halves = [r.take(4), r.take(4)];
      if (planted !== 'swappedDouble') halves.reverse();
      yield ['double', Buffer.concat(halves).readDoubleLE()];
    } else r.take(PUSH_SIZES[type] ?? 0);
  }
}

function* readActions(r, planted) {
  while (r.left() > 0) {
    const code = r.u8();
    const payload = readerOf(r.take(code < 0x80 ? 0 : r.u16()), planted);
    if (code === 0x96) yield* readPush(payload, planted);
    if (code === 0x9a) {
      const flags = payload.u8();
      yield [
        'method',
        ['none', 'GET', 'POST'][planted === 'reversedFlags' ? flags >> 6 : flags & 3],
      ];
    }
  }
}

function* readScenes(r, planted) {
  const varint = () => {
    let value = 0;
    for (let size = 0; size < 5; size++) {
      const byte = r.u8();
      if (size > 0 && byte === 0 && planted === 'overlongVarint') throw new Refusal('bad number');
      value |= (byte & 0x7f) << (7 * size);
      if (byte < 0x80) break;
    }
    return value >>> 0;
  };
  const count = varint();
  if (planted === 'trustedCount' && count > 2 ** 30) throw new RangeError('out of memory');
  for (let left = count; left > 0; left--) {
    yield ['scene', varint()];
    r.skipString();
  }
}

const TAGS = {
  12: readActions,
  22: (r, planted) => readShape(r, 3, planted),
  32: (r, planted) => readShape(r, 4, planted),
  48: readFont,
  75: readFont,
  86: readScenes,
};

/** The code and the bytes of each tag of a file's main timeline. */
export function* tagsOf(file, planted) {
  const body = Buffer.from(file.subarray(8));
  const r = readerOf(file[0] === 0x43 ? inflateSync(body) : body, planted);
  skipRect(r);
  r.take(4);
  for (let word = r.u16(); word >> 6 !== 0; word = r.u16()) {
    const long = (word & 63) === 63;
    const length = long ? r.u32() : word & 63;
    // It takes the size of the header from the length, and so steps four bytes too short.
    const slip = long && length < 63 && planted === 'longHeader' ? 4 : 0;
    yield [word >> 6, r.take(Math.max(length - slip, 0))];
  }
}

/** The curves, kerning pairs, pushed numbers, methods and scenes of a file's main timeline. */
export const parse = (file, planted = undefined) => {
  const facts = [];
  for (const [code, tag] of tagsOf(file, planted)) {
    facts.push(...(TAGS[code]?.(readerOf(tag, planted), planted) ?? []));
  }
  return facts;
};
