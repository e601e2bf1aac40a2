const PACKET_SAMPLES = 4096;
const CODE_WIDTH_BITS = 2;
const SAMPLE_BITS = 16;
const STEP_INDEX_BITS = 6;

/** The step sizes of IMA ADPCM. */
const STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73,
  80, 88, 97, 107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494,
  544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499,
  2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487,
  12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];

/** How each magnitude moves the index into `STEPS`, for codes of 2, 3, 4 and 5 bits. */
const MOVES = [
  [-1, 2],
  [-1, -1, 2, 4],
  [-1, -1, -1, -1, 2, 4, 6, 8],
  [-1, -1, -1, -1, -1, -1, -1, -1, 1, 2, 4, 6, 8, 10, 13, 16],
];

const clamp = (value: number, least: number, most: number): number =>
  Math.min(Math.max(value, least), most);

const codeWidth = ([first = 0]: Uint8Array): number => (first >> 6) + 2;

/** Each bit of the magnitude adds its own share of the step, rounded down apart from the others. */
const difference = (code: number, width: number, step: number): number => {
  let sum = step >> (width - 1);
  for (let place = 0; place < width - 1; place++) {
    if (code & (1 << (width - 2 - place))) sum += step >> place;
  }
  return code >> (width - 1) ? -sum : sum;
};

/** Moves a channel on by one code of `width` bits, and gives its new sample. */
export const advance = (
  state: { sample: number; stepIndex: number },
  code: number,
  width: number,
): number => {
  const moves = MOVES[width - 2]!;
  const stepIndex = Math.min(state.stepIndex, STEPS.length - 1);
  state.sample = clamp(state.sample + difference(code, width, STEPS[stepIndex]!), -0x8000, 0x7fff);
  state.stepIndex = Math.max(stepIndex + moves[code % moves.length]!, 0);
  return state.sample;
};

/** How many samples of each channel fit in the data, without its last `spareBits`. */
export const adpcmLength = (data: Uint8Array, channels: number, spareBits = 0): number => {
  const headBits = (SAMPLE_BITS + STEP_INDEX_BITS) * channels;
  const sampleBits = codeWidth(data) * channels;
  const packetBits = headBits + (PACKET_SAMPLES - 1) * sampleBits;
  const bits = Math.max(data.length * 8 - CODE_WIDTH_BITS - spareBits, 0);
  const left = (bits % packetBits) - headBits;
  const inLastPacket = left < 0 ? 0 : 1 + Math.floor(left / sampleBits);
  return Math.floor(bits / packetBits) * PACKET_SAMPLES + inLastPacket;
};

/** Decodes `length` samples of each channel, at most `adpcmLength`, to 16-bit little-endian PCM. */
export const decodeAdpcm = (data: Uint8Array, channels: number, length: number): Uint8Array => {
  const pcm = new DataView(new ArrayBuffer(length * channels * 2));
  const width = codeWidth(data);
  let bit = CODE_WIDTH_BITS;
  const read = (count: number): number => {
    const at = Math.floor(bit / 8);
    const ahead = (data[at]! << 16) | ((data[at + 1] ?? 0) << 8) | (data[at + 2] ?? 0);
    const value = (ahead >> (24 - (bit % 8) - count)) & ((1 << count) - 1);
    bit += count;
    return value;
  };

  const states = Array.from({ length: channels }, () => ({ sample: 0, stepIndex: 0 }));
  for (let index = 0, to = 0; index < length; index++) {
    for (const state of states) {
      if (index % PACKET_SAMPLES === 0) {
        state.sample = (read(SAMPLE_BITS) << 16) >> 16;
        state.stepIndex = read(STEP_INDEX_BITS);
      } else {
        advance(state, read(width), width);
      }
      pcm.setInt16(to, state.sample, true);
      to += 2;
    }
  }
  return new Uint8Array(pcm.buffer);
};
