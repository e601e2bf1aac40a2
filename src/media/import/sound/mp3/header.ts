import { bit, decode, lookup, struct, ubN } from '../../../../combinators/index.js';
import { fieldsOf } from '../../../../movie/envelope/bytes.js';

/** The bytes in the header of a frame. */
export const HEADER_SIZE = 4;

const header = struct({
  sync: ubN(11),
  version: lookup(ubN(2), [2.5, 'reserved', 2, 1]),
  layer: lookup(ubN(2), ['reserved', 3, 2, 1]),
  lacksChecksum: bit,
  bitRateIndex: ubN(4),
  rateIndex: ubN(2),
  padding: ubN(1),
  isPrivate: bit,
  mode: lookup(ubN(2), ['stereo', 'joint', 'dual', 'mono']),
  others: ubN(6),
});
/** The bits of the fields that say nothing of a frame's length or kind are zero here. */
const TELLING_BITS = 0x1efec0;

const MPEG_1_RATES = [44100, 48000, 32000];
const RATE_DIVISORS = { 1: 1, 2: 2, 2.5: 4 };
const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

/** What the header of a frame of layer 3 says. */
export interface FrameHeader {
  readonly rate: number;
  readonly channels: 1 | 2;
  readonly samples: number;
  /** In bytes, with the header. */
  readonly length: number;
  readonly mainDataStart: number;
}

/** A header, the name of another kind of MPEG frame, or nothing if the bytes are neither. */
export type HeaderReading = FrameHeader | string | undefined;

const meaningOf = (bytes: Uint8Array): HeaderReading => {
  const fields = decode(header)(bytes);
  if (fields._tag === 'Left') return undefined;
  const { version, layer, bitRateIndex, rateIndex, padding, mode } = fields.right;
  if (version === 'reserved') return undefined;
  if (layer === 'reserved') return 'AAC';
  const baseRate = MPEG_1_RATES[rateIndex];
  const kilobits = (version === 1 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[bitRateIndex];
  if (baseRate === undefined || kilobits === undefined) return undefined;
  if (layer !== 3) return `layer ${layer}`;
  if (kilobits === 0) return 'a free bit rate';
  const rate = baseRate / RATE_DIVISORS[version];
  const channels = mode === 'mono' ? 1 : 2;
  const samples = version === 1 ? 1152 : 576;
  return {
    rate,
    channels,
    samples,
    length: Math.floor((samples * kilobits * 125) / rate) + padding,
    mainDataStart: HEADER_SIZE + (version === 1 ? [17, 32] : [9, 17])[channels - 1]!,
  };
};

/** Reads the header at any place of some bytes. Each kind is decoded once, as a search tries many. */
export const headersIn = (bytes: Uint8Array): ((start: number) => HeaderReading) => {
  const view = fieldsOf(bytes);
  const known = new Map<number, HeaderReading>();
  return (start) => {
    if (start + HEADER_SIZE > bytes.length || view.getUint16(start) < 0xffe0) return undefined;
    const kind = view.getUint32(start) & TELLING_BITS;
    if (!known.has(kind)) known.set(kind, meaningOf(bytes.subarray(start, start + HEADER_SIZE)));
    return known.get(kind);
  };
};
