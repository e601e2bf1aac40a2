import { counted } from '../../../../combinators/internal.js';
import { refusal, sourceOf, wrongKind, type Source } from '../../refusal.js';
import { heldRate, isHeld, type Audio, type Warn } from '../audio.js';
import { pcmOf } from '../pcm.js';
import { decodeFrames } from './decode.js';
import { scanFrames, type Frame, type Scan } from './frames.js';
import { headersIn } from './header.js';
import { withoutNotes, type Trimmed } from './notes.js';
import { afterTags } from './tags.js';

const whyNoMp3 = (source: Source, { cutFrame }: Scan) => {
  const { bytes } = source;
  const start = afterTags(source, 0);
  const end = `the end of the file at byte ${bytes.length}`;
  if (start > bytes.length) return refusal('truncated', `an ID3 tag up to byte ${start}`, end);
  if (cutFrame !== undefined) return refusal('truncated', 'a whole MP3 frame', end, cutFrame);
  const other = headersIn(bytes)(start);
  if (typeof other === 'string') {
    return refusal('unsupported', 'MPEG layer 3 at a standard bit rate', other, start);
  }
  if (source.text(0, 3) !== 'ID3') return wrongKind('a WAV or MP3 sound', source);
  if (start === bytes.length) return refusal('truncated', 'an MP3 frame', end, start);
  return wrongKind('MP3 frames after the ID3 tag', sourceOf(bytes.subarray(start)));
};

/** Other kinds of file may hold a few frames, by chance or as a part. */
const isMp3 = (source: Source, { frames, strayBytes, firstStray }: Scan): boolean =>
  frames.length > 0 &&
  (firstStray !== afterTags(source, 0) ||
    strayBytes < frames.reduce((sum, { length }) => sum + length, 0));

const describe = ({ rate, channels }: Frame): string =>
  `${channels === 1 ? 'mono' : 'stereo'} at ${rate} Hz`;

const decoded = ({ frames, delay, padding }: Trimmed, cause: string, warn: Warn): Audio => {
  warn(`SWF cannot hold an MP3 ${cause}: it is stored as PCM, which is larger`);
  const whole = decodeFrames(frames);
  const length = Math.max(whole.length - delay - padding, 0);
  const at = (index: number, channel: number) => whole.at(index + delay, channel);
  return pcmOf({ ...whole, length, at }, warn);
};

/** Reads an MP3 file. Its frames are kept as they are if SWF can hold them, and decoded if not. */
export const readMp3 = (source: Source, warn: Warn): Audio => {
  const scan = scanFrames(source);
  if (!isMp3(source, scan)) throw whyNoMp3(source, scan);
  if (scan.strayBytes > 0) {
    const bytes = counted(scan.strayBytes, 'byte');
    warn(`what is no MP3 frame is left out: ${bytes}, the first at byte ${scan.firstStray}`);
  }
  if (scan.cutFrame !== undefined) {
    warn(`the last MP3 frame, at byte ${scan.cutFrame}, is cut short and left out`);
  }

  const trimmed = withoutNotes(scan.frames);
  const { frames, padding } = trimmed;
  const first = frames[0] ?? scan.frames[0]!;
  const { rate, channels, samples } = first;
  const other = frames.find((frame) => frame.rate !== rate || frame.channels !== channels);
  if (other) {
    return decoded(trimmed, `that goes from ${describe(first)} to ${describe(other)}`, warn);
  }
  if (!isHeld(rate) && frames.length > 0) return decoded(trimmed, `at ${rate} Hz`, warn);
  const delay = Math.min(trimmed.delay, frames.length * samples);
  return {
    codec: 'mp3',
    sampling: { rate: heldRate(rate), bitsPerSample: 16, channels },
    length: Math.max(frames.length * samples - delay - padding, 0),
    frames: frames.map(({ bytes }) => bytes),
    samplesPerFrame: samples,
    delay,
  };
};
