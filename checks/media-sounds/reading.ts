import { importSound } from '../../src/media/index.js';
import { agreement, decibels, decoded, played, record } from './tools.js';
import { VARIANTS, type Variant } from './variants.js';

const compare = (name: string, { file, reference, least = Infinity, refusal }: Variant): void => {
  const bytes = file();
  const result = importSound(bytes);
  if (result._tag === 'Left') {
    const { message } = result.left;
    return record(name, refusal !== undefined && message.includes(refusal), message);
  }
  const { rate, channels } = result.right;
  const ours = played(result.right);
  const resampler = `aresample=${rate}:resampler=soxr:rematrix_maxval=1`;
  const theirs = decoded(reference?.() ?? bytes, `-af ${resampler} -ac ${channels}`);
  const level = agreement(ours, theirs);
  // Resamplers round the length either way.
  const leeway = least === Infinity ? 0 : channels;
  const held = !refusal && Math.abs(ours.length - theirs.length) <= leeway && level >= least;
  const lengths = `${ours.length / channels} samples for ${theirs.length / channels}`;
  record(name, held, `${lengths}, ${decibels(level)}`);
};

/** Each variant gives the samples that ffmpeg reads, or an error that names its codec. */
export const reading = (): void => {
  for (const [format, variants] of Object.entries(VARIANTS)) {
    for (const variant of variants) compare(`${format}, ${variant.name}`, variant);
  }
};
