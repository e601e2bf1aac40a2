const LONGEST_MATCH = 273;

/** LZMA's range coder, with a probability for each context that is asked for. */
const rangeEncoder = () => {
  const bytes = [0];
  const probabilities = new Uint16Array(4096).fill(1024);
  let [low, range] = [0, 0xffffffff];
  const shift = () => {
    bytes.push(low >>> 24);
    low = (low % 2 ** 24) * 256;
  };
  const put = (context, bit) => {
    const probability = probabilities[context];
    const bound = (range >>> 11) * probability;
    probabilities[context] += bit ? -(probability >> 5) : (2048 - probability) >> 5;
    range = bit ? range - bound : bound;
    if (bit && (low += bound) >= 2 ** 32) {
      low -= 2 ** 32;
      for (let at = bytes.length - 1; ++bytes[at] > 0xff; at--) bytes[at] = 0;
    }
    for (; range < 2 ** 24; range *= 256) shift();
  };
  return { put, finish: () => ([1, 2, 3, 4].forEach(shift), Uint8Array.from(bytes)) };
};

/** A raw LZMA stream (lc 3, lp 0, pb 2) of about so many zeros: one literal, then the longest repeats. */
export const lzmaOfZeros = (size) => {
  const [IS_MATCH, IS_REPEAT, IS_OLDER, IS_LONG, CHOICE, LENGTH, LITERAL] = [
    0, 256, 512, 768, 1024, 1280, 2048,
  ];
  const { put, finish } = rangeEncoder();
  put(IS_MATCH, 0);
  for (let node = 1; node < 256; node *= 2) put(LITERAL + node, 0);
  for (let pos = 1, state = 0; pos < size; pos += LONGEST_MATCH, state = state < 7 ? 8 : 11) {
    put(IS_MATCH + state * 4 + (pos & 3), 1);
    put(IS_REPEAT + state, 1);
    put(IS_OLDER + state, 0);
    put(IS_LONG + state * 4 + (pos & 3), 1);
    put(CHOICE, 1);
    put(CHOICE + 1, 1);
    for (let node = 1; node < 256; node = node * 2 + 1) put(LENGTH + node, 1);
  }
  return finish();
};
