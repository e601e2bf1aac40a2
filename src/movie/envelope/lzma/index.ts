// LZMA as SWF frames it: the stream's length, a properties byte, the dictionary size, the stream.
import { compress } from 'lzma1';
import { fieldsOf } from '../bytes.js';
import { nothingInflated, type Bounds, type Inflation } from '../inflation.js';
import type { EnvelopeWire } from '../model.js';
import { isWithin, MAX_U32, misstated, stated } from '../wire.js';
import { decompress } from './decompress.js';
import { MAX_PROPERTIES } from './packets.js';

const PREFIX_LENGTH = 9;
const PROPERTIES_AT = 4;
const DICTIONARY_SIZE_AT = 5;
const DEFAULT_DICTIONARY_SIZE = 1 << 21;

/** lzma1 writes a `.lzma` file, whose header is the properties, the dictionary size and a length. */
const LZMA_FILE_HEADER_LENGTH = 13;

/** lzma1's modes, best first, with how far back each looks. */
const MODES = [
  { mode: 5, reach: DEFAULT_DICTIONARY_SIZE },
  { mode: 4, reach: 1 << 20 },
  { mode: 3, reach: 1 << 19 },
  { mode: 1, reach: 1 << 16 },
] as const;

/** Inflates as much as can be had of the LZMA data whose prefix is at `start`. */
export const readLzma = (input: Uint8Array, start: number, bounds: Bounds): Inflation => {
  const streamStart = start + PREFIX_LENGTH;
  if (input.length < streamStart) return nothingInflated('cut', input.length);
  const prefix = fieldsOf(input.subarray(start));
  const properties = prefix.getUint8(PROPERTIES_AT);
  if (properties > MAX_PROPERTIES) return nothingInflated('damaged', start + PROPERTIES_AT);

  const inflation = decompress(input, streamStart, properties, bounds);
  const dictionarySize = prefix.getUint32(DICTIONARY_SIZE_AT, true);
  const end = inflation.ending === 'whole' ? inflation.end : input.length;
  const wire = {
    lzmaDictionarySize: dictionarySize === DEFAULT_DICTIONARY_SIZE ? undefined : dictionarySize,
    lzmaPackedLength: misstated(prefix.getUint32(0, true), end - streamStart),
  };
  return { ...inflation, wire };
};

/** Compresses `body` into the prefix and the stream, which closes with the end marker. */
export const writeLzma = (body: Uint8Array, wire: EnvelopeWire): readonly Uint8Array[] => {
  const wanted = wire.lzmaDictionarySize;
  // The size is a promise to decoders, so it is kept only if no match can reach beyond it.
  const fitting = isWithin(wanted, 0, MAX_U32)
    ? MODES.find(({ reach }) => Math.min(reach, body.length) <= wanted)
    : undefined;
  const { mode, reach } = fitting ?? MODES[0];
  const file = compress(body, mode);
  const stream = file.subarray(LZMA_FILE_HEADER_LENGTH);

  const prefix = new Uint8Array(PREFIX_LENGTH);
  const fields = fieldsOf(prefix);
  fields.setUint32(0, stated(wire.lzmaPackedLength, stream.length), true);
  fields.setUint8(PROPERTIES_AT, file[0]!);
  fields.setUint32(DICTIONARY_SIZE_AT, fitting === undefined ? reach : wanted!, true);
  return [prefix, stream];
};
