import { counted } from '../../../combinators/internal.js';
import { fieldsOf } from '../../../movie/envelope/bytes.js';
import { exactRate, heldRate, isHeld, type Pcm, type Signal, type Warn } from './audio.js';
import { resampled } from './resample.js';

const [LEAST, MOST] = [-0x8000, 0x7fff];

/** A mono or stereo signal as 16-bit samples, at a rate that SWF has. */
export const pcmOf = (signal: Signal, warn: Warn): Pcm => {
  const rate = heldRate(signal.rate);
  if (!isHeld(signal.rate)) {
    warn(`SWF has no rate of ${signal.rate} Hz: the sound is resampled to ${rate} Hz`);
  }
  const { at, length } = isHeld(signal.rate) ? signal : resampled(signal, exactRate(rate));
  const channels = signal.channels === 1 ? 1 : 2;
  const data = new Uint8Array(length * channels * 2);
  const fields = fieldsOf(data);
  let clipped = 0;
  for (let index = 0, to = 0; index < length; index++) {
    for (let channel = 0; channel < channels; channel++, to += 2) {
      const sample = Math.round(at(index, channel));
      // Full scale in floating point is one step past the greatest sample.
      if (Math.abs(sample) > -LEAST) clipped++;
      fields.setInt16(to, Math.max(LEAST, Math.min(sample, MOST)), true);
    }
  }
  if (clipped > 0)
    warn(`the sound passes full scale, and is clipped in ${counted(clipped, 'sample')}`);
  return { codec: 'pcm', sampling: { rate, bitsPerSample: 16, channels }, length, data };
};
