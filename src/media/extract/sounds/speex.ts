/** The bits of a frame's narrow band and of its wide band, by their modes and with their heads. */
const NARROW_BITS = [5, 43, 119, 160, 220, 300, 364, 492, 79];
const WIDE_BITS = [4, 36, 112, 192, 352];
const MODE_BITS = 5;
/** The narrow mode that stands in for a frame that a packet lacks. */
const TERMINATOR = 15;
/** So little padding looks like the start of a frame. */
const MOST_DOUBTFUL_BITS = 2;

/** A 0 and then ones. */
const paddingOf = (count: number): number => (1 << (count - 1)) - 1;

/** Up to 8 bits from any place. */
const bitsAt = (data: Uint8Array, bit: number, count: number): number => {
  const window = ((data[bit >> 3] ?? 0) << 8) | (data[(bit >> 3) + 1] ?? 0);
  return (window >> (16 - (bit % 8) - count)) & ((1 << count) - 1);
};

const isPadding = (data: Uint8Array, bit: number, count: number): boolean =>
  count > 0 &&
  bitsAt(data, bit, count) === paddingOf(count) &&
  (count >= MODE_BITS || bitsAt(data, bit, MODE_BITS) !== TERMINATOR);

const padded = (data: Uint8Array, start: number, end: number): Uint8Array =>
  Uint8Array.from({ length: Math.ceil((end - start) / 8) }, (_, index) => {
    const from = start + index * 8;
    const spare = from + 8 - end;
    if (spare <= 0) return bitsAt(data, from, 8);
    return (bitsAt(data, from, 8 - spare) << spare) | paddingOf(spare);
  });

const split = (data: Uint8Array, doubtfulIsPadding: boolean): readonly Uint8Array[] | undefined => {
  const end = data.length * 8;
  const frames: Uint8Array[] = [];
  for (let bit = 0; bit < end;) {
    const [start, mode] = [bit, bitsAt(data, bit, MODE_BITS)];
    if (mode === TERMINATOR) bit += MODE_BITS;
    else {
      // A narrow band starts with a 0, and a wide one with a 1.
      bit += NARROW_BITS[mode] ?? Infinity;
      if (bit < end && bitsAt(data, bit, 1)) bit += WIDE_BITS[bitsAt(data, bit + 1, 3)] ?? Infinity;
      if (bit > end) return undefined;
      frames.push(padded(data, start, bit));
    }
    const spare = -bit & 7;
    const mayEnd = doubtfulIsPadding || spare > MOST_DOUBTFUL_BITS || bit + spare === end;
    if (mayEnd && isPadding(data, bit, spare)) bit += spare;
  }
  return frames;
};

/**
 * The frames of some Speex, each padded to whole bytes, or nothing if the data is not Speex.
 *
 * SWF does not say where packets end, and ffmpeg decodes only the first frame of one.
 */
export const speexFrames = (data: Uint8Array): readonly Uint8Array[] | undefined => {
  const [packed, apart] = [split(data, false), split(data, true)];
  // If both layouts parse, take the one with fewer frames: the wrong one reads padding as tiny
  // frames.
  return packed && apart && apart.length < packed.length ? apart : (packed ?? apart);
};
