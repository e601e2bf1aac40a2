import type { Bytes } from '../../../combinators/index.js';
import { sourceOf } from '../refusal.js';
import type { Audio, Warn } from './audio.js';
import { readMp3 } from './mp3/index.js';
import { afterTags } from './mp3/tags.js';
import { isWav } from './wav/chunks.js';
import { readWav } from './wav/index.js';

/** Reads a WAV or MP3 file, or throws a refusal. */
export const readAudio = (file: Bytes, warn: Warn): Audio => {
  const source = sourceOf(file);
  // Taggers put ID3 in front of WAV files too.
  const untagged = sourceOf(source.bytes.subarray(afterTags(source, 0)));
  return isWav(untagged) ? readWav(untagged, warn) : readMp3(source, warn);
};
