// Our own decoder, as lzma1's cannot be made safe from outside: it allocates the declared
// dictionary, makes up data after a cut, drops its output on damage and hides where it stopped.
import { grow, type Bounds, type Inflation } from '../inflation.js';
import { END_MARKER, PacketReader } from './packets.js';
import { RangeDecoder } from './range-decoder.js';

/** Inflates as much as can be had of the LZMA stream at `start`. The output is the dictionary. */
export const decompress = (
  input: Uint8Array,
  start: number,
  properties: number,
  bounds: Bounds,
): Inflation => {
  const bits = new RangeDecoder(input, start);
  const packets = new PacketReader(bits, properties);
  let output = new Uint8Array(0);
  let length = 0;
  // The end marker is optional, and the declared length may be wrong. So a likely end is only
  // noted, and is taken if no marker turns up after it.
  let likelyEnd: { readonly length: number; readonly end: number } | undefined;

  const stop = (ending: Inflation['ending']): Inflation =>
    ending === 'whole' || likelyEnd === undefined
      ? { data: output.subarray(0, length), ending, end: Math.min(bits.position, input.length) }
      : { data: output.subarray(0, likelyEnd.length), ending: 'whole', end: likelyEnd.end };

  while (!bits.starved) {
    if (bits.settled && length > 0) {
      const isFirstAtEnd = likelyEnd === undefined && bits.position === input.length;
      if (isFirstAtEnd || length === bounds.declaredBytes) {
        likelyEnd = { length, end: bits.position };
      }
    }
    const matched = packets.matchLength(length);
    const literal = matched === 0 ? packets.literal(output, length) : 0;
    if (bits.starved) break;

    const { distance } = packets;
    // LZMA has no checksum, but a sound stream leaves nothing in the range decoder.
    if (matched > 0 && distance === END_MARKER) return stop(bits.settled ? 'whole' : 'damaged');
    if (matched > 0 && distance >>> 0 >= length) return stop('damaged');
    for (const end = length + Math.max(matched, 1); length < end; length++) {
      if (length === output.length) {
        const larger = grow(output, input.length, bounds);
        if (larger === undefined) return stop('overflow');
        output = larger;
      }
      output[length] = matched === 0 ? literal : output[length - distance - 1]!;
    }
  }
  return stop('cut');
};
