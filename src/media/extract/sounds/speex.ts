/** The bits of a frame's narrow band and of its wide band, by their modes and with their heads. */
const NARROW_BITS = [5, 43, 119, 160, 220, 300, 364, 492, 79];
const WIDE_BITS = [4, 36, 112, 192, 352];
/** The narrow mode that ends a packet. Padding is as much of it as fits, and then ones. */
const TERMINATOR = 15;

/** The samples in a frame of Speex at 16 kHz. */
export const SPEEX_FRAME_SAMPLES = 320;

/** Some whole bytes of a sound, and the samples that they hold. */
export interface Piece {
  readonly data: Uint8Array;
  readonly samples: number;
}

const split = (data: Uint8Array, isPadded: boolean): readonly Piece[] | undefined => {
  const bitsAt = (bit: number, count: number): number => {
    const window = ((data[bit >> 3] ?? 0) << 8) | (data[(bit >> 3) + 1] ?? 0);
    return (window >> (16 - (bit % 8) - count)) & ((1 << count) - 1);
  };
  const end = data.length * 8;
  const pieces: Piece[] = [];
  for (let bit = 0, start = 0, samples = 0; bit < end;) {
    if (bitsAt(bit, 5) === TERMINATOR) bit += 8 - (bit % 8);
    else {
      // A narrow band starts with a 0, and a wide one with a 1.
      bit += NARROW_BITS[bitsAt(bit, 5)] ?? Infinity;
      if (bit < end && bitsAt(bit, 1) === 1) bit += WIDE_BITS[bitsAt(bit + 1, 3)] ?? Infinity;
      if (bit > end) return undefined;
      samples += SPEEX_FRAME_SAMPLES;
      const spare = -bit & 7;
      const mayEnd = spare > 0 && (isPadded || bit + spare === end);
      if (mayEnd && bitsAt(bit, spare) === (1 << (spare - 1)) - 1) bit += spare;
    }
    if (bit % 8 !== 0) continue;
    if (samples > 0) pieces.push({ data: data.subarray(start, bit / 8), samples });
    [start, samples] = [bit / 8, 0];
  }
  return pieces;
};

/**
 * Cuts Speex wherever a frame ends with a byte, or gives nothing if the data is not Speex.
 *
 * SWF does not say where packets end, and a decoder stops at the padding of the first. One or two bits
 * of padding look like the start of a frame, so the data is read both ways.
 */
export const speexPieces = (data: Uint8Array): readonly Piece[] | undefined =>
  split(data, false) ?? split(data, true);
