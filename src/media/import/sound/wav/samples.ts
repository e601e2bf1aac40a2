/** Reads one sample, on the scale of 16 bits. */
export type SampleReader = (view: DataView, start: number, littleEndian: boolean) => number;

/** The encodings whose samples stand alone. */
export const [INTEGER, FLOAT, A_LAW, MU_LAW] = [1, 3, 6, 7];

/** Far past full scale, yet finite, so that one bad sample cannot spoil a filter's sums. */
const MOST_FLOAT = 1000;

const ofFloat = (value: number): number =>
  Math.max(-MOST_FLOAT, Math.min(value || 0, MOST_FLOAT)) * 0x8000;

// G.711 stores a sign, 3 bits of exponent and 4 of mantissa, with some or all bits inverted.
const ofALaw = (stored: number): number => {
  const code = stored ^ 0x55;
  const [exponent, mantissa] = [(code >> 4) & 7, (code & 15) * 16 + 8];
  const size = exponent === 0 ? mantissa : (mantissa + 256) << (exponent - 1);
  return code & 0x80 ? size : -size;
};

const ofMuLaw = (stored: number): number => {
  const code = stored ^ 0xff;
  const size = (((code & 15) * 8 + 132) << ((code >> 4) & 7)) - 132;
  return code & 0x80 ? -size : size;
};

const READERS: Readonly<Record<number, Readonly<Record<number, SampleReader>>>> = {
  [INTEGER]: {
    1: (view, start) => (view.getUint8(start) - 128) * 256,
    2: (view, start, little) => view.getInt16(start, little),
    3: (view, start, little) =>
      view.getInt16(little ? start + 1 : start, little) +
      view.getUint8(little ? start : start + 2) / 256,
    4: (view, start, little) => view.getInt32(start, little) / 0x10000,
    8: (view, start, little) => view.getInt32(little ? start + 4 : start, little) / 0x10000,
  },
  [FLOAT]: {
    4: (view, start, little) => ofFloat(view.getFloat32(start, little)),
    8: (view, start, little) => ofFloat(view.getFloat64(start, little)),
  },
  [A_LAW]: { 1: (view, start) => ofALaw(view.getUint8(start)) },
  [MU_LAW]: { 1: (view, start) => ofMuLaw(view.getUint8(start)) },
};

/** The reader for an encoding whose samples take `size` bytes, if there is one. */
export const sampleReader = (encoding: number, size: number): SampleReader | undefined =>
  READERS[encoding]?.[size];
